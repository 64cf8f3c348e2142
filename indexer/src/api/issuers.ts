import { Hono } from "hono";
import { and, asc, count, countDistinct, desc, eq, inArray, or, sql } from "ponder";
import { db } from "ponder:api";
import { agent, asset, book, issuer, raised } from "ponder:schema";
import { z } from "zod";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { contractsOf, linkedSchema, ofIssuerSchema } from "./linked";
import { pageResponse, pageSchema, parameters } from "./request";

const SIZE = PAGE_SIZE.positions;

const filterSchema = z.object({
  member: z.optional(addressSchema),
  invited: z.optional(addressSchema),
  linked: linkedSchema,
  page: pageSchema,
});

export const issuers = new Hono();

// With `linked`, an issuer is there if any of its contracts fits, and its row is its newest contract's.
issuers.get("/issuers", async (c) => {
  const { member, invited, linked, page } = parameters(c, filterSchema);
  const where = and(
    invited && eq(issuer.pendingAdmin, invited),
    member &&
      or(
        eq(issuer.admin, member),
        inArray(
          issuer.address,
          db
            .select({ issuer: agent.issuer })
            .from(agent)
            .where(and(eq(agent.account, member), eq(agent.enabled, true))),
        ),
      ),
  );
  const key = linked ? issuer.origin : issuer.address;
  const found = await db
    .select({ key, origin: issuer.origin })
    .from(issuer)
    .where(where)
    .groupBy(key, issuer.origin, issuer.name)
    .orderBy(
      ...(member ? [desc(sql`bool_or(${eq(issuer.admin, member)})`)] : []),
      asc(issuer.name),
      asc(key),
    )
    .limit(SIZE)
    .offset(page * SIZE);
  const all = await db
    .select()
    .from(issuer)
    .where(
      inArray(
        issuer.origin,
        found.map(({ origin }) => origin),
      ),
    )
    .orderBy(asc(issuer.version), asc(issuer.createdBy));
  const items = found.map(({ key, origin }) => {
    const own = all.filter((row) => row.origin === origin);
    const row = own.findLast(({ address }) => linked || address === key);
    const contracts = own.map(({ address }) => address);
    return { ...row, createdBy: undefined, successors: undefined, contracts };
  });
  return pageResponse(
    c,
    items,
    await db
      .select({ total: countDistinct(key) })
      .from(issuer)
      .where(where),
  );
});

// A book that is one asset comes with that asset's title.
issuers.get("/issuers/:address/books", async (c) => {
  const { address, linked, page } = parameters(c, ofIssuerSchema);
  const where = inArray(book.issuer, await contractsOf(address, linked));
  const { kind, version, powers } = book;
  const items = await db
    .select({ book: book.address, kind, title: asset.title, issuer: book.issuer, version, powers })
    .from(book)
    .leftJoin(asset, and(eq(asset.book, book.address), eq(asset.id, 0n)))
    .where(where)
    .orderBy(asc(kind), asc(version), asc(book.address))
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(c, items, await db.select({ total: count() }).from(book).where(where));
});

issuers.get("/issuers/:address/raised", async (c) => {
  const { address, linked, page } = parameters(c, ofIssuerSchema);
  const where = inArray(raised.issuer, await contractsOf(address, linked));
  const { currency, decimals } = raised;
  const items = await db
    .select({
      currency,
      decimals: sql<number>`max(${decimals})`,
      units: sql<string>`sum(${raised.units})`,
    })
    .from(raised)
    .where(where)
    .groupBy(currency)
    .orderBy(asc(currency))
    .limit(SIZE)
    .offset(page * SIZE);
  return pageResponse(
    c,
    items.map((item) => ({ issuer: address.toLowerCase(), ...item })),
    await db
      .select({ total: countDistinct(currency) })
      .from(raised)
      .where(where),
  );
});
