// The flows of a holder that accepts an exchange offer. Its old units count as its own until the close.
import { asset, type offering, subscription } from "ponder:schema";
import { type Address, getAddress, isAddressEqual } from "viem";
import { givenFor } from "../../../lib/exchange/rules";
import { min } from "../../../lib/finance/money";
import { ONE, toCashDown } from "../../../lib/finance/scaled-cash";
import { isUndecided, type Stage } from "../../../lib/offering/rules";
import type { Handling } from "../handling";
import { enterClaim, redirectClaim } from "./claims";
import { type Asset, changeLedger, enter, findAsset } from "./ledger";
import { principalOn } from "./outstanding";

type Exchange = typeof offering.$inferSelect;
type Acceptance = typeof subscription.$inferSelect;

export interface Rates {
  old: { part: bigint };
  cashRate: bigint;
  unitsRate: bigint;
}

export async function findNewAsset(
  handling: Handling,
  { newBook, newId }: Exchange,
): Promise<Asset | undefined> {
  return newBook && newId !== null ? findAsset(handling, newId, newBook) : undefined;
}

/** While it is set, moves of the old asset into and out of the escrow make no flows. */
export async function setCustodian(
  { context }: Handling,
  { book, id, escrow }: Exchange,
  holdsForOthers: boolean,
): Promise<void> {
  const address = getAddress(escrow);
  await context.db.update(asset, { book, id }).set(({ custodians }) => ({
    custodians: [
      ...custodians.filter((one) => one !== address),
      ...(holdsForOthers ? [address] : []),
    ],
  }));
}

/** At the close: each holder parts with its old units for the cash, and has the new ones from now on. */
export async function enterExchanges(
  handling: Handling,
  row: Exchange,
  terms: Rates,
  acceptances: readonly Acceptance[],
): Promise<void> {
  const { db } = handling.context;
  const [old, given] = [
    await findAsset(handling, row.id, row.book),
    await findNewAsset(handling, row),
  ];
  // A debt that is wholly retired has no payments left to ask about.
  const perUnit = (await principalOn(handling, old, ONE, terms.old.part)) || row.principalPerUnit;
  await setCustodian(handling, row, false);
  if (given)
    await db.update(asset, { book: given.book, id: given.id }).set({ deliverer: row.escrow });

  for (const { account: holder, units } of acceptances) {
    const [cash, newUnits] = [givenFor(units, terms.cashRate), givenFor(units, terms.unitsRate)];
    await enter(handling, old, {
      type: "exchanged",
      holder,
      cash,
      principal: -toCashDown(units * perUnit),
    });
    await changeLedger(handling, old, holder, () => ({ escrowed: null }));
    await addNonIncome(handling, row, holder, cash);
    if (!given || newUnits === 0n) continue;
    await enter(handling, given, {
      type: "carried",
      holder,
      principal: await principalOn(handling, given, newUnits),
    });
    await changeLedger(handling, given, holder, () => ({ escrowed: newUnits }));
  }
}

/** Changes how much of the account's cash in the escrow is the offer's own, which no asset has earned. */
export async function addNonIncome(
  { context }: Handling,
  { offerings, offeringId }: Exchange,
  account: Address,
  cash: bigint,
): Promise<void> {
  const key = { offerings, offeringId, account };
  if (await context.db.find(subscription, key))
    await context.db
      .update(subscription, key)
      .set(({ nonIncome }) => ({ nonIncome: nonIncome + cash }));
}

/**
 * What units have earned in the escrow. One claim can have both assets' cash, which then counts as the
 * new one's. Call before the account's row is dropped.
 */
export async function enterEarnings(
  handling: Handling,
  row: Exchange,
  { account, to, cash }: { account: Address; to: Address; cash: bigint },
  stage: Stage,
): Promise<void> {
  const { offerings, offeringId } = row;
  const held = await handling.context.db.find(subscription, { offerings, offeringId, account });
  const offered = isUndecided(stage) ? 0n : min(cash, held?.nonIncome ?? 0n);
  await addNonIncome(handling, row, account, -offered);
  if (cash === offered) return;
  const given = stage === "closed" ? await findNewAsset(handling, row) : undefined;
  const of = given && given.paid > 0n ? given : await findAsset(handling, row.id, row.book);
  await enterClaim(handling, of, account, cash - offered);
  if (!isAddressEqual(to, account)) await redirectClaim(handling, of, account, to);
}

/** `held` is what the escrow has for the account: new units once it has closed, and otherwise old ones. */
export async function setHeld(
  handling: Handling,
  row: Exchange,
  account: Address,
  stage: Stage,
  held: bigint | null,
): Promise<void> {
  const of =
    stage === "closed"
      ? await findNewAsset(handling, row)
      : await findAsset(handling, row.id, row.book);
  if (of) await changeLedger(handling, of, account, () => ({ escrowed: held }));
}
