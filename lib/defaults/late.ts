import type { Fact } from "../chain/flow/action";
import { type DefaultTerms, lateInterestOn } from "../finance/default-terms";
import { formatMoney, type Unit } from "../finance/money";

/** An asset's terms on default, and what being late has cost so far. */
export interface Lateness {
  terms: DefaultTerms;
  /** The unpaid late interest, which is part of what is due. */
  lateOwed: bigint;
  /** The rest of what is due, which earns more of it each midnight UTC. */
  earning: bigint;
}

export function dailyCost(lateness: Lateness | undefined): bigint {
  return lateness ? lateInterestOn(lateness.earning, lateness.terms.lateRatePpm, 1) : 0n;
}

/** What is late and what it costs a day. Undefined if it costs nothing. */
export function describeLateness(lateness: Lateness | undefined, unit: Unit): string | undefined {
  if (!lateness) return undefined;
  const [owed, daily] = [lateness.lateOwed, dailyCost(lateness)];
  const money = (cash: bigint): string => formatMoney(cash, unit);
  if (owed === 0n)
    return daily > 0n
      ? `From midnight UTC, late interest adds ${money(daily)} a day to what is unpaid.`
      : undefined;
  const included = `What is due includes ${money(owed)} of late interest`;
  return daily > 0n
    ? `${included}, and grows by ${money(daily)} a day, at midnight UTC.`
    : `${included}.`;
}

/** For the review of a payment. */
export function lateFacts(lateOwed: bigint, unit: Unit): Fact[] {
  return lateOwed > 0n ? [["Late interest in what is due", formatMoney(lateOwed, unit)]] : [];
}

export const COUNTED_TO_TODAY =
  "Late interest is counted to today. If this is mined after midnight UTC it takes no more than you see here, and a day's interest is left to pay.";
