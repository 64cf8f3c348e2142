import type { ClassTerms } from "../../chain/client";
import { formatPpm } from "../../finance/money";
import { FREQUENCIES, frequencyName } from "../../finance/schedule";
import type { ChainTable } from "./chain-table";

/** "5.25% semi-annual". A series with a table pays by its rows, whatever its class's coupon. */
export function describeCoupon({ couponPpm, frequency }: ClassTerms, table?: ChainTable): string {
  const rates = table?.rows.map(({ ratePpm }) => ratePpm) ?? [couponPpm];
  const [least, most] = [Math.min(...rates), Math.max(...rates)];
  const isFloating = table !== undefined && table.floating.fromRow > 0;
  if (most === 0 && frequency === 0 && !isFloating) return "Zero coupon";
  const range = least === most ? formatPpm(most) : `${formatPpm(least)} to ${formatPpm(most)}`;
  const rate = isFloating ? "Floating rate" : range;
  if (frequency === 0) return rate;
  if (!(frequency in FREQUENCIES)) return `${rate}, paid ${frequency} times a year`;
  const often = frequencyName(frequency).toLowerCase();
  // Said of a loan, "7% monthly" would read as 7% a month.
  return table && !isFloating ? `${rate} a year, with ${often} payments` : `${rate} ${often}`;
}

/** The price of a call or a put: "102% of face". */
export function describePrice(pricePpm: number, { hasTable }: { hasTable?: boolean }): string {
  return `${formatPpm(pricePpm)} of ${hasTable ? "what is outstanding" : "face"}`;
}
