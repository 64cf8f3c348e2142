import { index, onchainTable, primaryKey } from "ponder";
import type { Payer } from "../../lib/record/track";

/** The cash that an issuer's own people have been paid for its assets. */
export const raised = onchainTable(
  "raised",
  (t) => ({
    issuer: t.hex().notNull(),
    currency: t.hex().notNull(),
    decimals: t.integer().notNull(),
    units: t.bigint().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.issuer, table.currency] }) }),
);

/** A payer's record on one asset: a `Track` of lib/record/track.ts. */
export const track = onchainTable(
  "track",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    payer: t.text().$type<Payer>().notNull(),
    /** Whose record it is part of: the asset's issuer, or the debtor's wallet. */
    party: t.hex().notNull(),
    /** Whether that wallet has acknowledged the invoice, or paid on it. */
    acknowledged: t.boolean().notNull(),
    currency: t.hex().notNull(),
    decimals: t.integer().notNull(),
    graceDays: t.integer().notNull(),
    day: t.integer().notNull(),
    paid: t.bigint().notNull(),
    /** `OpenDate`s as JSON, and the first day on which they change the record. */
    dates: t.text().notNull(),
    nextDate: t.integer(),
    /** For each tranche of an invoice: what it has had, and the units that outsiders hold. */
    tranches: t.json().$type<[released: string, outside: string][]>().notNull(),
    // Its `Tally`.
    onTime: t.integer().notNull(),
    late: t.integer().notNull(),
    daysLate: t.integer().notNull(),
    longestLate: t.integer().notNull(),
    missed: t.integer().notNull(),
    longestMissed: t.integer().notNull(),
    defaults: t.integer().notNull(),
    outstanding: t.bigint().notNull(),
    repaid: t.bigint().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.book, table.id, table.payer] }),
    byParty: index().on(table.party),
  }),
);

/** The rest of an issuer's record in one currency. */
export const conduct = onchainTable(
  "conduct",
  (t) => ({
    issuer: t.hex().notNull(),
    currency: t.hex().notNull(),
    decimals: t.integer().notNull(),
    /** From outsiders alone. */
    raised: t.bigint().notNull(),
    exchanges: t.integer().notNull(),
    forced: t.integer().notNull(),
    recoveries: t.integer().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.issuer, table.currency] }) }),
);

export const profile = onchainTable("profile", (t) => ({
  /** The issuer's first contract. */
  origin: t.hex().primaryKey(),
  paragraphs: t.json().$type<readonly string[]>().notNull(),
  website: t.text().notNull(),
  contact: t.text().notNull(),
}));

export const description = onchainTable(
  "description",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    paragraphs: t.json().$type<readonly string[]>().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.id] }) }),
);

/** What one whole share got on a day, of the distributions that reached an outsider. */
export const income = onchainTable(
  "income",
  (t) => ({
    book: t.hex().notNull(),
    day: t.integer().notNull(),
    perShare: t.bigint().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.day] }) }),
);
