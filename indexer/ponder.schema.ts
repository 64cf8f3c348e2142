import { index, onchainTable, primaryKey } from "ponder";
import type { Address } from "viem";
import type { GrantScope, Kind } from "../lib/assets";
import type { Status } from "../lib/finance/status";
import type { FlowType } from "../lib/index/flows";
import type { ActivityType, AdmissionState, CashSource } from "../lib/index/schemas";
import type { Powers } from "../lib/powers";
import type { Payer } from "../lib/record/track";
import type { Window } from "../lib/tasks/task";

/** One Issuer contract. An issuer that has carried over has several, with one `origin`. */
export const issuer = onchainTable(
  "issuer",
  (t) => ({
    address: t.hex().primaryKey(),
    name: t.text().notNull(),
    admin: t.hex().notNull(),
    pendingAdmin: t.hex(),
    registry: t.hex().notNull(),
    version: t.integer().notNull(),
    /** The contract that it continues. */
    predecessor: t.hex(),
    /** The issuer's first contract. */
    origin: t.hex().notNull(),
    /** Of a first contract: all the later ones. */
    successors: t.json().$type<Address[]>().notNull(),
    /** Sorts contracts by age. */
    createdBy: t.text().notNull(),
  }),
  (table) => ({ byOrigin: index().on(table.origin) }),
);

/** A dismissed agent keeps its row, so that a carry-over does not appoint it again. */
export const agent = onchainTable(
  "agent",
  (t) => ({
    account: t.hex().notNull(),
    issuer: t.hex().notNull(),
    enabled: t.boolean().notNull(),
    /** The contracts' bits. */
    roles: t.integer().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.account, table.issuer] }) }),
);

export const book = onchainTable("book", (t) => ({
  address: t.hex().primaryKey(),
  kind: t.text().$type<Kind>().notNull(),
  issuer: t.hex().notNull(),
  issuerName: t.text().notNull(),
  version: t.integer().notNull(),
  powers: t.text().$type<Powers>().notNull(),
}));

/** It stands, even once it is carried out, until it is vetoed or withdrawn or the power is given up. */
export const recovery = onchainTable(
  "recovery",
  (t) => ({
    holder: t.hex().notNull(),
    book: t.hex().notNull(),
    issuer: t.hex().notNull(),
    heir: t.hex().notNull(),
    opensAt: t.bigint().notNull(),
    announcer: t.hex().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.holder, table.book] }),
    byHeir: index().on(table.heir),
    byIssuer: index().on(table.issuer),
  }),
);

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
    /** Invoices only: how many it has. */
    tranches: t.integer(),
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

/** A balance above zero, or a note, which may be empty. */
export const position = onchainTable(
  "position",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    holder: t.hex().notNull(),
    part: t.bigint().notNull(),
    units: t.bigint().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.book, table.id, table.holder, table.part] }),
    byHolder: index().on(table.holder),
  }),
);

/** All that an account holds of an asset. It stays at zero while the account may have cash to claim. */
export const stake = onchainTable(
  "stake",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    holder: t.hex().notNull(),
    units: t.bigint().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.holder, table.book, table.id] }),
    bySize: index().on(table.book, table.id, table.units.desc().nullsFirst(), table.holder),
  }),
);

/** For a series with a table: the principal that the issuer has yet to pay in. */
export const principal = onchainTable(
  "principal",
  (t) => ({ book: t.hex().notNull(), id: t.bigint().notNull(), open: t.bigint().notNull() }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.id] }) }),
);

/** One change to what a holder has in an asset. `FlowRow` in lib/index/flows.ts explains the figures. */
export const flow = onchainTable(
  "flow",
  (t) => ({
    /** Sorts in the chain's order. */
    id: t.text().primaryKey(),
    holder: t.hex().notNull(),
    book: t.hex().notNull(),
    assetId: t.bigint().notNull(),
    type: t.text().$type<FlowType>().notNull(),
    cash: t.bigint().notNull(),
    interest: t.bigint().notNull(),
    fee: t.bigint().notNull(),
    principal: t.bigint().notNull(),
    unclaimed: t.bigint().notNull(),
    payee: t.hex(),
    timestamp: t.bigint().notNull(),
    transaction: t.hex().notNull(),
  }),
  (table) => ({ byHolder: index().on(table.holder, table.id) }),
);

/** Where a holder's flows in one asset have come to. */
export const ledger = onchainTable(
  "ledger",
  (t) => ({
    book: t.hex().notNull(),
    id: t.bigint().notNull(),
    holder: t.hex().notNull(),
    /** The sum of their `principal`. */
    open: t.bigint().notNull(),
    /** Its units in an offering's escrow. Null if that has neither units nor cash for it. */
    escrowed: t.bigint(),
    /** Whether it has ever had units with a price, and without one. */
    priced: t.boolean().notNull(),
    unpriced: t.boolean().notNull(),
    /** A flow's id. */
    lastClaim: t.text(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.id, table.holder] }) }),
);

/** ERC-3525's events name tokens alone: this says whose they are, and of which slot. */
export const noteToken = onchainTable(
  "note_token",
  (t) => ({
    book: t.hex().notNull(),
    tokenId: t.bigint().notNull(),
    slot: t.bigint().notNull(),
    owner: t.hex().notNull(),
    value: t.bigint().notNull(),
    mintedIn: t.hex().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.book, table.tokenId] }) }),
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

export const grant = onchainTable(
  "grant",
  (t) => ({
    owner: t.hex().notNull(),
    book: t.hex().notNull(),
    scope: t.text().$type<GrantScope>().notNull(),
    id: t.bigint().notNull(),
    part: t.bigint().notNull(),
    spender: t.hex().notNull(),
  }),
  (table) => ({
    pk: primaryKey({
      columns: [table.owner, table.book, table.scope, table.id, table.part, table.spender],
    }),
  }),
);

export const investor = onchainTable(
  "investor",
  (t) => ({
    issuer: t.hex().notNull(),
    account: t.hex().notNull(),
    /** The first second at which it is no longer listed. Zero once it is removed. */
    until: t.bigint().notNull(),
    /** Sorts entries by age. */
    listedBy: t.text().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.issuer, table.account] }) }),
);

/** An account that has asked to be listed, and the newest word on that. */
export const admission = onchainTable(
  "admission",
  (t) => ({
    issuer: t.hex().notNull(),
    account: t.hex().notNull(),
    state: t.text().$type<AdmissionState>().notNull(),
    /** When it came to that state. */
    timestamp: t.bigint().notNull(),
    /** Sorts entries by age. */
    changedBy: t.text().notNull(),
  }),
  (table) => ({ pk: primaryKey({ columns: [table.issuer, table.account] }) }),
);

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

export const bundle = onchainTable(
  "bundle",
  (t) => ({
    bundles: t.hex().notNull(),
    /** Each `Bundles` counts its own. */
    bundleId: t.bigint().notNull(),
    account: t.hex().notNull(),
    owner: t.hex().notNull(),
    positions: t.integer().notNull(),
    opened: t.boolean().notNull(),
    /** True until it is first pledged or opened. */
    fresh: t.boolean().notNull(),
    /** What it is pledged to now. */
    debtBook: t.hex(),
    debtId: t.bigint(),
    /** Sorts bundles by age. */
    createdBy: t.text().notNull(),
  }),
  (table) => ({
    pk: primaryKey({ columns: [table.bundles, table.bundleId] }),
    byOwner: index().on(table.owner),
    byAccount: index().on(table.account),
  }),
);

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
