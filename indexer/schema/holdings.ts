import { index, onchainTable, primaryKey } from "ponder";
import type { GrantScope } from "../../lib/assets";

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
