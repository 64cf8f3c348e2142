import { ponder } from "ponder:registry";
import { asset, issuer, offering, subscription } from "ponder:schema";
import { type Address, isAddressEqual, zeroAddress } from "viem";
import { exchangesAbi } from "../../lib/chain/generated/abis";
import { givenFor } from "../../lib/exchange/rules";
import { dayOfTimestamp } from "../../lib/finance/day";
import { type OfferingRef, readSubscription } from "../../lib/offering/reads";
import { isUndecided, type Stage, stageOf } from "../../lib/offering/rules";
import { type HandlingOf, readerOf } from "./handling";
import { record } from "./store";

// An exchange offer is kept as an offering of the asset that is handed in. The books' own events move the units.

type OfExchange = HandlingOf<{ exchangeId: bigint }>;
type Row = typeof offering.$inferSelect;

ponder.on("Exchanges:ExchangeOpened", async (handling) => {
  const { db } = handling.context;
  const { book, id, escrow, terms } = handling.event.args;
  // Any contract can pose as a book of an earlier version.
  if (!(await db.find(asset, { book, id }))) return;
  const hasNewUnits = terms.newBook !== zeroAddress;
  await db.insert(offering).values({
    ...{ ...keyOf(handling), book, id, escrow, isExchange: true, arranger: zeroAddress },
    ...(hasNewUnits && { newBook: terms.newBook, newId: terms.newId }),
    lastDay: dayOfTimestamp(terms.deadline),
    ended: false,
    holdsAsset: hasNewUnits,
    createdBy: handling.event.id,
  });
  const amount = givenFor(terms.maximum, terms.cashRate);
  if (amount === 0n) return;
  const { funder } = await readState(handling);
  await record(handling, { type: "escrowed", book, id, from: funder, amount });
  await follow(handling, funder);
});

ponder.on(
  "Exchanges:Accepted",
  ifKnown((handling) => follow(handling, handling.event.args.account)),
);

ponder.on(
  "Exchanges:Returned",
  ifKnown((handling) => follow(handling, handling.event.args.account)),
);

ponder.on(
  "Exchanges:Delivered",
  ifKnown((handling) => follow(handling, handling.event.args.account)),
);

ponder.on(
  "Exchanges:ExchangeClosed",
  ifKnown(async (handling, { book, id, newBook, newId }) => {
    const { db } = handling.context;
    await db.update(offering, keyOf(handling)).set({ ended: true, holdsAsset: false });
    await record(handling, { type: "exchanged", book, id, amount: handling.event.args.accepted });
    await follow(handling, (await readState(handling)).funder);
    // What the new units that nobody took have earned is their issuer's admin's.
    const given =
      newBook && newId !== null ? await db.find(asset, { book: newBook, id: newId }) : null;
    const owner = given && (await db.find(issuer, { address: given.issuer }));
    if (owner) await follow(handling, owner.admin);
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
  ifKnown(async (handling) => {
    await handling.context.db
      .update(offering, keyOf(handling))
      .set({ ended: true, holdsAsset: false });
    await follow(handling, handling.event.args.to);
  }),
);

ponder.on(
  "Exchanges:ExchangePaid",
  ifKnown(async (handling, { book, id }) => {
    const { account, cash } = handling.event.args;
    await record(handling, { type: "forwarded", book, id, to: account, amount: cash });
    await follow(handling, account);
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
): Promise<{ funder: Address; stage: Stage; hasCash: boolean }> {
  const { offerings: address, offeringId } = keyOf(handling);
  const call = {
    address,
    abi: exchangesAbi,
    functionName: "exchangeOf",
    args: [offeringId],
  } as const;
  const { funder, stage, terms } = await readerOf(handling).readContract(call);
  return { funder, stage: stageOf(stage), hasCash: terms.cashRate > 0n };
}

/** Keeps the account's row for as long as the escrow has units or cash for it, or may come to. */
async function follow(handling: OfExchange, account: Address): Promise<void> {
  const { db } = handling.context;
  const key = { ...keyOf(handling), account };
  const [{ units, newUnits, claimable }, { funder, stage, hasCash }] = await Promise.all([
    readSubscription(readerOf(handling), { ...key, isExchange: true }, account),
    readState(handling),
  ]);
  const waits = (stage === "closed" ? newUnits : units) + claimable > 0n;
  // Time alone can fail the offer, and give the funder its cash back.
  const mayWait = hasCash && isUndecided(stage) && isAddressEqual(account, funder);
  if (waits || mayWait)
    await db
      .insert(subscription)
      .values({ ...key, units })
      .onConflictDoUpdate({ units });
  else await db.delete(subscription, key);
}
