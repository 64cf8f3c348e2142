// Keeps the records up to date as assets are paid and change hands.
import { asset, conduct, income } from "ponder:schema";
import { type Address, getAddress } from "viem";
import type { Kind } from "../../../lib/assets";
import { dayOfTimestamp } from "../../../lib/finance/day";
import { ONE_SHARE } from "../../../lib/finance/deeds";
import { findAsset } from "../flows/ledger";
import type { Handling } from "../handling";
import { followDebt } from "./debts";
import { followInvoice } from "./invoices";
import { type AssetRow, isOwn, ownUnits } from "./own";

type Key = Pick<AssetRow, "book" | "id">;

/** Each takes reads of the chain. Any more count as outsiders, as second wallets would. */
const MOST_OWN_HOLDERS = 20;

const FOLLOWERS: Record<Kind, typeof followDebt | undefined> = {
  invoice: followInvoice,
  note: followDebt,
  bond: followDebt,
  share: undefined,
};

/** Call whenever what an asset owes changes, or how much of it outsiders hold. */
export async function followAsset(handling: Handling, row: AssetRow): Promise<void> {
  await FOLLOWERS[row.kind]?.(handling, row);
}

/**
 * A holder is one of the issuer's people if it was one when it got its first units. So an issuer
 * cannot hide arrears by appointing its creditors, nor earn a record by dismissing its agents.
 */
export async function followStake(
  handling: Handling,
  key: Key,
  account: Address,
  [before, now]: readonly [bigint, bigint],
): Promise<void> {
  const row = await findAsset(handling, key.id, key.book);
  if (row.ownHolders.includes(getAddress(account)))
    return setOwnHolder(handling, key, account, now > 0n);
  // On version 1 an exchange offer's escrow is an agent, but the units in it are their holders'.
  if (row.custodians.includes(getAddress(account))) return;
  const isNew = before === 0n && now > 0n && row.ownHolders.length < MOST_OWN_HOLDERS;
  if (isNew && (await isOwn(handling, row.issuer, account)))
    await setOwnHolder(handling, key, account, true);
}

export async function setOwnHolder(
  handling: Handling,
  key: Key,
  account: Address,
  isOwnHolder: boolean,
): Promise<void> {
  const holder = getAddress(account);
  await changeHolders(handling, key, ({ ownHolders }) => ({
    ownHolders: [...ownHolders.filter((one) => one !== holder), ...(isOwnHolder ? [holder] : [])],
  }));
}

export async function changeHolders(
  handling: Handling,
  { book, id }: Key,
  change: (row: AssetRow) => Partial<Pick<AssetRow, "ownHolders" | "ownSubscriptions">>,
): Promise<void> {
  await followAsset(handling, await handling.context.db.update(asset, { book, id }).set(change));
}

/** Adds to the record of the asset's issuer: `{ exchanges: 1 }`. */
export async function addConduct(
  handling: Handling,
  key: Key,
  {
    raised = 0n,
    exchanges = 0,
    forced = 0,
    recoveries = 0,
  }: Partial<Omit<typeof conduct.$inferSelect, "issuer" | "currency" | "decimals">>,
): Promise<void> {
  const found = await handling.context.db.find(asset, { book: key.book, id: key.id });
  // A forced transfer of nothing can name any id.
  if (!found) return;
  const { issuer, currency, decimals } = found;
  await handling.context.db
    .insert(conduct)
    .values({ issuer, currency, decimals, raised, exchanges, forced, recoveries })
    .onConflictDoUpdate((row) => ({
      raised: row.raised + raised,
      exchanges: row.exchanges + exchanges,
      forced: row.forced + forced,
      recoveries: row.recoveries + recoveries,
    }));
}

/** A distribution that reaches no outsider is no part of a share's yield. */
export async function addIncome(handling: Handling, cash: bigint): Promise<void> {
  const { context, event } = handling;
  const row = await findAsset(handling, 0n);
  if ((await ownUnits(handling, row)) >= row.supply) return;
  const perShare = (cash * ONE_SHARE) / row.supply;
  await context.db
    .insert(income)
    .values({ book: row.book, day: dayOfTimestamp(event.block.timestamp), perShare })
    .onConflictDoUpdate((earlier) => ({ perShare: earlier.perShare + perShare }));
}
