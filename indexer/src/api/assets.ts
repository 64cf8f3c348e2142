import { type Context, Hono } from "hono";
import { and, asc, between, count, desc, eq, gt, inArray, ne, notInArray, or, sql } from "ponder";
import { db } from "ponder:api";
import { activity, asset, position, stake } from "ponder:schema";
import { z } from "zod";
import { KINDS } from "../../../lib/assets";
import type { Day } from "../../../lib/finance/day";
import { STATUSES } from "../../../lib/finance/status";
import {
  ACTIVITY_TYPES,
  addressSchema,
  DUES,
  PAGE_SIZE,
  uintSchema,
} from "../../../lib/index/schemas";
import { foldText } from "../../../lib/index/search";
import { assetColumns, isDebt, isDueOn, isLiveOn, statusOn } from "./asset-columns";
import { withBundles } from "./bundles";
import { contractsOf, linkedSchema } from "./linked";
import { withEscrows } from "./offerings";
import { pastHolders } from "./past-holders";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

const filterSchema = z.object({
  today: daySchema,
  q: z.string().max(200).default(""),
  kind: z.enum(KINDS).optional(),
  status: z.enum(STATUSES).optional(),
  issuer: z.optional(addressSchema),
  linked: linkedSchema,
  page: pageSchema,
});
const liveSchema = filterSchema.extend({ dues: z.enum(DUES).optional() });
const lookalikeSchema = z.object({
  fingerprint: z.string().regex(/^0x[0-9a-f]{64}$/),
  issuer: addressSchema,
  linked: linkedSchema,
  today: daySchema,
  page: pageSchema,
});
const ofAssetSchema = z.object({ book: addressSchema, id: uintSchema, page: pageSchema });

export const assets = new Hono();

assets.get("/assets", async (c) => {
  const { today, q, kind, status, issuer, linked, page } = parameters(c, filterSchema);
  const words = foldText(q.replaceAll("\0", "")).split(" ").filter(Boolean);
  const where = and(
    kind && eq(asset.kind, kind),
    issuer && inArray(asset.issuer, await contractsOf(issuer, linked)),
    status && eq(statusOn(today), status),
    // `strpos`, because `like` would read % and _ as wildcards.
    ...words.map((word) => sql`strpos(${asset.searchText}, ${word}) > 0`),
  );
  return listAssets(c, where, today, page);
});

// Those that still owe something, for working out what is due.
assets.get("/live", async (c) => {
  const { today, issuer, linked, page, dues } = parameters(c, liveSchema);
  const where = and(
    issuer && inArray(asset.issuer, await contractsOf(issuer, linked)),
    isLiveOn(today),
  );
  if (!dues) return listAssets(c, where, today, page, PAGE_SIZE.positions);
  const owed = and(
    where,
    {
      now: isDueOn(today),
      ahead: isDebt,
      debtors: gt(asset.debtorOwes, 0n),
      recourse: or(between(asset.issuerDueDate, 1, today), eq(asset.feeAtRisk, true)),
    }[dues],
  );
  // What is wholly funded has no unpaid date, and comes last.
  return listAssets(c, owed, today, page, PAGE_SIZE.rows, sql`nullif(${asset.dueDate}, 0)`);
});

assets.get("/lookalikes", async (c) => {
  const { fingerprint, issuer, linked, today, page } = parameters(c, lookalikeSchema);
  return listAssets(
    c,
    and(
      eq(asset.fingerprint, fingerprint),
      notInArray(asset.issuer, await contractsOf(issuer, linked)),
      ne(asset.lastStatus, "cancelled"),
    ),
    today,
    page,
  );
});

assets.get("/assets/:book/:id/holders", async (c) => {
  const { book, id, page, asOf } = parameters(
    c,
    ofAssetSchema.extend({ asOf: daySchema.optional() }),
  );
  if (asOf !== undefined) {
    const [past, counted] = await pastHolders(book, id, asOf, page);
    return pageResponse(c, await withEscrows(book, id, await withBundles(past)), counted);
  }
  const where = and(eq(stake.book, book), eq(stake.id, id), gt(stake.units, 0n));
  const holders = await db
    .select({ holder: stake.holder, units: stake.units })
    .from(stake)
    .where(where)
    .orderBy(desc(stake.units), asc(stake.holder))
    .limit(PAGE_SIZE.rows)
    .offset(page * PAGE_SIZE.rows);
  const held = await db
    .select({
      holder: position.holder,
      parts: sql<string[]>`(array_agg(${position.part}::text order by ${position.part}))[1:20]`,
    })
    .from(position)
    .where(
      and(
        eq(position.book, book),
        eq(position.id, id),
        inArray(
          position.holder,
          holders.map(({ holder }) => holder),
        ),
        gt(position.units, 0n),
      ),
    )
    .groupBy(position.holder);
  return pageResponse(
    c,
    (await withEscrows(book, id, await withBundles(holders))).map((row) => ({
      ...row,
      parts: held.find(({ holder }) => holder === row.holder)?.parts ?? [],
    })),
    await db.select({ total: count() }).from(stake).where(where),
  );
});

assets.get("/assets/:book/:id/history", async (c) => {
  const { book, id, page, type } = parameters(
    c,
    ofAssetSchema.extend({ type: z.enum(ACTIVITY_TYPES).optional() }),
  );
  const where = and(
    eq(activity.book, book),
    eq(activity.assetId, id),
    type && eq(activity.type, type),
  );
  const items = await db
    .select()
    .from(activity)
    .where(where)
    .orderBy(desc(activity.id))
    .limit(PAGE_SIZE.rows)
    .offset(page * PAGE_SIZE.rows);
  return pageResponse(c, items, await db.select({ total: count() }).from(activity).where(where));
});

async function listAssets(
  c: Context,
  where: ReturnType<typeof and>,
  today: Day,
  page: number,
  size: number = PAGE_SIZE.assets,
  ...order: ReturnType<typeof sql>[]
): Promise<Response> {
  const items = await db
    .select({ ...assetColumns, status: statusOn(today) })
    .from(asset)
    .where(where)
    .orderBy(...order, desc(asset.createdBy))
    .limit(size)
    .offset(page * size);
  return pageResponse(c, items, await db.select({ total: count() }).from(asset).where(where));
}
