import { Hono } from "hono";
import { and, count, desc, eq, inArray } from "ponder";
import { db } from "ponder:api";
import { asset, bundle } from "ponder:schema";
import type { Address } from "viem";
import { z } from "zod";
import type { BundleRef } from "../../../lib/bundle/security";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { pageResponse, pageSchema, parameters } from "./request";

const filterSchema = z.object({ owner: z.optional(addressSchema), page: pageSchema });

export const bundles = new Hono();

// Newest first. The chain has each one's contents.
bundles.get("/bundles", async (c) => {
  const { owner: asked, page } = parameters(c, filterSchema);
  const where = asked && eq(bundle.owner, asked);
  const { bundleId, account, owner, positions, opened, fresh, debtBook, debtId } = bundle;
  const items = await db
    .select({
      ...{ bundles: bundle.bundles, bundleId, account, owner, positions, opened, fresh },
      ...{ debtBook, debtId, debtTitle: asset.title },
    })
    .from(bundle)
    .leftJoin(asset, and(eq(asset.book, debtBook), eq(asset.id, debtId)))
    .where(where)
    .orderBy(desc(bundle.createdBy))
    .limit(PAGE_SIZE.rows)
    .offset(page * PAGE_SIZE.rows);
  return pageResponse(c, items, await db.select({ total: count() }).from(bundle).where(where));
});

/** Marks those of an asset's holders that are bundles' accounts. */
export async function withBundles<Row extends { holder: Address }>(
  holders: readonly Row[],
): Promise<(Row & { bundle: BundleRef | null })[]> {
  const accounts = holders.map(({ holder }) => holder);
  const rows = await db.select().from(bundle).where(inArray(bundle.account, accounts));
  return holders.map((row) => {
    const found = rows.find(({ account }) => account === row.holder);
    return { ...row, bundle: found ? { bundles: found.bundles, bundleId: found.bundleId } : null };
  });
}
