// What an issuer says of itself and its assets, and the prices at which they have traded.
import { type Context, Hono } from "hono";
import { and, asc, between, count, desc, eq, inArray } from "ponder";
import { db } from "ponder:api";
import { asset, description, issuer, noteToken, offering, profile, trade } from "ponder:schema";
import { type Address, maxUint128 } from "viem";
import { z } from "zod";
import { type Kind, seriesId } from "../../../lib/assets";
import { addressSchema, PAGE_SIZE, uintSchema } from "../../../lib/index/schemas";
import { incomeOf } from "./income";
import { contractsOf } from "./linked";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

type Where = ReturnType<typeof and>;

const ofAssetSchema = z.object({ book: addressSchema, id: uintSchema, page: pageSchema });
const pathSchema = z
  .string()
  .regex(/^(slot\/)?(\d{1,77}|0x[\da-f]{1,64})(\/\d{1,38})?$/i, "is not the path of an asset");

/** The assets that a page's path can mean, after its book's address. */
const BY_PATH: Record<Kind, (book: Address, ids: bigint[], isSlot: boolean) => Where> = {
  invoice: (_, [id = 0n]) => eq(asset.id, id),
  note: (book, [id = 0n], isSlot) =>
    isSlot
      ? eq(asset.id, id)
      : inArray(
          asset.id,
          db
            .select({ slot: noteToken.slot })
            .from(noteToken)
            .where(and(eq(noteToken.book, book), eq(noteToken.tokenId, id))),
        ),
  bond: (_, [classId = 0n, nonceId]) =>
    between(asset.id, seriesId(classId, nonceId ?? 0n), seriesId(classId, nonceId ?? maxUint128)),
  share: () => undefined,
};

export const descriptions = new Hono();

descriptions.get("/issuers/:address/profile", async (c) => {
  const contracts = await contractRows(parameters(c, z.object({ address: addressSchema })).address);
  const newest = contracts.at(-1);
  if (!newest) return oneOrNone(c, undefined);
  const [said] = await db.select().from(profile).where(eq(profile.origin, newest.origin));
  const { paragraphs = [], website = "", contact = "" } = said ?? {};
  const { address, version, name } = newest;
  return oneOrNone(c, {
    ...{ address, version, name, paragraphs, website, contact },
    contracts: contracts.map((row) => row.address),
  });
});

descriptions.get("/assets/:book/:id/about", async (c) => {
  const { book, id, today } = parameters(c, ofAssetSchema.extend({ today: daySchema }));
  const found = await findDescribed(and(eq(asset.book, book), eq(asset.id, id)));
  const newest = found && (await contractRows(found.issuer)).at(-1);
  if (!found || !newest) return oneOrNone(c, undefined);
  return oneOrNone(c, {
    paragraphs: found.paragraphs,
    keeper: { issuer: newest.address, version: newest.version },
    income: (await incomeOf([book], today))(book),
  });
});

descriptions.get("/assets/:book/:id/trades", async (c) => {
  const { book, id, page } = parameters(c, ofAssetSchema);
  const where = and(eq(trade.book, book), eq(trade.assetId, id));
  const items = await db
    .select()
    .from(trade)
    .where(where)
    .orderBy(desc(trade.id))
    .limit(PAGE_SIZE.most)
    .offset(page * PAGE_SIZE.most);
  return pageResponse(c, items, await db.select({ total: count() }).from(trade).where(where));
});

descriptions.get("/assets/:book/summary", async (c) => {
  const { book, path } = parameters(c, z.object({ book: addressSchema, path: pathSchema }));
  const inBook = eq(asset.book, book);
  const [any] = await db.select({ kind: asset.kind }).from(asset).where(inBook).limit(1);
  const isSlot = /^slot/i.test(path);
  const ids = path.split("/").slice(Number(isSlot)).map(BigInt);
  return oneOrNone(
    c,
    any && (await findDescribed(and(inBook, BY_PATH[any.kind](book, ids, isSlot)))),
  );
});

descriptions.get("/offerings/:address/:id/summary", async (c) => {
  const { address, id } = parameters(c, z.object({ address: addressSchema, id: uintSchema }));
  const [offered] = await db
    .select()
    .from(offering)
    .where(and(eq(offering.offerings, address), eq(offering.offeringId, id)));
  const found =
    offered && (await findDescribed(and(eq(asset.book, offered.book), eq(asset.id, offered.id))));
  return oneOrNone(c, found && { ...found, lastDay: offered.lastDay });
});

/** Oldest first. */
async function contractRows(address: Address): Promise<(typeof issuer.$inferSelect)[]> {
  return db
    .select()
    .from(issuer)
    .where(inArray(issuer.address, await contractsOf(address, true)))
    .orderBy(asc(issuer.version), asc(issuer.createdBy));
}

async function findDescribed(
  where: Where,
): Promise<{ issuer: Address; paragraphs: readonly string[] } | undefined> {
  const { kind, title, subtitle, issuerName, maturity } = asset;
  const [found] = await db
    .select({
      ...{ kind, title, subtitle, issuerName, maturity },
      ...{ issuer: asset.issuer, paragraphs: description.paragraphs },
    })
    .from(asset)
    .leftJoin(description, and(eq(description.book, asset.book), eq(description.id, asset.id)))
    .where(where)
    .orderBy(asc(asset.id))
    .limit(1);
  return found && { ...found, paragraphs: found.paragraphs ?? [] };
}

function oneOrNone(c: Context, item: object | undefined): Response {
  const { page } = parameters(c, z.object({ page: pageSchema }));
  return pageResponse(c, item && page === 0 ? [item] : [], [{ total: item ? 1 : 0 }]);
}
