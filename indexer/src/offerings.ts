import { ponder } from "ponder:registry";
import { asset, offering, subscription } from "ponder:schema";
import type { Address } from "viem";
import { offeringsAbi } from "../../lib/chain/generated/abis";
import { type OfferingRef, readSubscription } from "../../lib/offering/reads";
import { dayOfTimestamp } from "../../lib/finance/day";
import { ONE } from "../../lib/finance/scaled-cash";
import type { ActivityType } from "../../lib/index/schemas";
import { findAsset } from "./flows/ledger";
import { principalOn } from "./flows/outstanding";
import { enterForwarded, enterRefund, enterSubscription, setEscrowed } from "./flows/subscriptions";
import { type HandlingOf, readerOf } from "./handling";
import { setOwnHolder } from "./record/follow";
import { followClose, followCollection } from "./record/sales";
import { addRaised, record } from "./store";

// The books' own events move the units. These handlers keep the cash, and who waits for what.

type OfOffering = HandlingOf<{ offeringId: bigint }>;
type Row = typeof offering.$inferSelect;

ponder.on("Offerings:OfferingOpened", async (handling) => {
  const { book, id, escrow, terms } = handling.event.args;
  await handling.context.db.insert(offering).values({
    ...{ ...keyOf(handling), book, id, escrow },
    arranger: terms.arranger,
    price: terms.price,
    lastDay: dayOfTimestamp(terms.deadline),
    ended: false,
    hasMinimum: terms.minimum === 0n,
    holdsAsset: true,
    principalPerUnit: await principalOn(handling, await findAsset(handling, id, book), ONE),
    unclaimedFee: 0n,
    createdBy: handling.event.id,
  });
  await setOwnHolder(handling, { book, id }, escrow, true);
});

ponder.on("Offerings:Subscribed", async (handling) => {
  const { account, units, cash } = handling.event.args;
  await recordCash(handling, "subscribed", { from: account }, cash);
  await enterSubscription(handling, await find(handling), account, { units, cash: -cash });
  await checkMinimum(handling);
  await follow(handling, account);
});

ponder.on("Offerings:Withdrawn", async (handling) => {
  const { account, units, cash } = handling.event.args;
  await recordCash(handling, "unsubscribed", { to: account }, cash);
  await enterSubscription(handling, await find(handling), account, { units: -units, cash });
  await checkMinimum(handling);
  await follow(handling, account);
});

ponder.on("Offerings:OfferingClosed", async (handling) => {
  const { payee, proceeds, fee } = handling.event.args;
  const closed = await change(handling, {
    ended: true,
    closed: true,
    holdsAsset: false,
    unclaimedFee: fee,
  });
  const { book, id, arranger, escrow } = closed;
  const sold = await handling.context.db.find(asset, { book, id });
  if (!sold) throw new Error(`Offering ${handling.event.args.offeringId} is of no known asset.`);
  await addRaised(handling, sold, proceeds);
  await handling.context.db.update(asset, { book, id }).set({ deliverer: escrow });
  await followClose(handling, sold, closed, { proceeds, fee });
  await recordCash(handling, "raised", { to: payee }, proceeds);
  await follow(handling, payee);
  if (fee > 0n) await follow(handling, arranger);
});

ponder.on("Offerings:OfferingCancelled", async (handling) => {
  await change(handling, { ended: true });
});

ponder.on("Offerings:UnitsReclaimed", async (handling) => {
  await change(handling, { ended: true, holdsAsset: false });
  await follow(handling, handling.event.args.to);
});

ponder.on("Offerings:Collected", async (handling) => {
  const { db } = handling.context;
  const { account, units } = handling.event.args;
  const row = await db.find(offering, keyOf(handling));
  const sold = row && (await db.find(asset, { book: row.book, id: row.id }));
  if (sold) await followCollection(handling, sold, { account, units });
  await follow(handling, account);
});

ponder.on("Offerings:EscrowPaid", async (handling) => {
  const { account, refund, income } = handling.event.args;
  await recordCash(handling, "refunded", { to: account }, refund);
  await recordCash(handling, "forwarded", { to: account, index: 1 }, income);
  const row = await find(handling);
  if (refund > 0n) await enterRefund(handling, row, account, refund);
  await follow(handling, account);
  await enterForwarded(handling, row, handling.event.args);
});

function keyOf({ event }: OfOffering): OfferingRef {
  return { offerings: event.log.address, offeringId: event.args.offeringId };
}

async function find(handling: OfOffering): Promise<Row> {
  const row = await handling.context.db.find(offering, keyOf(handling));
  if (!row) throw new Error(`Offering ${handling.event.args.offeringId} was never opened.`);
  return { ...row };
}

function change(handling: OfOffering, columns: Partial<Row>): Promise<Row> {
  return handling.context.db.update(offering, keyOf(handling)).set(columns);
}

async function checkMinimum(handling: OfOffering): Promise<void> {
  const { offerings: address, offeringId } = keyOf(handling);
  const { counted, terms } = await readerOf(handling).readContract({
    address,
    abi: offeringsAbi,
    functionName: "offeringOf",
    args: [offeringId],
  });
  await change(handling, { hasMinimum: counted >= terms.minimum });
}

async function recordCash(
  handling: OfOffering,
  type: ActivityType,
  entry: { from?: Address; to?: Address; index?: number },
  amount: bigint,
): Promise<void> {
  if (amount === 0n) return;
  const row = await find(handling);
  await record(handling, { ...entry, type, book: row.book, id: row.id, amount });
}

/** Keeps the account's row for as long as the escrow has units or cash for it. */
async function follow(handling: OfOffering, account: Address): Promise<void> {
  const { db } = handling.context;
  const key = { ...keyOf(handling), account };
  const { units, claimable } = await readSubscription(readerOf(handling), key, account);
  await setEscrowed(handling, await find(handling), account, units + claimable > 0n ? units : null);
  if (units + claimable === 0n) await db.delete(subscription, key);
  else
    await db
      .insert(subscription)
      .values({ ...key, units })
      .onConflictDoUpdate({ units });
}
