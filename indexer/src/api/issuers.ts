import { Hono } from "hono";
import { and, asc, count, desc, eq, inArray, or } from "ponder";
import { db } from "ponder:api";
import { agent, asset, book, investor, issuer, raised } from "ponder:schema";
import { z } from "zod";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { pageResponse, pageSchema, parameters } from "./request";

const SIZE = PAGE_SIZE.positions;
const ofIssuerSchema = z.object({ address: addressSchema, page: pageSchema });

export const issuers = new Hono();

issuers.get("/issuers", async (c) => {
  const { member, invited, page } = parameters(
    c,
    z.object({
      member: z.optional(addressSchema),
      invited: z.optional(addressSchema),
      page: pageSchema,
    }),
  );
  const where = and(
    invited && eq(issuer.pendingAdmin, invited),
    member &&
      or(
        eq(issuer.admin, member),
        inArray(
          issuer.address,
          db.select({ issuer: agent.issuer }).from(agent).where(eq(agent.account, member)),
        ),
      ),
  );
  const items = await db
    .select()
    .from(issuer)
    .where(where)
    .orderBy(
      ...(member ? [desc(eq(issuer.admin, member))] : []),
      asc(issuer.name),
      asc(issuer.address),
    )
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(c, items, await db.select({ total: count() }).from(issuer).where(where));
});

issuers.get("/issuers/:address/agents", async (c) => {
  const { address, page } = parameters(c, ofIssuerSchema);
  const where = eq(agent.issuer, address);
  const items = await db
    .select()
    .from(agent)
    .where(where)
    .orderBy(asc(agent.account))
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(c, items, await db.select({ total: count() }).from(agent).where(where));
});

issuers.get("/issuers/:address/investors", async (c) => {
  const { address, page } = parameters(c, ofIssuerSchema);
  const where = eq(investor.issuer, address);
  const items = await db
    .select()
    .from(investor)
    .where(where)
    .orderBy(desc(investor.listedBy))
    .limit(PAGE_SIZE.rows)
    .offset(page * PAGE_SIZE.rows);
  return pageResponse(c, items, await db.select({ total: count() }).from(investor).where(where));
});

// A book that is one asset comes with that asset's title.
issuers.get("/issuers/:address/books", async (c) => {
  const { address, page } = parameters(c, ofIssuerSchema);
  const where = eq(book.issuer, address);
  const items = await db
    .select({ book: book.address, kind: book.kind, title: asset.title })
    .from(book)
    .leftJoin(asset, and(eq(asset.book, book.address), eq(asset.id, 0n)))
    .where(where)
    .orderBy(asc(book.kind), asc(book.address))
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(c, items, await db.select({ total: count() }).from(book).where(where));
});

issuers.get("/issuers/:address/raised", async (c) => {
  const { address, page } = parameters(c, ofIssuerSchema);
  const where = eq(raised.issuer, address);
  const items = await db
    .select()
    .from(raised)
    .where(where)
    .orderBy(asc(raised.currency))
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(c, items, await db.select({ total: count() }).from(raised).where(where));
});
