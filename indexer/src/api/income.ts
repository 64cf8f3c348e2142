import { and, between, inArray, sql } from "ponder";
import { db } from "ponder:api";
import { income } from "ponder:schema";
import type { Address } from "viem";
import { addMonths, type Day } from "../../../lib/finance/day";

/** Tells what one whole share of each of these books has got in the twelve months up to `today`. */
export async function incomeOf(
  books: readonly Address[],
  today: Day,
): Promise<(book: Address) => bigint> {
  const rows = await db
    .select({ book: income.book, cash: sql`sum(${income.perShare})`.mapWith(BigInt) })
    .from(income)
    .where(
      and(
        inArray(income.book, [...new Set(books)]),
        between(income.day, addMonths(today, -12) + 1, today),
      ),
    )
    .groupBy(income.book);
  const byBook = new Map(rows.map(({ book, cash }) => [book.toLowerCase(), cash]));
  return (book) => byBook.get(book.toLowerCase()) ?? 0n;
}
