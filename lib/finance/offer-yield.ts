import { analyse, type Debt, isEstimate } from "./analysis";
import type { Day } from "./day";
import { type Advance, trancheOwed } from "./fee";
import { formatRate } from "./money";
import { annualisedReturn } from "./pricing";

/** How late the second of a financed invoice's returns takes its payment to be. */
export const LATE_DAYS = 30;

export interface InvoiceYieldTerms {
  dueDate: Day;
  /** If it has a fee. */
  advance?: Advance;
}

/** What a yield is worked out from: an invoice's due date and fee, or a note's or a bond's terms. */
export type YieldTerms = InvoiceYieldTerms | Debt;

/** As JSON, with each bigint written as in source code. */
export function encodeYieldTerms(terms: YieldTerms): string {
  return JSON.stringify(terms, (_, value: unknown) =>
    typeof value === "bigint" ? `${value}n` : value,
  );
}

export function decodeYieldTerms(json: string): YieldTerms {
  return JSON.parse(json, (_, value: unknown) =>
    typeof value === "string" && /^\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  ) as YieldTerms;
}

/** A year, on paying a price of what a tranche is owed today, if all of it is paid on `paidOn`. */
export function trancheReturn(
  advance: Advance | undefined,
  part: bigint,
  pricePpm: bigint,
  [today, paidOn]: readonly [Day, Day],
): number | undefined {
  const owedOn = (day: Day): number => (advance ? Number(trancheOwed(advance, part, day)) : 1);
  if (paidOn <= today || owedOn(today) === 0) return undefined;
  const price = (Number(pricePpm) / 10_000) * (owedOn(today) / owedOn(paidOn));
  return annualisedReturn(price, paidOn - today);
}

/** For an invoice with a fee: the return if it is paid `LATE_DAYS` after its due date. */
export function lateYield(
  terms: YieldTerms | undefined,
  pricePpm: bigint,
  today: Day,
  part: bigint,
): number | undefined {
  return terms && "dueDate" in terms && terms.advance
    ? trancheReturn(terms.advance, part, pricePpm, [today, terms.dueDate + LATE_DAYS])
    : undefined;
}

/** A year, at a listing's price: an invoice's return, or a yield to worst. Undefined if there is none. */
export function offerYield(
  terms: YieldTerms,
  pricePpm: bigint,
  today: Day,
  part = 1n,
): number | undefined {
  if ("dueDate" in terms)
    return trancheReturn(terms.advance, part, pricePpm, [today, terms.dueDate]);
  const cleanPrice = Number(pricePpm) / 10_000;
  return today < terms.repayment.date && !terms.accelerated
    ? analyse(terms, Math.max(today, terms.schedule.start), { cleanPrice })?.toWorst.rate
    : undefined;
}

export function isYieldEstimate(terms: YieldTerms | undefined): boolean {
  return terms !== undefined && "schedule" in terms && isEstimate(terms);
}

export function formatYield(rate: number, estimated: boolean): string {
  return estimated ? `${formatRate(rate)} (estimate)` : formatRate(rate);
}
