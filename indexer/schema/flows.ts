import { index, onchainTable, primaryKey } from "ponder";
import type { FlowType } from "../../lib/index/flows";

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
