// What a sale adds to an asset's prices, and to its issuer's record.
import { and, eq } from "ponder";
import { type offering, subscription, trade } from "ponder:schema";
import { type Address, getAddress } from "viem";
import { min, sum } from "../../../lib/finance/money";
import { INSTRUMENTS } from "../../../lib/instruments";
import { costOf } from "../../../lib/offering/rules";
import type { Handling } from "../handling";
import { addConduct, changeHolders, setOwnHolder } from "./follow";
import { type AssetRow, isOwn } from "./own";

type Offering = typeof offering.$inferSelect;
type Subscriber = Pick<typeof subscription.$inferSelect, "account" | "units">;
type Deal = Pick<typeof trade.$inferSelect, "part" | "price" | "cash">;

/** An offering prices face in parts of 10^18, and a listing in parts per million. */
const OFFERING_PARTS_PER_PPM = 10n ** 12n;

export async function followPurchase(
  handling: Handling,
  sold: AssetRow,
  { buyer, primary, ...deal }: Deal & { buyer: Address; primary: boolean },
): Promise<void> {
  await addTrade(handling, sold, deal);
  if (primary && !(await isOwn(handling, sold.issuer, buyer)))
    await addConduct(handling, sold, { raised: deal.cash });
}

/** From now on the escrow holds for the subscribers. Returns those that are the issuer's people. */
export async function followEscrow(
  handling: Handling,
  sold: AssetRow,
  escrow: Address,
  subscribers: readonly Subscriber[],
): Promise<Subscriber[]> {
  const own: Subscriber[] = [];
  for (const one of subscribers) if (await isOwn(handling, sold.issuer, one.account)) own.push(one);
  await changeHolders(handling, sold, () => ({
    ownSubscriptions: Object.fromEntries(
      own.map(({ account, units }) => [getAddress(account), `${units}`]),
    ),
  }));
  await setOwnHolder(handling, sold, escrow, false);
  return own;
}

export async function followClose(
  handling: Handling,
  sold: AssetRow,
  { offerings, offeringId, escrow, price }: Offering,
  { proceeds, fee }: { proceeds: bigint; fee: bigint },
): Promise<void> {
  const subscribers = await handling.context.db.sql
    .select()
    .from(subscription)
    .where(and(eq(subscription.offerings, offerings), eq(subscription.offeringId, offeringId)));
  const own = await followEscrow(handling, sold, escrow, subscribers);
  const ownCash = sum(own.map(({ units }) => costOf(units, price)));
  await addConduct(handling, sold, { raised: proceeds - min(proceeds, ownCash) });
  await addTrade(handling, sold, {
    part: 0n,
    price: INSTRUMENTS[sold.kind].unit ? price : price / OFFERING_PARTS_PER_PPM,
    cash: proceeds + fee,
  });
}

/** The subscriber has taken these units out of the escrow. */
export async function followCollection(
  handling: Handling,
  sold: AssetRow,
  { account, units }: Subscriber,
): Promise<void> {
  const subscriber = getAddress(account);
  const held = sold.ownSubscriptions[subscriber];
  if (held === undefined) return;
  await changeHolders(handling, sold, ({ ownSubscriptions }) => ({
    ownSubscriptions: { ...ownSubscriptions, [subscriber]: `${BigInt(held) - units}` },
  }));
}

async function addTrade({ context, event }: Handling, sold: AssetRow, deal: Deal): Promise<void> {
  await context.db.insert(trade).values({
    ...{ ...deal, id: event.id, book: sold.book, assetId: sold.id },
    part: INSTRUMENTS[sold.kind].partsAlike ? 0n : deal.part,
    timestamp: event.block.timestamp,
  });
}
