import { index, onchainTable, primaryKey } from "ponder";
import type { Address } from "viem";
import type { Kind } from "../../lib/assets";
import type { AdmissionState } from "../../lib/index/schemas";
import type { Powers } from "../../lib/powers";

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
