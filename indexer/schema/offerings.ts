import { index, onchainTable, primaryKey } from "ponder";

/** An offering, or an exchange offer, whose `book` and `id` are those of the asset that is handed in. */
export const offering = onchainTable(
  "offering",
  (t) => ({
    offerings: t.hex().notNull(),
    /** Each `Offerings` counts its own. */
    offeringId: t.bigint().notNull(),
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    escrow: t.hex().notNull(),
    isExchange: t.boolean().notNull().default(false),
    /** What an exchange offer gives besides cash. */
    newBook: t.hex(),
    newId: t.bigint(),
    arranger: t.hex().notNull(),
    price: t.bigint().notNull(),
    /** The day of its deadline. */
    lastDay: t.integer().notNull(),
    /** Whether a transaction has ended it. Time alone can end it too. */
    ended: t.boolean().notNull(),
    closed: t.boolean().notNull().default(false),
    /** Whether enough is subscribed for it to close. */
    hasMinimum: t.boolean().notNull().default(false),
    /** True until it closes, or the issuer takes the units back. */
    holdsAsset: t.boolean().notNull(),
    /** What was outstanding on one unit when it opened, times `ONE`. */
    principalPerUnit: t.bigint().notNull(),
    /** The arranger's, from the close until it claims. */
    unclaimedFee: t.bigint().notNull(),
    /** Sorts offerings by age. */
    createdBy: t.text().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.offerings, table.offeringId] }),
    byAsset: index().on(table.book, table.id),
    byNewAsset: index().on(table.newBook, table.newId),
  }),
);

/** An account for which an escrow holds units or cash. An arranger has cash alone. */
export const subscription = onchainTable(
  "subscription",
  (t) => ({
    offerings: t.hex().notNull(),
    offeringId: t.bigint().notNull(),
    account: t.hex().notNull(),
    units: t.bigint().notNull(),
    /** Of an exchange offer: the part of its own cash that this account has yet to claim. */
    nonIncome: t.bigint().notNull().default(0n),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.offerings, table.offeringId, table.account] }),
    byAccount: index().on(table.account),
  }),
);
