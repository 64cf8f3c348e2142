import { formatDay } from "../finance/day";
import { formatPpm } from "../finance/money";
import type { ActivityRow, ActivityType, CashSource } from "./schemas";

export const ACTIVITY_NAMES: Record<ActivityType, string> = {
  issued: "Issued",
  transferred: "Transferred",
  split: "Split",
  merged: "Merged",
  moved: "Value moved",
  retired: "Retired",
  redeemed: "Redeemed",
  paid: "Paid in",
  claimed: "Claimed",
  withdrawn: "Surplus taken back",
  tendered: "Tendered",
  called: "Call announced",
  acknowledged: "Acknowledged",
  cancelled: "Cancelled",
  sold: "Price paid",
  frozen: "Frozen",
  unfrozen: "Unfrozen",
  forced: "Forced by the issuer",
  recovered: "Recovered from a lost key",
  fixed: "Rate fixed",
  prepaid: "Prepayment announced",
  subscribed: "Subscribed",
  unsubscribed: "Subscription withdrawn",
  raised: "Proceeds of the offering",
  refunded: "Refunded",
  forwarded: "Paid out of escrow",
  escrowed: "Put up for an exchange offer",
  exchanged: "Exchange offer closed",
  credited: "Credit note",
  repaid: "Recourse repaid, to be claimed",
  returned: "Taken from the deposit address",
  demanded: "Repayment demanded",
  undemanded: "Demand withdrawn",
  demandsEnded: "All demands ended",
  accelerated: "Accelerated",
};

const SOURCE_NAMES: Record<CashSource, string> = {
  deposit: "by plain transfer",
  bank: "from a bank statement",
  issuer: "for what the issuer owed",
  credit: "for a credit note",
};

export const CASH_TYPES: ActivityType[] = [
  "paid",
  "claimed",
  "withdrawn",
  "sold",
  "subscribed",
  "unsubscribed",
  "raised",
  "refunded",
  "forwarded",
  "escrowed",
  "returned",
];

/** Whether an entry's amount is cash, and not units. */
export function isCash(type: ActivityType): boolean {
  return CASH_TYPES.includes(type);
}

/** What follows the name of a fixing, a prepayment, an acceleration or cash into an invoice. */
export function detailOf({ type, date, ppm, source }: ActivityRow): string {
  if (source) return SOURCE_NAMES[source];
  if (type === "accelerated" && date !== null) return `all due on ${formatDay(date)}`;
  if (date === null || ppm === null) return "";
  return type === "fixed"
    ? `${formatPpm(ppm)} from ${formatDay(date)}`
    : `${formatPpm(ppm)} of the principal, on ${formatDay(date)}`;
}
