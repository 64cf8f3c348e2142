import { Hono } from "hono";
import { and, asc, count, desc, eq, exists, gt, inArray, or, sql } from "ponder";
import { db } from "ponder:api";
import { asset, book, recovery, stake } from "ponder:schema";
import { z } from "zod";
import { addressSchema, PAGE_SIZE, type RecoveryRow } from "../../../lib/index/schemas";
import { contractsOf, linkedSchema } from "./linked";
import { pageResponse, pageSchema, parameters } from "./request";

const filterSchema = z.object({
  account: z.optional(addressSchema),
  issuer: z.optional(addressSchema),
  linked: linkedSchema,
  page: pageSchema,
});

export const recoveries = new Hono();

recoveries.get("/recoveries", async (c) =>
  pageResponse(c, ...(await findRecoveries(parameters(c, filterSchema)))),
);

/**
 * One row for each announcement, whatever the number of its books. Those with something at stake come
 * first, and of them an account's own, so that no number of others can hide one from its holder.
 */
export async function findRecoveries(
  filter: z.output<typeof filterSchema>,
): Promise<[items: Omit<RecoveryRow, "books">[], counted: { total: number }[]]> {
  const { issuer, holder, heir, opensAt } = recovery;
  const where = and(
    filter.account && or(eq(holder, filter.account), eq(heir, filter.account)),
    filter.issuer && inArray(issuer, await contractsOf(filter.issuer, filter.linked)),
  );
  const stakes = db
    .select({ id: stake.id })
    .from(stake)
    .innerJoin(asset, and(eq(asset.book, stake.book), eq(asset.id, stake.id)))
    .where(
      and(
        eq(stake.holder, holder),
        eq(stake.book, recovery.book),
        or(gt(stake.units, 0n), gt(asset.paid, 0n)),
      ),
    );
  const found = db
    .select({
      ...{ issuer, holder, heir, opensAt },
      issuerName: book.issuerName,
      books: sql<string[]>`json_agg(${recovery.book} order by ${recovery.book})`.as("books"),
      atStake: sql<boolean>`bool_or(${exists(stakes)})`.as("at_stake"),
    })
    .from(recovery)
    .innerJoin(book, eq(book.address, recovery.book))
    .where(where)
    .groupBy(issuer, book.issuerName, holder, heir, opensAt)
    .as("found");
  const items = await db
    .select()
    .from(found)
    .orderBy(
      desc(found.atStake),
      ...(filter.account ? [desc(eq(found.holder, filter.account))] : []),
      asc(found.opensAt),
      asc(found.issuer),
      asc(found.holder),
      asc(found.heir),
    )
    .limit(PAGE_SIZE.rows)
    .offset(filter.page * PAGE_SIZE.rows);
  return [items, await db.select({ total: count() }).from(found)];
}
