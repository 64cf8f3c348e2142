import { Hono } from "hono";
import { and, asc, count, eq, gt, inArray, or, sql } from "ponder";
import { db } from "ponder:api";
import { activity, asset, book, flow, grant, position, stake } from "ponder:schema";
import { z } from "zod";
import { KINDS } from "../../../lib/assets";
import { INSTRUMENTS } from "../../../lib/instruments";
import { CASH_TYPES } from "../../../lib/index/activity";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { assetColumns, labelColumns, statusOn } from "./asset-columns";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

const ofAccountSchema = z.object({ account: addressSchema, page: pageSchema });
const assetsOfAccountSchema = ofAccountSchema.extend({
  today: daySchema,
  size: z.coerce.number().int().min(1).max(PAGE_SIZE.most).default(PAGE_SIZE.positions),
});
const positionsSchema = assetsOfAccountSchema.extend({ held: z.literal("true").optional() });
const flowsSchema = ofAccountSchema.extend({
  skip: z.coerce.number().int().min(0).max(10_000_000).default(0),
});
const stakesSchema = assetsOfAccountSchema.partial({ today: true });
const assetOfPosition = and(eq(asset.book, position.book), eq(asset.id, position.id));

const KINDS_WITH_FACE = KINDS.filter((kind) => !INSTRUMENTS[kind].unit);

/** The parts that the holder has, as far as a page of them goes. */
const partsOfStake = sql<string[]>`array(
  select ${position.part}::text from ${position}
  where ${position.book} = ${stake.book} and ${position.id} = ${stake.id} and ${position.holder} = ${stake.holder}
  limit ${PAGE_SIZE.positions}
)`;

export const accounts = new Hono();

accounts.get("/accounts/:account/positions", async (c) => {
  const { account, today, page, size, held } = parameters(c, positionsSchema);
  const where = and(eq(position.holder, account), held && gt(position.units, 0n));
  const items = await db
    .select({
      ...assetColumns,
      status: statusOn(today),
      part: position.part,
      units: position.units,
    })
    .from(position)
    .innerJoin(asset, assetOfPosition)
    .where(where)
    .orderBy(asc(asset.maturity), asc(asset.createdBy), asc(position.part))
    .limit(size)
    .offset(page * size);
  return pageResponse(c, items, await db.select({ total: count() }).from(position).where(where));
});

// Every asset that the account holds, or may still have cash to claim from.
accounts.get("/accounts/:account/stakes", async (c) => {
  const { account, today, page, size } = parameters(c, stakesSchema);
  const assetOfStake = and(eq(asset.book, stake.book), eq(asset.id, stake.id));
  const where = and(eq(stake.holder, account), or(gt(stake.units, 0n), gt(asset.paid, 0n)));
  const items = await db
    .select({
      ...assetColumns,
      ...(today !== undefined && { status: statusOn(today) }),
      parts: partsOfStake,
      faces: asset.tranches,
    })
    .from(stake)
    .innerJoin(asset, assetOfStake)
    .where(where)
    .orderBy(asc(asset.createdBy))
    .limit(size)
    .offset(page * size);
  return pageResponse(
    c,
    items,
    await db.select({ total: count() }).from(stake).innerJoin(asset, assetOfStake).where(where),
  );
});

accounts.get("/accounts/:account/totals", async (c) => {
  const { account, page } = parameters(c, ofAccountSchema);
  const totals = db
    .select({
      currency: asset.currency,
      decimals: asset.decimals,
      units: sql<string>`sum(${position.units})`.as("units"),
    })
    .from(position)
    .innerJoin(asset, assetOfPosition)
    .where(and(eq(position.holder, account), inArray(asset.kind, KINDS_WITH_FACE)))
    .groupBy(asset.currency, asset.decimals)
    .as("totals");
  const items = await db
    .select()
    .from(totals)
    .orderBy(asc(totals.currency), asc(totals.decimals))
    .limit(PAGE_SIZE.positions)
    .offset(page * PAGE_SIZE.positions);
  return pageResponse(c, items, await db.select({ total: count() }).from(totals));
});

accounts.get("/accounts/:account/cash", async (c) => {
  const { account, page } = parameters(c, ofAccountSchema);
  const where = and(
    inArray(activity.type, CASH_TYPES),
    or(eq(activity.from, account), eq(activity.to, account), eq(activity.feeTo, account)),
  );
  const { title, issuerName, currency, decimals } = asset;
  const found = await db
    .select({ entry: activity, label: { title, issuerName, currency, decimals } })
    .from(activity)
    .innerJoin(asset, and(eq(asset.book, activity.book), eq(asset.id, activity.assetId)))
    .where(where)
    .orderBy(asc(activity.id))
    .limit(PAGE_SIZE.positions)
    .offset(page * PAGE_SIZE.positions);
  return pageResponse(
    c,
    found.map(({ entry, label }) => ({ ...entry, ...label })),
    await db.select({ total: count() }).from(activity).where(where),
  );
});

accounts.get("/accounts/:account/flows", async (c) => {
  const { account, page, skip } = parameters(c, flowsSchema);
  const { type, cash, interest, fee, principal, unclaimed, payee, timestamp, transaction } = flow;
  const { issuer, ...label } = labelColumns;
  const where = eq(flow.holder, account);
  const items = await db
    .select({
      ...label,
      type,
      cash,
      interest,
      fee,
      principal,
      unclaimed,
      payee,
      timestamp,
      transaction,
    })
    .from(flow)
    .innerJoin(asset, and(eq(asset.book, flow.book), eq(asset.id, flow.assetId)))
    .where(where)
    .orderBy(asc(flow.id))
    .limit(PAGE_SIZE.most)
    .offset(skip + page * PAGE_SIZE.most);
  return pageResponse(c, items, await db.select({ total: count() }).from(flow).where(where));
});

accounts.get("/accounts/:account/grants", async (c) => {
  const { account, page } = parameters(c, ofAccountSchema);
  const { owner, scope, id, part, spender } = grant;
  const where = eq(owner, account);
  const items = await db
    .select({
      owner,
      scope,
      id,
      part,
      spender,
      book: grant.book,
      kind: book.kind,
      issuerName: book.issuerName,
      asset: labelColumns,
    })
    .from(grant)
    .innerJoin(book, eq(book.address, grant.book))
    .leftJoin(asset, and(eq(asset.book, grant.book), eq(asset.id, id)))
    .where(where)
    .orderBy(asc(grant.book), asc(scope), asc(id), asc(part), asc(spender))
    .limit(PAGE_SIZE.positions)
    .offset(page * PAGE_SIZE.positions);
  return pageResponse(c, items, await db.select({ total: count() }).from(grant).where(where));
});
