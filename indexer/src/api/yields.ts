import { hash } from "node:crypto";
import type { listing } from "ponder:schema";
import type { Day } from "../../../lib/finance/day";
import { incomeYield } from "../../../lib/finance/income-yield";
import { decodeYieldTerms, offerYield } from "../../../lib/finance/offer-yield";

type Priced = Pick<typeof listing.$inferSelect, "createdBy" | "part" | "price" | "yieldTerms"> & {
  /** Of one whole share, in the last twelve months. */
  income: bigint;
};

const MOST_REMEMBERED = 100_000;
const NO_YIELD = -Number.MAX_VALUE;

const remembered = new Map<string, number>();

/** A yield changes each day and has no formula, so SQL can neither sort nor filter by it. */
export function withYields(
  rows: readonly Priced[],
  today: Day,
): { createdBy: string; rate: number; rank: number }[] {
  return rows.map((row) => {
    const rate = rateOf(row, today);
    // A share's past income is no promise, so it ranks below every yield that is one.
    return { createdBy: row.createdBy, rate, rank: row.yieldTerms === null ? NO_YIELD : rate };
  });
}

function rateOf({ part, price, yieldTerms, income }: Priced, today: Day): number {
  if (yieldTerms === null)
    return (income > 0n ? incomeYield(income, price) : undefined) ?? NO_YIELD;
  // A table's terms are too long to keep.
  const key = hash("sha1", `${today}/${part}/${price}/${yieldTerms}`);
  const rate =
    remembered.get(key) ?? offerYield(decodeYieldTerms(yieldTerms), price, today, part) ?? NO_YIELD;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, rate);
  return rate;
}
