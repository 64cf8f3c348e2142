import assert from "node:assert/strict";
import { maxUint256, zeroAddress, zeroHash } from "viem";
import { admin, alice, bob, by, contractAt, networkHelpers, stranger } from "./chain";
import { DEADLINE, newAsset, offeringsOf, Stage } from "./offerings";
import { createPositions } from "./positions";
import { withPowers } from "./powers";
import { dollars, fixture, fund } from "./scrip";

const PRICED = 10n ** 18n;

/** Lets `operator` move all that `account` has in the position's book. */
export function approveAll({ book, kind }, account, operator) {
  if (kind === "posing") return;
  if (kind === "share") return book.write.approve([operator, maxUint256], by(account));
  const approve = kind === "bond" ? book.write.setApprovalFor : book.write.setApprovalForAll;
  return approve([operator, true], by(account));
}

/** The `Lot` of Alice or of Bob in a position of `positions.ts`. */
export const lotOf = ({ book, id, part, isNote }, account = alice) => ({
  book: book.address,
  id,
  part: isNote && account === bob ? part + 1n : part,
});

/** For each whole unit of `old`: `cash` dollars, and `units` whole units of `next`. */
export const exchangeTerms = (old, { next, cash = 0, units = 0, ...changes }) => ({
  old: { ...lotOf(old), ...(old.isNote && { part: 0n }) },
  newBook: next?.book.address ?? zeroAddress,
  newId: next?.id ?? 0n,
  unitsRate: next ? (next.units(units) * PRICED) / old.units(1) : 0n,
  cashRate: (dollars(cash) * PRICED) / old.units(1),
  minimum: 0n,
  maximum: old.units(1000),
  deadline: DEADLINE,
  documentHash: zeroHash,
  ...changes,
});

/** Opens an exchange, which Alice and Bob can accept. Its verbs count in whole old units. */
export async function exchanged({ exchanges }, old, deal) {
  const { read, write } = exchanges;
  await write.open([exchangeTerms(old, deal)]);
  const exchangeId = await read.exchangeCount();
  const state = () => read.exchangeOf([exchangeId]);
  const { escrow, fingerprint } = await state();
  for (const account of [alice, bob]) await approveAll(old, account, exchanges.address);
  const expire = (late = 1n) => networkHelpers.time.increaseTo(DEADLINE + late);
  const close = () => write.close([exchangeId], by(stranger));
  return {
    exchangeId,
    escrow,
    fingerprint,
    state,
    expire,
    close,
    succeed: () => expire().then(close),
    accept: (account, count) =>
      write.accept(
        [exchangeId, lotOf(old, account).part, old.units(count), fingerprint],
        by(account),
      ),
    withdraw: (account, count) => write.withdraw([exchangeId, old.units(count)], by(account)),
    cancel: (account = admin) => write.cancel([exchangeId], by(account)),
    reclaim: (account = admin) => write.reclaim([exchangeId], by(account)),
    collect: (account) => write.collect([exchangeId, account], by(stranger)),
    claimable: (account) => read.claimable([exchangeId, account]),
    is: async (name) => assert.equal((await state()).stage, Stage[name]),

    /** Delivers to each `[account, dollars]` pair, and asserts that it got that cash and none is left. */
    async pays(...pairs) {
      const accounts = pairs.map(([account]) => account);
      const balances = () => Promise.all(accounts.map(old.cashOf));
      const before = await balances();
      await write.settle([exchangeId, accounts], by(stranger));
      assert.deepEqual(
        (await balances()).map((cash, index) => cash - before[index]),
        pairs.map(([, cash]) => dollars(cash)),
      );
      assert.equal((await old.cashOf(escrow)) + (await old.claimable(escrow)), 0n);
    },
  };
}

/** A position of each kind, which says its `kind`. */
export async function namedPositions(scrip) {
  const positions = Object.entries(await createPositions(scrip));
  return Object.fromEntries(positions.map(([kind, position]) => [kind, { ...position, kind }]));
}

/** `exchanges`, an Enforceable position of each kind, and `next`: a bond that is all the admin's. */
export const loadExchanges = fixture(async (base) => {
  const scrip = { ...(await withPowers(base, "Enforceable")), offerings: await offeringsOf(base) };
  const exchanges = await contractAt("Exchanges", await base.registry.read.EXCHANGES());
  await fund(base.usd, admin, exchanges, dollars(10_000));
  return {
    ...scrip,
    ...(await namedPositions(scrip)),
    exchanges,
    next: await newAsset(scrip, "bond"),
  };
});
