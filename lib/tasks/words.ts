import { type Day, formatDay } from "../finance/day";
import { assetHref } from "../instruments";
import { offeringHref } from "../offering/reads";
import type { Task, TaskType } from "./task";

export const TASK_NAMES: Record<TaskType, string> = {
  veto: "Veto the recovery of this account, if its key is not lost",
  pay: "Pay the holders",
  recourse: "Pay what you owe on your invoice",
  debtor: "Check and pay an invoice that names you as its debtor",
  fix: "Fix the next rate",
  put: "Tender your bonds, if you want them repaid early",
  exchange: "Accept an exchange offer, if you want it",
  close: "Close the offer, or everyone is refunded",
  inherit: "Take over what a lost key holds",
  refund: "Take back what you put in an offer that failed",
  collect: "Collect your units or cash from an offer that has closed",
  reclaim: "Take back the units of your offer that failed",
  requests: "Answer requests to be listed",
};

/** The page on which it is done. */
export function taskHref({ type, issuer, asset, offering }: Task): string {
  if (offering) return offeringHref(offering);
  if (asset) return type === "debtor" ? `/pay/${asset.book}/${asset.id}` : assetHref(asset);
  return type === "requests" ? `/issuer?address=${issuer}&tab=Investors` : "/portfolio";
}

export function describeWhen(
  { type, date }: Pick<Task, "type" | "date">,
  today: Day,
): { text: string; isUrgent: boolean } {
  if (date === null) return { text: "No deadline", isUrgent: false };
  const day = formatDay(date);
  if (type === "inherit") return { text: `From ${day}`, isUrgent: false };
  if (type === "veto") return { text: date > today ? `Before ${day}` : "Now", isUrgent: true };
  if (date < today) return { text: `Late since ${day}`, isUrgent: true };
  return { text: date === today ? `Today, ${day}` : `By ${day}`, isUrgent: date === today };
}
