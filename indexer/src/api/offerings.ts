import { Hono } from "hono";
import { alias, and, asc, count, desc, eq, exists, gt, gte, inArray, or } from "ponder";
import { db } from "ponder:api";
import { asset, offering, stake, subscription } from "ponder:schema";
import type { Address } from "viem";
import { z } from "zod";
import { addressSchema, OFFERING_TYPES, PAGE_SIZE, uintSchema } from "../../../lib/index/schemas";
import { assetColumns, statusOn } from "./asset-columns";
import { contractsOf, linkedSchema } from "./linked";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

const filterSchema = z.object({
  today: daySchema,
  type: z.enum(OFFERING_TYPES, "is not sale, exchange or all").default("sale"),
  open: z.stringbool("is neither true nor false").default(false),
  account: z.optional(addressSchema),
  issuer: z.optional(addressSchema),
  linked: linkedSchema,
  book: z.optional(addressSchema),
  id: z.optional(uintSchema),
  page: pageSchema,
});
const ofOfferingSchema = z.object({ address: addressSchema, id: uintSchema, page: pageSchema });

export const assetOfOffering = and(eq(asset.book, offering.book), eq(asset.id, offering.id));

const newAsset = alias(asset, "new_asset");

export const offerings = new Hono();

// The chain has each one's terms, stage and progress.
offerings.get("/offerings", async (c) => {
  const { today, type, open, account, issuer, linked, book, id, page } = parameters(
    c,
    filterSchema,
  );
  const isOpen = and(eq(offering.ended, false), gte(offering.lastDay, today));
  const where = and(
    type === "all" ? undefined : eq(offering.isExchange, type === "exchange"),
    open ? isOpen : undefined,
    account &&
      or(hasSomethingFor(account), and(eq(offering.isExchange, true), isOpen, isHeldBy(account))),
    issuer && inArray(asset.issuer, await contractsOf(issuer, linked)),
    dealsIn(book, id),
  );
  const { offeringId, escrow, holdsAsset, isExchange } = offering;
  const items = await db
    .select({
      ...{ ...assetColumns, status: statusOn(today) },
      ...{ offerings: offering.offerings, offeringId, escrow, holdsAsset, isExchange },
      newAsset: {
        ...{ kind: newAsset.kind, book: newAsset.book, id: newAsset.id, title: newAsset.title },
        ...{ issuer: newAsset.issuer, issuerName: newAsset.issuerName },
        ...{ currency: newAsset.currency, decimals: newAsset.decimals },
      },
    })
    .from(offering)
    .innerJoin(asset, assetOfOffering)
    .leftJoin(newAsset, and(eq(newAsset.book, offering.newBook), eq(newAsset.id, offering.newId)))
    .where(where)
    .orderBy(...(open ? [asc(offering.lastDay)] : []), desc(offering.createdBy))
    .limit(PAGE_SIZE.offerings)
    .offset(page * PAGE_SIZE.offerings);
  return pageResponse(
    c,
    items,
    await db
      .select({ total: count() })
      .from(offering)
      .innerJoin(asset, assetOfOffering)
      .where(where),
  );
});

// Everyone for whom the escrow holds units or cash.
offerings.get("/offerings/:address/:id/subscribers", async (c) => {
  const { address, id, page } = parameters(c, ofOfferingSchema);
  const { account, units } = subscription;
  const where = and(eq(subscription.offerings, address), eq(subscription.offeringId, id));
  const items = await db
    .select({ account, units })
    .from(subscription)
    .where(where)
    .orderBy(desc(units), asc(account))
    .limit(PAGE_SIZE.rows)
    .offset(page * PAGE_SIZE.rows);
  return pageResponse(
    c,
    items,
    await db.select({ total: count() }).from(subscription).where(where),
  );
});

/** Marks those of an asset's holders that are the escrows of its offerings and exchange offers. */
export async function withEscrows<Row extends { holder: Address }>(
  book: Address,
  id: bigint,
  holders: readonly Row[],
): Promise<(Row & { escrow: boolean; isExchange: boolean })[]> {
  const rows = await db
    .select({ escrow: offering.escrow, isExchange: offering.isExchange })
    .from(offering)
    .where(dealsIn(book, id));
  return holders.map((row) => {
    const found = rows.find(({ escrow }) => escrow === row.holder);
    return { ...row, escrow: found !== undefined, isExchange: found?.isExchange ?? false };
  });
}

/** An exchange offer is found by either of its assets. */
function dealsIn(book: Address | undefined, id: bigint | undefined): ReturnType<typeof or> {
  return or(
    and(book && eq(offering.book, book), id === undefined ? undefined : eq(offering.id, id)),
    and(book && eq(offering.newBook, book), id === undefined ? undefined : eq(offering.newId, id)),
  );
}

export function isHeldBy(account: Address): ReturnType<typeof exists> {
  const { holder, book, id, units } = stake;
  return exists(
    db
      .select()
      .from(stake)
      .where(and(eq(holder, account), eq(book, offering.book), eq(id, offering.id), gt(units, 0n))),
  );
}

export function hasSomethingFor(account: Address): ReturnType<typeof exists> {
  return exists(
    db
      .select()
      .from(subscription)
      .where(
        and(
          eq(subscription.account, account),
          eq(subscription.offerings, offering.offerings),
          eq(subscription.offeringId, offering.offeringId),
        ),
      ),
  );
}
