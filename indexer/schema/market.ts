import { index, onchainTable, primaryKey } from "ponder";

export const listing = onchainTable(
  "listing",
  (t) => ({
    market: t.hex().notNull(),
    /** Each Market counts its own. */
    listingId: t.bigint().notNull(),
    /** Sorts listings by age. */
    createdBy: t.text().notNull(),
    seller: t.hex().notNull(),
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    part: t.bigint().notNull(),
    units: t.bigint().notNull(),
    expiry: t.integer().notNull(),
    price: t.bigint().notNull(),
    /** The zero address for anyone. */
    buyer: t.hex().notNull(),
    /** Whether a prepayment has ended it. */
    ended: t.boolean().notNull(),
    // Its asset's. A fixing renews them, and whatever else changes them ends the listing.
    maturity: t.integer().notNull(),
    /** `YieldTerms` as JSON, if its kind has a yield. */
    yieldTerms: t.text(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.market, table.listingId] }),
    byAge: index().on(table.createdBy),
    byAsset: index().on(table.book, table.id),
    bySeller: index().on(table.seller),
  }),
);

/** A purchase on a Market, or an offering that has closed. */
export const trade = onchainTable(
  "trade",
  (t) => ({
    /** Sorts in the chain's order. */
    id: t.text().primaryKey(),
    book: t.hex().notNull(),
    assetId: t.bigint().notNull(),
    part: t.bigint().notNull(),
    price: t.bigint().notNull(),
    cash: t.bigint().notNull(),
    timestamp: t.bigint().notNull(),
  }),
  (table) => ({ byAsset: index().on(table.book, table.assetId, table.id) }),
);
