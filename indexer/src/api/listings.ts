import { Hono } from "hono";
import { and, count, desc, eq, gt, gte } from "ponder";
import { db } from "ponder:api";
import { asset, listing } from "ponder:schema";
import { z } from "zod";
import { addressSchema, PAGE_SIZE, uintSchema } from "../../../lib/index/schemas";
import { assetColumns, statusOn } from "./asset-columns";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

const filterSchema = z.object({
  today: daySchema,
  seller: addressSchema.optional(),
  book: addressSchema.optional(),
  id: uintSchema.optional(),
  page: pageSchema,
});

export const listings = new Hono();

// Those with units left. Only their own seller is shown the expired ones, to renew or cancel.
listings.get("/listings", async (c) => {
  const { today, seller, book, id, page } = parameters(c, filterSchema);
  const where = and(
    gt(listing.units, 0n),
    seller ? eq(listing.seller, seller) : gte(listing.expiry, today),
    book && eq(listing.book, book),
    id === undefined ? undefined : eq(listing.id, id),
  );
  const items = await db
    .select({ ...assetColumns, status: statusOn(today), listingId: listing.listingId })
    .from(listing)
    .innerJoin(asset, and(eq(asset.book, listing.book), eq(asset.id, listing.id)))
    .where(where)
    .orderBy(desc(listing.listingId))
    .limit(PAGE_SIZE.positions)
    .offset(page * PAGE_SIZE.positions);
  return pageResponse(c, items, await db.select({ total: count() }).from(listing).where(where));
});
