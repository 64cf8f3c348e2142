import { index, onchainTable, primaryKey } from "ponder";
import type { Address } from "viem";
import type { Kind } from "../../lib/assets";
import type { Status } from "../../lib/finance/status";
import type { ActivityType, CashSource } from "../../lib/index/schemas";
import type { Powers } from "../../lib/powers";
import type { Window } from "../../lib/tasks/task";

export const asset = onchainTable(
  "asset",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    kind: t.text().$type<Kind>().notNull(),
    issuer: t.hex().notNull(),
    issuerName: t.text().notNull(),
    // Its book's.
    version: t.integer().notNull(),
    powers: t.text().$type<Powers>().notNull(),
    title: t.text().notNull(),
    subtitle: t.text().notNull(),
    searchText: t.text().notNull(),
    /** Invoices only: see `invoiceFingerprint`. */
    fingerprint: t.text(),
    /** Invoices only: the debtor's name, or if that is withheld its wallet, if the terms have one. */
    debtorName: t.text(),
    debtorWallet: t.hex(),
    /** Invoices only: the wallet that the terms name, whether or not they have a name too. */
    debtor: t.hex(),
    /** Invoices only: each tranche's face at issuance. */
    tranches: t.json().$type<string[]>(),
    currency: t.hex().notNull(),
    decimals: t.integer().notNull(),
    /** When its principal is due, which a call or acceleration brings forward. */
    maturity: t.integer().notNull(),
    acceleratedOn: t.integer(),
    graceDays: t.integer().notNull(),
    /** Whether it pays by a table. Its supply and positions are then original face. */
    hasTable: t.boolean().notNull(),
    /** Whether a bundle is pledged to it now. */
    secured: t.boolean().notNull().default(false),
    /** Bonds only: when its open rates can be fixed, and its bonds tendered. */
    windows: t.json().$type<Window[]>(),
    /** Who fixes its floating rate. */
    rateAgent: t.hex(),
    supply: t.bigint().notNull(),
    /** The holders that are the issuer's people, and what those have left in a closed offering's escrow. */
    ownHolders: t.json().$type<Address[]>().notNull(),
    ownSubscriptions: t.json().$type<Record<string, string>>().notNull(),
    /** Sorts assets by age. */
    createdBy: t.text().notNull(),
    changedAt: t.bigint().notNull(),
    // Its standing at its last change, from which the status on any later day follows.
    lastStatus: t.text().$type<Status>().notNull(),
    dueDate: t.integer().notNull(),
    settleDate: t.integer().notNull(),
    paid: t.bigint().notNull(),
    // Invoices only; see `Owing` in the contracts.
    hasAccount: t.boolean().notNull(),
    debtorOwes: t.bigint(),
    credited: t.bigint(),
    issuerDueDate: t.integer(),
    /** Whether a credit note may have left a running fee uncovered. */
    feeAtRisk: t.boolean(),
    /** Set only between two events of one transaction. */
    nextSource: t.text().$type<CashSource>(),
    /** True only between a sale's event and the move of its units. */
    selling: t.boolean(),
    /** The escrow of its last offering to close. */
    deliverer: t.hex(),
    /** The escrows of its exchange offers that have not closed, whose units are still their holders'. */
    custodians: t.json().$type<Address[]>().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.book, table.id] }),
    byAge: index().on(table.createdBy),
    byIssuer: index().on(table.issuer),
    byFingerprint: index().on(table.fingerprint),
    byDebtor: index().on(table.debtor),
    byRateAgent: index().on(table.rateAgent),
  }),
);

/** For a series with a table: the principal that the issuer has yet to pay in. */
export const principal = onchainTable(
  "principal",
  (t) => ({ book: t.hex().notNull(), id: t.bigint().notNull(), open: t.bigint().notNull() }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.id] }) }),
);

export const activity = onchainTable(
  "activity",
  (t) => ({
    /** Sorts in the chain's order. */
    id: t.text().primaryKey(),
    book: t.hex().notNull(),
    assetId: t.bigint().notNull(),
    type: t.text().$type<ActivityType>().notNull(),
    from: t.hex(),
    to: t.hex(),
    amount: t.bigint().notNull(),
    part: t.bigint().notNull(),
    toPart: t.bigint().notNull(),
    /** Of a sale: the resale fee within its amount, and who got it. */
    fee: t.bigint().notNull(),
    feeTo: t.hex(),
    /** Of the cash of a series with a table: the interest within its amount. */
    interest: t.bigint(),
    /** Of a fixing: its period's start and its rate. Of a prepayment: its day and its part of the principal. */
    date: t.integer(),
    ppm: t.integer(),
    source: t.text().$type<CashSource>(),
    timestamp: t.bigint().notNull(),
    transaction: t.hex().notNull(),
  }),
  (table) => ({ byAsset: index().on(table.book, table.assetId, table.id) }),
);
