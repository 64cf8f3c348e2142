import { index, onchainTable, primaryKey } from "ponder";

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
