import { and, eq, gt } from "ponder";
import { ponder } from "ponder:registry";
import { asset, issuer, offering, subscription } from "ponder:schema";
import { type Address, zeroAddress } from "viem";
import { exchangesAbi } from "../../lib/chain/generated/abis";
import { givenFor } from "../../lib/exchange/rules";
import { dayOfTimestamp } from "../../lib/finance/day";
import { ONE } from "../../lib/finance/scaled-cash";
import { type OfferingRef, readSubscription } from "../../lib/offering/reads";
import { type Stage, stageOf } from "../../lib/offering/rules";
import {
  addNonIncome,
  enterEarnings,
  enterExchanges,
  findNewAsset,
  type Rates,
  setCustodian,
  setHeld,
} from "./flows/exchanges";
import { principalOn } from "./flows/outstanding";
import { type HandlingOf, readerOf } from "./handling";
import { addConduct, setOwnHolder } from "./record/follow";
import { followCollection, followEscrow } from "./record/sales";
import { record } from "./store";

// An exchange offer is kept as an offering of the asset that is handed in. The books' own events move the units.

type OfExchange = HandlingOf<{ exchangeId: bigint }>;
type Row = typeof offering.$inferSelect;

ponder.on("Exchanges:ExchangeOpened", async (handling) => {
  const { db } = handling.context;
  const { book, id, escrow, terms } = handling.event.args;
  const old = await db.find(asset, { book, id });
  // Any contract can pose as a book of an earlier version.
  if (!old) return;
  const hasNewUnits = terms.newBook !== zeroAddress;
  const row = await db.insert(offering).values({
    ...{ ...keyOf(handling), book, id, escrow, isExchange: true },
    ...(hasNewUnits && { newBook: terms.newBook, newId: terms.newId }),
    ...{ arranger: zeroAddress, unclaimedFee: 0n, price: 0n },
    lastDay: dayOfTimestamp(terms.deadline),
    ended: false,
    hasMinimum: terms.minimum === 0n,
    holdsAsset: hasNewUnits,
    principalPerUnit: await principalOn(handling, old, ONE, terms.old.part),
    createdBy: handling.event.id,
  });
  await setCustodian(handling, row, true);
  if (hasNewUnits)
    await setOwnHolder(handling, { book: terms.newBook, id: terms.newId }, escrow, true);
  const amount = givenFor(terms.maximum, terms.cashRate);
  if (amount === 0n) return;
  const { funder } = await readState(handling);
  await record(handling, { type: "escrowed", book, id, from: funder, amount });
  // Time alone can fail the offer, and give the funder its cash back.
  await db
    .insert(subscription)
    .values({ ...keyOf(handling), account: funder, units: 0n, nonIncome: amount });
});

ponder.on(
  "Exchanges:Accepted",
  ifKnown(async (handling, row) => {
    const { account, units } = handling.event.args;
    await follow(handling, row, account, units);
  }),
);

ponder.on(
  "Exchanges:Returned",
  ifKnown(async (handling, row) => {
    const { account, units } = handling.event.args;
    await follow(handling, row, account, -units);
  }),
);

ponder.on(
  "Exchanges:Delivered",
  ifKnown(async (handling, row) => {
    const given = await findNewAsset(handling, row);
    if (given) await followCollection(handling, given, handling.event.args);
    await follow(handling, row, handling.event.args.account);
  }),
);

ponder.on(
  "Exchanges:ExchangeClosed",
  ifKnown(async (handling, row) => {
    const { db } = handling.context;
    const { accepted, cash } = handling.event.args;
    const { funder, terms } = await readState(handling);
    await db
      .update(offering, keyOf(handling))
      .set({ ended: true, closed: true, holdsAsset: false });
    await record(handling, { type: "exchanged", book: row.book, id: row.id, amount: accepted });
    const acceptances = await db.sql
      .select()
      .from(subscription)
      .where(
        and(
          eq(subscription.offerings, row.offerings),
          eq(subscription.offeringId, row.offeringId),
          gt(subscription.units, 0n),
        ),
      );
    await enterExchanges(handling, row, terms, acceptances);
    await addNonIncome(handling, row, funder, -cash);
    await follow(handling, row, funder);
    if (accepted > 0n) await addConduct(handling, row, { exchanges: 1 });
    const given = await findNewAsset(handling, row);
    if (!given) return;
    const due = acceptances.map(({ account, units }) => ({
      account,
      units: givenFor(units, terms.unitsRate),
    }));
    await followEscrow(handling, given, row.escrow, due);
    // What the new units that nobody took have earned is their issuer's admin's.
    const owner = await db.find(issuer, { address: given.issuer });
    if (owner) await follow(handling, row, owner.admin);
  }),
);

ponder.on(
  "Exchanges:ExchangeCancelled",
  ifKnown(async (handling) => {
    await handling.context.db.update(offering, keyOf(handling)).set({ ended: true });
  }),
);

ponder.on(
  "Exchanges:ExchangeReclaimed",
  ifKnown(async (handling, row) => {
    await handling.context.db
      .update(offering, keyOf(handling))
      .set({ ended: true, holdsAsset: false });
    await follow(handling, row, handling.event.args.to);
  }),
);

ponder.on(
  "Exchanges:ExchangePaid",
  ifKnown(async (handling, row) => {
    const { account, cash } = handling.event.args;
    await record(handling, {
      type: "forwarded",
      book: row.book,
      id: row.id,
      to: account,
      amount: cash,
    });
    await enterEarnings(handling, row, handling.event.args, (await readState(handling)).stage);
    await follow(handling, row, account);
  }),
);

/** Passes over the events of an exchange offer for an unknown book. */
function ifKnown<Of extends OfExchange>(
  handler: (handling: Of, row: Row) => Promise<void>,
): (handling: Of) => Promise<void> {
  return async (handling) => {
    const row = await handling.context.db.find(offering, keyOf(handling));
    if (row) await handler(handling, { ...row });
  };
}

function keyOf({ event }: OfExchange): OfferingRef {
  return { offerings: event.log.address, offeringId: event.args.exchangeId };
}

async function readState(
  handling: OfExchange,
): Promise<{ funder: Address; stage: Stage; terms: Rates; hasMinimum: boolean }> {
  const { offerings: address, offeringId } = keyOf(handling);
  const call = {
    address,
    abi: exchangesAbi,
    functionName: "exchangeOf",
    args: [offeringId],
  } as const;
  const { funder, stage, terms, counted } = await readerOf(handling).readContract(call);
  return { funder, stage: stageOf(stage), terms, hasMinimum: counted >= terms.minimum };
}

/** Keeps the account's row for as long as the escrow has units or cash for it. `handedIn` is by this event. */
async function follow(
  handling: OfExchange,
  row: Row,
  account: Address,
  handedIn = 0n,
): Promise<void> {
  const { db } = handling.context;
  const key = { ...keyOf(handling), account };
  const [{ newUnits, claimable }, { stage, hasMinimum }] = await Promise.all([
    readSubscription(readerOf(handling), { ...key, isExchange: true }, account),
    readState(handling),
  ]);
  const { units, nonIncome } = await db
    .insert(subscription)
    .values({ ...key, units: handedIn })
    .onConflictDoUpdate((before) => ({ units: before.units + handedIn }));
  await db.update(offering, keyOf(handling)).set({ hasMinimum });
  const held = stage === "closed" ? newUnits : units;
  const waits = held + claimable + nonIncome > 0n;
  await setHeld(handling, row, account, stage, waits ? held : null);
  if (!waits) await db.delete(subscription, key);
}
