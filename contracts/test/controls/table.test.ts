import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { alice, bob, networkHelpers } from "../support/chain";
import { now, travelTo } from "../support/dates";
import { eventsOf, reverts } from "../support/expect";
import { Availability, listed } from "../support/market";
import { COUPONS, KINDS, PAYDAY, createPositions } from "../support/positions";
import { dollars, fixture, fund } from "../support/scrip";
import { WAYS } from "./ways";

/** An allow-listed issuer. Each asset is on sale, and has cash for Alice and Bob to claim. */
const load = fixture(async (scrip) => {
  const positions = await createPositions(scrip);
  await positions.note.issue(alice, dollars(60));
  positions.note.otherNote = await scrip.notes.read.lastTokenId();
  await scrip.issuer.write.listInvestors([[alice, bob], maxUint256]);
  await scrip.issuer.write.setAllowListed([true]);
  await fund(scrip.usd, bob, scrip.market, dollars(1000));
  await travelTo(PAYDAY);
  for (const asset of Object.values(positions)) {
    await asset.pay(dollars(50));
    asset.sale = await listed(scrip, asset);
    asset.review = await asset.sale.quote(asset.units(100));
  }
  return positions;
});

const RESTRICTED = ({ asset }) => [
  "ListingUnavailable",
  asset.sale.listingId,
  Availability.Restricted,
];

const listUntil = ({ issuer }, account, until) => issuer.write.listInvestors([[account], until]);

const remove = (account) => (cell) => listUntil(cell, account, 0n);

const expire = (account) => async (cell) => {
  const until = (await now()) + 60n;
  await listUntil(cell, account, until);
  await networkHelpers.time.increaseTo(until);
};

const sender = {
  lift: (cell) => listUntil(cell, alice, maxUint256),
  binds: ({ way }) => way.from,
  error: () => ["ERC7943CannotSend", alice],
  onMarket: RESTRICTED,
};

const recipient = {
  lift: (cell) => listUntil(cell, bob, maxUint256),
  binds: ({ way }) => way.to,
  error: () => ["ERC7943CannotReceive", bob],
  claimant: bob,
};

const tooFew = ({ ids }, wanted, unfrozen) => [
  "ERC7943InsufficientUnfrozenBalance",
  alice,
  ...ids,
  wanted,
  unfrozen,
];

const CONTROLS = {
  "a pause": {
    apply: ({ asset }) => asset.book.write.setPaused([true]),
    lift: ({ asset }) => asset.book.write.setPaused([false]),
    binds: ({ way }) => !way.newBook,
    error: () => ["TransfersPaused"],
    onMarket: RESTRICTED,
  },
  "a sender off the list": { ...sender, apply: remove(alice) },
  "a recipient off the list": { ...recipient, apply: remove(bob) },
  "a sender's expired entry": { ...sender, apply: expire(alice) },
  "a recipient's expired entry": { ...recipient, apply: expire(bob) },
  "a freeze": {
    apply: ({ asset, held }) => asset.freeze(alice, held),
    lift: ({ asset }) => asset.freeze(alice, 0n),
    binds: ({ way }) => way.from,
    error: ({ asset, last }) =>
      asset.isNote
        ? ["ERC7943InsufficientUnfrozenBalance", alice, asset.tokenId]
        : tooFew(asset, last, 0n),
    onMarket: RESTRICTED,
  },
  // One base unit too many is frozen, and then just that one is thawed. A note is frozen whole, so
  // there it is the holder's other note.
  "a partial freeze": {
    apply: ({ asset, held, amount }) =>
      asset.isNote
        ? asset.book.write.setFrozenTokens([alice, asset.otherNote, true])
        : asset.freeze(alice, held - amount + 1n),
    lift: ({ asset, held, amount }) => asset.freeze(alice, held - amount),
    binds: ({ asset, way }) => way.from && !asset.isNote,
    error: ({ asset, last }) => tooFew(asset, last, last - 1n),
    onMarket: ({ asset, amount }) => [
      "LotOutOfRange",
      asset.sale.listingId,
      amount,
      1n,
      amount - 1n,
    ],
  },
};

async function claimAndTender({ asset, way }, holder) {
  const [cash, claimable] = await Promise.all([asset.cashOf(holder), asset.claimable(holder)]);
  assert.ok(claimable > 0n);
  await asset.claim(holder);
  assert.equal(await asset.cashOf(holder), cash + claimable);
  if (!asset.put || way.settled) return;
  const [tendered] = await eventsOf(asset.put(holder, 1n), asset.book);
  assert.deepEqual(tendered, ["Tendered", asset.id, holder, COUPONS[2], 1n]);
}

async function check(kind, way, control) {
  const scrip = await load();
  const asset = scrip[kind];
  const [held, amount, last] = [way.held, way.amount, way.last ?? way.amount].map(asset.units);
  const cell = { issuer: scrip.issuer, asset, way, held, amount, last };
  const [from, to] = [way.from ? alice : zeroAddress, way.to ? bob : zeroAddress];
  const allowed = () => asset.canTransfer(from, to, amount);
  const balances = () => [alice, bob].map(asset.unitsOf);
  const measure = () => Promise.all((way.measure ?? balances)(asset, scrip));

  await way.prepare?.(asset, scrip);
  const before = await measure();
  await control.apply(cell);
  await claimAndTender(cell, control.claimant ?? alice);
  if (control.binds(cell)) {
    assert.equal(await allowed(), false);
    const error = (way.onMarket && control.onMarket) || control.error;
    await reverts(way.move(asset, scrip), ...error(cell));
    await control.lift(cell);
  }
  if (!way.newBook) assert.equal(await allowed(), true);
  await way.move(asset, scrip);
  assert.deepEqual(
    (await measure()).map((value, index) => value - before[index]),
    way.change ?? [way.from ? -amount : 0n, way.to ? amount : 0n],
  );
}

describe("every control, against every way of moving value", () => {
  for (const kind of KINDS) {
    for (const [wayName, changes] of Object.entries(WAYS[kind])) {
      const way = { from: true, to: true, held: 600, amount: 100, ...changes };
      describe(`${kind}s: ${wayName}`, () => {
        for (const [name, control] of Object.entries(CONTROLS)) {
          const binds = control.binds({ way, asset: { isNote: kind === "note" } });
          const outcome = binds ? "stops it until lifted" : "does not stop it";
          it(`${name} ${outcome}, and never stops cash`, () => check(kind, way, control));
        }
      });
    }
  }
});
