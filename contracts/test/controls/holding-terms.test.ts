// An asset's least holding, multiple, most and resale date, against every way of moving it.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { invoiceOf } from "../support/assets";
import { admin, alice, bob, by, carol, networkHelpers, stranger } from "../support/chain";
import { DAY, LAST_DAY, TODAY, nextBlockAt, secondsOf, travelTo } from "../support/dates";
import { emits, outOfRange, reverts } from "../support/expect";
import { listed } from "../support/market";
import {
  NO_HOLDING_TERMS,
  OFFERABLE,
  hasUnits,
  loadOfferable,
  offered,
  subscribed,
} from "../support/offerings";
import { KINDS, createPositions } from "../support/positions";
import { withPowers } from "../support/powers";
import { MAX_FACE, dollars, fixture, fund } from "../support/scrip";
import { WAYS } from "./ways";

const RESALE = TODAY + 90;

const setTerms = ({ book, id }, terms, account = admin) =>
  book.write.setHoldingTerms([id, { ...NO_HOLDING_TERMS, ...terms }], by(account));

/** Moves units between Alice and Bob, so that each still has one note. */
function shift(asset, from, count) {
  const { isNote, book, tokenId, units } = asset;
  if (!isNote) return asset.send(from, from === alice ? bob : alice, units(count));
  const ids = from === alice ? [tokenId, tokenId + 1n] : [tokenId + 1n, tokenId];
  return book.write.transferFrom([...ids, units(count)], by(from));
}

/** Alice is an agent, and holds all of each Enforceable asset. */
const loadSole = fixture(async (base) => {
  const scrip = await withPowers(base, "Enforceable");
  const positions = await createPositions(scrip);
  await scrip.issuer.write.setAgent([alice, true]);
  await fund(scrip.usd, bob, scrip.market, dollars(1000));
  for (const asset of Object.values(positions)) await shift(asset, bob, 400);
  return { ...scrip, ...positions };
});

/** An asset with these terms, of which Alice, who is no agent, has 600 and Bob 400. */
async function withTerms(kind, termsOf) {
  const scrip = await loadSole();
  const asset = scrip[kind];
  await setTerms(asset, termsOf(asset.units), alice);
  await shift(asset, alice, 400);
  await scrip.issuer.write.setAgent([alice, false]);
  return { ...scrip, asset };
}

const betweenHolders = (kind) =>
  Object.entries(WAYS[kind]).filter(([, way]) => way.from !== false && way.to !== false);

for (const kind of KINDS) {
  describe(`holding terms of ${kind}s`, () => {
    for (const [name, way] of betweenHolders(kind)) {
      const { amount = 100, last = amount } = way;

      it(`bind the way "${name}"`, async () => {
        async function attempt(termsOf, meanwhile) {
          const scrip = await withTerms(kind, termsOf);
          const { asset } = scrip;
          if (way.onMarket) {
            asset.sale = await listed(scrip, asset);
            asset.review = await asset.sale.quote(asset.units(100));
          }
          await way.prepare?.(asset, scrip);
          await meanwhile?.(asset);
          await way.move(asset, scrip);
          return asset;
        }
        const { units } = (await loadSole())[kind];
        const reached = units(400 + amount);

        const locked = attempt(() => ({ resaleFrom: RESALE }));
        await reverts(locked, "ResaleLocked", RESALE);
        const capped = attempt(() => ({ most: reached - 1n }));
        await reverts(capped, "AboveMostHolding", bob, reached, reached - 1n);
        // Such a way moves all that Alice has.
        if (amount < 600) {
          const stepped = attempt(() => ({ multiple: units(400) }));
          await reverts(stepped, "NotAMultiple", units(last), units(400));
          const floored = attempt(
            () => ({ least: units(400) }),
            (asset) => shift(asset, alice, 200),
          );
          await reverts(floored, "BelowLeastHolding", alice, units(400 - last), units(400));
        }

        const allowing = {
          least: units(400),
          multiple: units(1),
          most: reached,
          resaleFrom: TODAY,
        };
        await hasUnits(await attempt(() => allowing), [bob, 400 + amount]);
      });
    }

    it("let a whole holding pass the least and the multiple, but no part of it", async () => {
      const { asset } = await withTerms(kind, (units) => ({
        least: units(400),
        multiple: units(400),
      }));
      const { units } = asset;
      await reverts(
        asset.send(alice, carol, units(400)),
        "BelowLeastHolding",
        alice,
        units(200),
        units(400),
      );
      await asset.send(alice, carol, units(600));
      await hasUnits(asset, [carol, 600]);
    });

    it("hold a new holder to the least", async () => {
      const { asset } = await withTerms(kind, (units) => ({ least: units(100) }));
      const least = asset.units(100);
      await reverts(
        asset.send(alice, carol, least - 1n),
        "BelowLeastHolding",
        carol,
        least - 1n,
        least,
      );
      await asset.send(alice, carol, least);
      await asset.send(alice, carol, 1n);
    });

    it("allow resale from the first second of its day", async () => {
      const { asset } = await withTerms(kind, () => ({ resaleFrom: RESALE }));
      await travelTo(RESALE - 1, DAY - 10);
      assert.equal(await asset.canTransfer(alice, bob, 1n), false);
      await nextBlockAt(secondsOf(RESALE) - 1n);
      await reverts(asset.send(alice, bob, 1n), "ResaleLocked", RESALE);
      await asset.send(alice, bob, 1n);
      assert.equal(await asset.canTransfer(alice, bob, 1n), true);
    });

    it("are in canTransfer, for any amount", async () => {
      const { asset } = await withTerms(kind, (units) => ({
        least: units(200),
        multiple: units(100),
        most: units(700),
      }));
      const can = (to, count) => asset.canTransfer(alice, to, asset.units(count));
      assert.deepEqual([await can(carol, 600), await can(bob, 600)], [true, false]);
      if (asset.isNote) {
        await asset.send(alice, alice, dollars(50));
        assert.equal(await can(carol, 550), false);
        return;
      }
      const answers = [can(carol, 200), can(carol, 100), can(carol, 250), can(carol, 500)];
      assert.deepEqual(await Promise.all(answers), [true, false, false, false]);
      assert.equal(await asset.canTransfer(alice, bob, maxUint256), false);
    });

    it("bind a forced transfer by size, but not by date", async () => {
      const { asset } = await withTerms(kind, (units) => ({
        least: units(100),
        most: units(700),
        resaleFrom: RESALE,
      }));
      const { units } = asset;
      const tooMany = ["AboveMostHolding", bob, units(1000), units(700)];
      await reverts(asset.force(alice, bob, units(600)), ...tooMany);
      if (asset.isNote) await asset.send(alice, alice, units(50));
      const tooFew = ["BelowLeastHolding", alice, units(50), units(100)];
      await reverts(asset.force(alice, carol, units(550)), ...tooFew);
      if (asset.isNote)
        await asset.book.write.merge([[asset.tokenId + 2n], asset.tokenId], by(alice));
      await asset.force(alice, carol, units(600));
      await hasUnits(asset, [carol, 600]);
    });

    it("do not stop a recovery", async () => {
      const terms = (units) => ({ most: units(700), resaleFrom: RESALE });
      const { issuer, asset } = await withTerms(kind, terms);
      const { book, id, tokenId, units } = asset;
      await issuer.write.announceRecovery([book.address, alice, bob]);
      await networkHelpers.time.increase(30 * DAY);
      const args = { note: [id, alice, [tokenId]], share: [alice, units(600)] }[kind];
      await book.write.recover(args ?? [id, alice], by(bob));
      await hasUnits(asset, [bob, 1000]);
    });

    it("are set once, by an agent that holds everything", async () => {
      const scrip = await loadSole();
      const asset = scrip[kind];
      const { book, id } = asset;
      const terms = { least: 1n, multiple: 1n, most: 9n, resaleFrom: RESALE };
      await reverts(setTerms(asset, terms), "NotSoleHolder", id, admin);
      await reverts(setTerms({ book, id: 7n }, terms, alice), "UnknownAsset", 7n);
      await emits(setTerms(asset, terms, alice), book, ["HoldingTermsSet", id, terms]);
      assert.deepEqual(await book.read.holdingTermsOf([id]), terms);
      await reverts(setTerms(asset, {}, alice), "HoldingTermsFixed", id);
    });

    it("cannot be set once anyone else has a base unit", async () => {
      const { [kind]: asset } = await loadSole();
      await asset.send(alice, carol, 1n);
      await reverts(setTerms(asset, { least: 1n }, alice), "NotSoleHolder", asset.id, alice);
    });

    it("spoil a purchase that was reviewed without them", async () => {
      const scrip = await loadSole();
      const { market, [kind]: asset } = scrip;
      const { terms } = await (await listed(scrip, asset)).quote(1n);
      const { lot } = await market.read.listingOf([1n]);
      const fingerprint = await market.read.fingerprintOf([1n]);
      const review = { lot, fingerprint, status: 0, deadline: maxUint256, terms };
      await setTerms(asset, { resaleFrom: LAST_DAY }, alice);
      await reverts(market.write.buyAsReviewed([1n, 1n, review], by(bob)), "NotAsReviewed", 1n);
    });
  });
}

describe("holding terms", () => {
  it("name the one that is out of range", async () => {
    const { bond } = await loadSole();
    for (const [field, value, least, highest, others] of [
      ["most", MAX_FACE + 1n, 1, MAX_FACE],
      ["least", 10n, 0, 9, { most: 9n }],
      ["multiple", 10n, 0, 9, { most: 9n }],
      ["resaleFrom", LAST_DAY + 1, 0, LAST_DAY],
    ])
      await outOfRange(
        setTerms(bond, { [field]: value, ...others }, alice),
        field,
        value,
        least,
        highest,
      );
  });

  for (const kind of ["note", "bond"]) {
    it(`bind a tap of a ${kind}, but not its redemption`, async () => {
      const terms = { least: dollars(100), multiple: dollars(50), most: dollars(450) };
      const { asset } = await withTerms(kind, () => ({ ...terms, resaleFrom: LAST_DAY }));
      await reverts(
        asset.issue(carol, dollars(50)),
        "BelowLeastHolding",
        carol,
        dollars(50),
        terms.least,
      );
      await reverts(asset.issue(carol, dollars(110)), "NotAMultiple", dollars(110), terms.multiple);
      await reverts(
        asset.issue(bob, dollars(100)),
        "AboveMostHolding",
        bob,
        dollars(500),
        terms.most,
      );
      await asset.issue(carol, dollars(100));
      await asset.issue(admin, dollars(500));
      await travelTo(TODAY + 1200);
      await asset.pay((await asset.standing()).due);
      await asset.redeem(carol);
      await hasUnits(asset, [carol, 0]);
    });
  }

  it("count all of an owner's notes together, and let it split them freely", async () => {
    const { asset } = await withTerms("note", () => ({ least: dollars(100), most: dollars(600) }));
    await asset.send(alice, alice, 1n);
    await asset.send(alice, bob, dollars(100));
    await asset.send(alice, bob, dollars(100));
    await reverts(
      asset.send(alice, bob, 1n),
      "AboveMostHolding",
      bob,
      dollars(600) + 1n,
      dollars(600),
    );
  });

  it("apply to each tranche of an invoice by itself, and to no other invoice", async () => {
    const scrip = await loadSole();
    const own = [[admin, dollars(500)]];
    const shared = await invoiceOf(scrip, [own, [[stranger, 1n]]]);
    await reverts(setTerms(shared, { most: 1n }), "NotSoleHolder", shared.id, admin);
    const asset = await invoiceOf(scrip, [own, own]);
    await setTerms(asset, { most: dollars(100) });
    for (const subId of [1n, 2n]) await asset.send(admin, bob, dollars(100), subId);
    await reverts(
      asset.send(admin, bob, 1n, 2n),
      "AboveMostHolding",
      bob,
      dollars(100) + 1n,
      dollars(100),
    );
    await shared.send(admin, bob, dollars(500));
  });

  for (const kind of OFFERABLE) {
    it(`of a ${kind} bind subscriptions, and its delivery is no resale`, async () => {
      const scrip = await loadOfferable();
      const { [kind]: asset } = scrip;
      const [least, multiple, most] = [100, 50, 400].map(asset.units);
      await setTerms(asset, { least, multiple, most, resaleFrom: RESALE });
      const offering = await subscribed(scrip, asset);
      const { units } = asset;
      await reverts(offering.subscribe(carol, 50), "BelowLeastHolding", carol, units(50), least);
      await reverts(offering.withdraw(bob, 150), "BelowLeastHolding", bob, units(50), least);
      await reverts(offering.subscribe(carol, 120), "NotAMultiple", units(120), multiple);
      await reverts(offering.subscribe(alice, 50), "AboveMostHolding", alice, units(450), most);
      await offering.succeed();
      await offering.collect(alice);
      await reverts(asset.send(alice, bob, least), "ResaleLocked", RESALE);

      await travelTo(RESALE);
      await asset.send(alice, bob, units(250));
      await offering.collect(bob);
      await hasUnits(asset, [bob, 400], [offering.escrow, 50]);
      await reverts(offering.collect(bob), "AboveMostHolding", bob, units(450), most);
      await asset.send(bob, alice, units(50));
      await offering.collect(bob);
      await hasUnits(asset, [alice, 200], [bob, 400]);
    });

    it(`of a ${kind} let the issuer take back a failed offering's units`, async () => {
      const scrip = await loadOfferable();
      const { [kind]: asset } = scrip;
      const size = asset.units(300);
      await setTerms(asset, { least: size, multiple: size, most: size, resaleFrom: RESALE });
      const offering = await offered(scrip, asset);
      await offering.cancel();
      await offering.reclaim();
      await hasUnits(asset, [admin, 1000]);
    });
  }
});
