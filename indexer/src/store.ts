import { and, eq } from "ponder";
import { activity, asset, grant, listing, position, raised, stake } from "ponder:schema";
import { type Address, zeroAddress } from "viem";
import type { GrantScope } from "../../lib/assets";
import { readDecimals } from "../../lib/chain/asset";
import { INSTRUMENTS } from "../../lib/instruments";
import { readInvoiceTerms } from "../../lib/instruments/invoice/instrument";
import type { InvoiceTerms } from "../../lib/chain/client";
import { readStanding } from "../../lib/chain/standing";
import type { Day } from "../../lib/finance/day";
import type { ActivityType, CashSource } from "../../lib/index/schemas";
import { foldText } from "../../lib/index/search";
import { findBook } from "./books";
import { enterMove } from "./flows/moves";
import { type Handling, readerOf } from "./handling";
import { followAsset, followStake } from "./record/follow";

interface Entry {
  type: ActivityType;
  /** The asset's book, if another contract emitted the event. */
  book?: Address;
  id: bigint;
  amount: bigint;
  from?: Address;
  to?: Address;
  part?: bigint;
  toPart?: bigint;
  fee?: bigint;
  feeTo?: Address;
  interest?: bigint;
  date?: Day;
  ppm?: number;
  source?: CashSource;
  /** Its place among the entries of one event. */
  index?: number;
}

export async function addAsset(handling: Handling, id: bigint): Promise<typeof asset.$inferSelect> {
  const { context, event } = handling;
  const address = event.log.address;
  const { kind, issuer, issuerName, version, powers } = await findBook(handling);
  const reader = readerOf(handling);
  const ref = { kind, book: address, id, version };
  const {
    title,
    subtitle,
    keywords,
    currency,
    maturity,
    graceDays,
    hasTable = false,
  } = await INSTRUMENTS[kind].readOutline(reader, ref);
  return context.db.insert(asset).values({
    ...{
      book: address,
      id,
      kind,
      issuer,
      issuerName,
      version,
      powers,
      title,
      subtitle,
      currency,
      maturity,
      graceDays,
      hasTable,
    },
    searchText: foldText([title, subtitle, keywords, issuerName, kind, address, issuer].join(" ")),
    ...(kind === "invoice" && debtorOf(await readInvoiceTerms(reader, ref))),
    decimals: await readDecimals(reader, ref),
    supply: 0n,
    custodians: [],
    ownHolders: [],
    ownSubscriptions: {},
    hasAccount: false,
    createdBy: event.id,
    ...(await standingColumns(handling, id)),
  });
}

/** A withheld name's hash has a salt of its own, so only a wallet can tie such invoices together. */
function debtorOf({ debtorName, debtor }: InvoiceTerms): {
  debtorName?: string;
  debtorWallet?: Address;
} {
  if (debtorName) return { debtorName };
  return debtor === zeroAddress ? {} : { debtorWallet: debtor };
}

/** Call on every event that changes what an asset owes or has been paid. */
export async function refreshAsset(
  handling: Handling,
  id: bigint,
  supplyChange = 0n,
): Promise<void> {
  const standing = await standingColumns(handling, id);
  const refreshed = await handling.context.db
    .update(asset, { book: handling.event.log.address, id })
    .set((row) => ({ ...standing, supply: row.supply + supplyChange }));
  await followAsset(handling, refreshed);
}

export async function changeListings(
  { context, event }: Handling,
  id: bigint,
  columns: Partial<typeof listing.$inferSelect>,
): Promise<void> {
  await context.db.sql
    .update(listing)
    .set(columns)
    .where(and(eq(listing.book, event.log.address), eq(listing.id, id)));
}

export async function addStake(
  handling: Handling,
  id: bigint,
  holder: Address,
  change: bigint,
): Promise<void> {
  const key = { book: handling.event.log.address, id };
  const { units } = await handling.context.db
    .insert(stake)
    .values({ ...key, holder, units: change })
    .onConflictDoUpdate((row) => ({ units: row.units + change }));
  if (change !== 0n) await followStake(handling, key, holder, [units - change, units]);
}

export async function addRaised(
  { context }: Handling,
  { issuer, currency, decimals }: typeof asset.$inferSelect,
  cash: bigint,
): Promise<void> {
  await context.db
    .insert(raised)
    .values({ issuer, currency, decimals, units: cash })
    .onConflictDoUpdate((row) => ({ units: row.units + cash }));
}

export async function record({ context, event }: Handling, entry: Entry): Promise<void> {
  const {
    book = event.log.address,
    id,
    index = 0,
    part = 0n,
    toPart = part,
    from,
    to,
    ...rest
  } = entry;
  await context.db.insert(activity).values({
    fee: 0n,
    ...rest,
    id: `${event.id}-${String(index).padStart(5, "0")}`,
    book,
    assetId: id,
    from: from === zeroAddress ? null : from,
    to: to === zeroAddress ? null : to,
    part,
    toPart,
    timestamp: event.block.timestamp,
    transaction: event.transaction.hash,
  });
}

/** Books fungible units that move, are issued (`from` is zero) or are burned (`to` is zero). */
export async function moveUnits(
  handling: Handling,
  entry: Entry & { from: Address; to: Address },
): Promise<void> {
  const { id, from, to, amount, part = 0n } = entry;
  if (amount === 0n) return;
  if (from === zeroAddress) await refreshAsset(handling, id, amount);
  else await addUnits(handling, id, part, from, -amount);
  if (to === zeroAddress) await refreshAsset(handling, id, -amount);
  else await addUnits(handling, id, part, to, amount);
  await record(handling, entry);
  await enterMove(handling, entry);
}

export async function setGrant(
  { context, event }: Handling,
  {
    id = 0n,
    part = 0n,
    book = event.log.address,
    ...parties
  }: {
    book?: Address;
    scope: GrantScope;
    owner: Address;
    spender: Address;
    id?: bigint;
    part?: bigint;
  },
  live: boolean,
): Promise<void> {
  const key = { ...parties, book, id, part };
  if (live) await context.db.insert(grant).values(key).onConflictDoNothing();
  else await context.db.delete(grant, key);
}

async function addUnits(
  handling: Handling,
  id: bigint,
  part: bigint,
  holder: Address,
  change: bigint,
): Promise<void> {
  const { context, event } = handling;
  const key = { book: event.log.address, id, holder, part };
  const { units } = await context.db
    .insert(position)
    .values({ ...key, units: change })
    .onConflictDoUpdate((row) => ({ units: row.units + change }));
  if (units === 0n) await context.db.delete(position, key);
  await addStake(handling, id, holder, change);
}

async function standingColumns(
  handling: Handling,
  id: bigint,
): Promise<
  Pick<typeof asset.$inferSelect, "lastStatus" | "dueDate" | "settleDate" | "paid" | "changedAt">
> {
  const { status, dueDate, settleDate, paid } = await readStanding(
    readerOf(handling),
    handling.event.log.address,
    id,
  );
  return { lastStatus: status, dueDate, settleDate, paid, changedAt: handling.event.block.number };
}
