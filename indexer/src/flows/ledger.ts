// Each holder's flows, and beside them the principal that it has yet to receive.
import { asset, flow, ledger } from "ponder:schema";
import type { Address } from "viem";
import { readBoundedClaimable } from "../../../lib/chain/claimable";
import { type Handling, readerOf } from "../handling";

export type Asset = typeof asset.$inferSelect;
type Ledger = typeof ledger.$inferSelect;
type Flow = typeof flow.$inferSelect;

export type Entry = Pick<Flow, "type" | "holder"> &
  Partial<Pick<Flow, "cash" | "interest" | "fee" | "principal">>;

let last = { event: {}, count: 0 };

/** Adds a flow, and returns its id. */
export async function enter(handling: Handling, of: Asset, entry: Entry): Promise<string> {
  const { context, event } = handling;
  const { cash = 0n, interest = 0n, fee = 0n, principal = 0n } = entry;
  // By the event itself, and not its id: one that is handled again counts from the start.
  last = { event, count: last.event === event ? last.count + 1 : 0 };
  const id = `${event.id}-${String(last.count).padStart(6, "0")}`;
  const before = await findLedger(handling, of, entry.holder);
  const priced = before.priced || ["bought", "subscribed", "carried"].includes(entry.type);
  const unpriced = before.unpriced || ["received", "carried"].includes(entry.type);
  const mixes = principal > 0n && priced && unpriced && of.paid > 0n;
  const unclaimed = mixes ? await readBoundedClaimable(readerOf(handling), of, entry.holder) : 0n;
  await context.db.insert(flow).values({
    ...{ ...entry, id, book: of.book, assetId: of.id, cash, interest, fee, principal },
    unclaimed: unclaimed ?? 0n,
    timestamp: event.block.timestamp,
    transaction: event.transaction.hash,
  });
  await changeLedger(handling, of, entry.holder, ({ open }) => ({
    open: open + principal,
    priced,
    unpriced,
  }));
  return id;
}

export async function findLedger(
  { context }: Handling,
  { book, id }: Asset,
  holder: Address,
): Promise<Ledger> {
  const key = { book, id, holder };
  return { ...((await context.db.find(ledger, key)) ?? emptyLedger(key)) };
}

export async function changeLedger(
  { context }: Handling,
  { book, id }: Asset,
  holder: Address,
  columns: (row: Ledger) => Partial<Ledger>,
): Promise<void> {
  const empty = emptyLedger({ book, id, holder });
  await context.db
    .insert(ledger)
    .values({ ...empty, ...columns(empty) })
    .onConflictDoUpdate(columns);
}

/** `book` is the contract that emitted the event, unless it is given. */
export async function findAsset(
  { context, event }: Handling,
  id: bigint,
  book = event.log.address,
): Promise<Asset> {
  const row = await context.db.find(asset, { book, id });
  if (!row) throw new Error(`Book ${book} has no known asset ${id}.`);
  return { ...row };
}

function emptyLedger(key: Pick<Ledger, "book" | "id" | "holder">): Ledger {
  return { ...key, open: 0n, priced: false, unpriced: false, escrowed: null, lastClaim: null };
}
