import { Hono } from "hono";
import { and, asc, between, count, desc, eq, gt, gte, inArray, sql } from "ponder";
import { db } from "ponder:api";
import { asset, listing } from "ponder:schema";
import { zeroAddress } from "viem";
import { z } from "zod";
import { KINDS } from "../../../lib/assets";
import { PPM } from "../../../lib/finance/money";
import {
  addressSchema,
  LISTING_ORDERS,
  type ListingOrder,
  PAGE_SIZE,
  uintSchema,
} from "../../../lib/index/schemas";
import { readDeployment } from "../../../lib/server/deployment-file";
import { assetColumns, statusOn } from "./asset-columns";
import { incomeOf } from "./income";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";
import { withYields } from "./yields";

const SIZE = PAGE_SIZE.listings;
/** The last digit of a yield on a page, in parts per million. */
const SHOWN_TO = 10;

const assetOfListing = and(eq(asset.book, listing.book), eq(asset.id, listing.id));

const filterSchema = z.object({
  today: daySchema,
  // A caller that names no Market takes every id to be the first Market's.
  market: z
    .union([z.literal("all"), addressSchema], "is neither an address nor all")
    .default(readDeployment().contracts.market),
  seller: z.optional(addressSchema),
  buyer: z.optional(addressSchema),
  soleBuyer: z.optional(addressSchema),
  book: z.optional(addressSchema),
  id: z.optional(uintSchema),
  kind: z.enum(KINDS).optional(),
  currency: z.optional(addressSchema),
  /** The most days to its maturity. */
  term: daySchema.optional(),
  /** In parts per million. */
  minYield: z.coerce.number().int().optional(),
  order: z.enum(LISTING_ORDERS).default("newest"),
  page: pageSchema,
});

/** What has no maturity comes last. */
const SQL_ORDERS: Record<ListingOrder, ReturnType<typeof asc>[]> = {
  yield: [],
  newest: [],
  soonest: [asc(sql`nullif(${listing.maturity}, 0)`)],
  latest: [desc(listing.maturity)],
};

export const listings = new Hono();

// Those with units left. Only their own seller is shown the expired and the prepaid, to renew or cancel.
listings.get("/listings", async (c) => {
  const filter = parameters(c, filterSchema);
  const { today, market, seller, buyer, soleBuyer, book, id, order, page } = filter;
  const { kind, currency, term, minYield } = filter;
  const where = and(
    gt(listing.units, 0n),
    market === "all" ? undefined : eq(listing.market, market),
    seller ? eq(listing.seller, seller) : and(gte(listing.expiry, today), eq(listing.ended, false)),
    buyer && inArray(listing.buyer, [zeroAddress, buyer]),
    soleBuyer && eq(listing.buyer, soleBuyer),
    book && eq(listing.book, book),
    id === undefined ? undefined : eq(listing.id, id),
    kind && eq(asset.kind, kind),
    currency && eq(asset.currency, currency),
    term === undefined ? undefined : between(listing.maturity, 1, today + term),
  );
  const { listingId, createdBy, part, price, yieldTerms } = listing;
  const sorted = db
    .select({ createdBy, part, price, yieldTerms, book: listing.book })
    .from(listing)
    .innerJoin(asset, assetOfListing)
    .where(where)
    .orderBy(...SQL_ORDERS[order], desc(createdBy));
  const needsYields = order === "yield" || minYield !== undefined;
  const rows = await (needsYields ? sorted : sorted.limit(SIZE).offset(page * SIZE));
  const incomeOn = await incomeOf(
    rows.filter((row) => row.yieldTerms === null).map((row) => row.book),
    today,
  );
  const priced = rows.map((row) => ({ ...row, income: incomeOn(row.book) }));
  // A yield that is shown as the least one passes.
  const fitting = needsYields
    ? withYields(priced, today)
        .filter(({ rate }) => minYield === undefined || rate * PPM + SHOWN_TO / 2 >= minYield)
        .sort((a, b) => (order === "yield" ? b.rank - a.rank : 0))
    : undefined;

  const ranks = (fitting?.slice(page * SIZE, (page + 1) * SIZE) ?? rows).map(
    (row) => row.createdBy,
  );
  const found = await db
    .select({
      createdBy,
      item: { ...assetColumns, status: statusOn(today), listingId, market: listing.market },
    })
    .from(listing)
    .innerJoin(asset, assetOfListing)
    .where(inArray(createdBy, ranks));
  return pageResponse(
    c,
    found
      .toSorted((a, b) => ranks.indexOf(a.createdBy) - ranks.indexOf(b.createdBy))
      .map(({ item }) => ({ ...item, income: incomeOn(item.book) })),
    fitting
      ? [{ total: fitting.length }]
      : await db
          .select({ total: count() })
          .from(listing)
          .innerJoin(asset, assetOfListing)
          .where(where),
  );
});
