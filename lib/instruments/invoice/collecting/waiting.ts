import type { InvoiceTerms, Reader } from "../../../chain/client";
import { type Day, formatDay } from "../../../finance/day";
import { type Advance, FEE_KINDS, feeOn } from "../../../finance/fee";
import { formatMoney, formatPpm, type Unit } from "../../../finance/money";
import { type InvoiceRef, readAdvance, readFinancing, readInvoiceTerms, readOwing } from "../owing";

interface Dates extends Pick<InvoiceTerms, "dueDate" | "graceDays"> {
  today: Day;
  /** Zero if there is none, or if the senior tranche is paid. */
  recourseDate: Day;
}

/** What it costs to leave a deposit unswept, in sentences. */
export async function readWaitingCosts(
  client: Reader,
  invoice: InvoiceRef,
  currency: Unit,
  today: Day,
): Promise<string[]> {
  const [terms, { owed }, financing, advance] = await Promise.all([
    readInvoiceTerms(client, invoice),
    readOwing(client, invoice),
    readFinancing(client, invoice),
    readAdvance(client, invoice, today),
  ]);
  const recourseDate = financing && owed[0] ? financing.recourseDate : 0;
  const costs = waitingCosts({ ...terms, today, recourseDate }, advance, currency);
  if (financing?.lateRatePpm)
    costs.push(
      `After the due date, late interest of ${formatPpm(financing.lateRatePpm)} a year runs until it is swept.`,
    );
  return costs;
}

export function waitingCosts(
  { dueDate, graceDays, today, recourseDate }: Dates,
  advance: Advance | undefined,
  currency: Unit,
): string[] {
  const lastDay = dueDate + graceDays;
  const costs = advance ? feeCost(advance, currency) : [];
  if (today <= dueDate)
    costs.push(`Unless it is swept by ${formatDay(dueDate)}, it counts as late.`);
  else if (today > lastDay) costs.push("Until it is swept, the invoice stays in default.");
  else costs.push(`Unless it is swept by ${formatDay(lastDay)}, the invoice is in default.`);
  if (recourseDate > today)
    costs.push(`From ${formatDay(recourseDate)}, the issuer owes what tranche 1 lacks.`);
  return costs;
}

function feeCost(advance: Advance, currency: Unit): string[] {
  const { day, fee, financing } = advance;
  const { feeKind, feeFrom, periodDays } = financing;
  const isYearly = feeKind === FEE_KINDS.yearly;
  const begun = Math.max(1, Math.ceil((day - feeFrom) / periodDays));
  const nextPeriod = day < feeFrom ? feeFrom : feeFrom + begun * periodDays + 1;
  const next = isYearly ? Math.max(day, feeFrom) + 1 : nextPeriod;
  const rise = feeOn(advance, next) - fee;
  if (rise <= 0n) return [];
  const when = isYearly ? `a day from ${formatDay(next)}` : `on ${formatDay(next)}`;
  return [`The fee rises by ${formatMoney(rise, currency)} ${when}.`];
}
