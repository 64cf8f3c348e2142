import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { admin, alice, bob, by, carol, stranger } from "../support/chain";
import { DAY, LAST_DAY, TODAY, nextBlockAt, secondsOf, travelTo } from "../support/dates";
import { emits, outOfRange, reverts } from "../support/expect";
import { Availability, listed, loadMarket, lotOf, movesCash, offerOf } from "../support/market";
import { KINDS } from "../support/positions";
import { Kind, MAX_FACE, dollars, fund } from "../support/scrip";
import { createShare, shares } from "../support/shares";

for (const kind of KINDS) {
  describe(`a listing of ${kind}s`, () => {
    async function load(changes = () => ({})) {
      const scrip = await loadMarket();
      const asset = scrip[kind];
      const sale = await listed(scrip, asset, changes(asset.units));
      return { ...scrip, asset, sale, units: asset.units, id: sale.listingId };
    }

    it("is recorded and announced, and leaves the units with the seller", async () => {
      const { market, [kind]: asset } = await loadMarket();
      const [lot, offer] = [lotOf(asset), offerOf(asset, { buyer: carol })];
      await emits(market.write.list([lot, offer], by(alice)), market, [
        "Listed",
        1n,
        alice,
        lot,
        offer,
      ]);
      const listing = await market.read.listingOf([1n]);
      assert.deepEqual([listing.seller, listing.lot, listing.offer], [alice, lot, offer]);
      assert.equal(listing.kind, Kind[kind[0].toUpperCase() + kind.slice(1)]);
      assert.equal(await asset.unitsOf(alice), asset.units(600));
    });

    it("fills in parts, swapping units for cash and leaving neither in the Market", async () => {
      const { market, asset, sale, units, id } = await load();
      const first = () =>
        emits(sale.buy(units(100)), market, [
          "Bought",
          id,
          carol,
          units(100),
          dollars(98),
          0n,
          false,
        ]);
      await movesCash(asset, first, [carol, -98], [alice, 98]);
      await sale.is("Open", units(400));
      await reverts(
        sale.quote(units(400) + 1n),
        "LotOutOfRange",
        id,
        units(400) + 1n,
        1n,
        units(400),
      );
      await movesCash(asset, () => sale.buy(units(400)), [carol, -392], [alice, 392]);
      const held = await Promise.all([alice, carol, market.address].map(asset.unitsOf));
      assert.deepEqual(held, [units(100), units(500), 0n]);
      assert.equal(await asset.cashOf(market.address), 0n);
      await sale.isRefused("Closed");
    });

    it("moves nothing if the buyer cannot pay", async () => {
      const { market, usd, asset, sale, units } = await load();
      await fund(usd, bob, market, dollars(97));
      await reverts(
        sale.buy(units(100), bob),
        "ERC20InsufficientBalance",
        bob,
        dollars(97),
        dollars(98),
      );
      assert.equal(await asset.unitsOf(bob), units(400));
      await sale.is("Open", units(500));
    });

    it("keeps to its minimum lot, but for the last of the units", async () => {
      const { sale, units, id } = await load((of) => ({ minLot: of(200) }));
      const [least, review] = [units(200), await sale.quote(units(200))];
      await reverts(
        sale.buyOn(review, least - 1n),
        "LotOutOfRange",
        id,
        least - 1n,
        least,
        units(500),
      );
      await sale.buy(units(450));
      await reverts(sale.quote(units(49)), "LotOutOfRange", id, units(49), units(50), units(50));
      await sale.buy(units(50));
      await sale.is("Closed");
    });

    it("can be bought to the last second of its expiry, and renewed after it", async () => {
      const { sale, units } = await load(() => ({ expiry: TODAY }));
      await travelTo(TODAY, DAY - 10);
      const review = await sale.quote(units(100));
      await nextBlockAt(secondsOf(TODAY + 1) - 1n);
      await sale.buyOn(review, units(100));
      await travelTo(TODAY + 1);
      await sale.isRefused("Expired");
      await sale.change({ expiry: TODAY + 1, units: units(400) });
      await sale.is("Open", units(400));
    });

    it("sells only to its sole buyer, and never to its seller", async () => {
      const { asset, sale, units, id } = await load(() => ({ buyer: carol }));
      await reverts(sale.buy(units(1), bob), "NotSoleBuyer", id, carol);
      await reverts(sale.buy(units(1), alice), "OwnListing");
      await sale.buy(units(1));
      assert.equal(await asset.unitsOf(carol), units(1));
    });

    it("is changed and cancelled by its seller alone, and stays cancelled", async () => {
      const { market, asset, sale, units, id } = await load();
      const changes = { price: 950_000n, units: units(200) };
      await reverts(sale.change(changes, admin), "NotSeller", id, admin);
      await reverts(sale.cancel(stranger), "NotSeller", id, stranger);
      await emits(sale.change(changes), market, ["ListingChanged", id, offerOf(asset, changes)]);
      await movesCash(asset, () => sale.buy(units(100)), [alice, 95]);
      await sale.is("Open", units(100));
      await emits(sale.cancel(), market, ["ListingCancelled", id]);
      await sale.isRefused("Closed");
      await reverts(sale.change({}), "ListingUnavailable", id, Availability.Closed);
    });

    it("offers only the units that the seller still has", async () => {
      const { asset, sale, units } = await load((of) => ({ minLot: of(100) }));
      await asset.send(alice, bob, units(500));
      await sale.is("Open", units(100));
      await asset.send(alice, bob, 1n);
      await sale.isRefused("UnitsGone");
    });

    it("offers only what is approved", async () => {
      const { market, asset, sale, units } = await load((of) => ({ minLot: of(100) }));
      await asset.approve(market.address, units(100));
      await sale.is("Open", units(100));
      await asset.approve(market.address, 0n);
      await sale.isRefused("NotApproved");
      if (kind === "share") return;
      await asset.setOperator(market.address);
      await sale.buy(units(500));
      assert.equal(await asset.unitsOf(carol), units(500));
    });

    it("is restricted by a pause, a freeze or the investor list", async () => {
      const { issuer, asset, sale, units } = await load();
      await asset.book.write.setPaused([true]);
      await sale.is("Restricted");
      await asset.book.write.setPaused([false]);
      await asset.freeze(alice, units(600));
      await sale.is("Restricted");
      await reverts(sale.change({}), "CannotSell", units(500), 0n);
      await asset.freeze(alice, 0n);
      await sale.is("Open", units(500));
      await issuer.write.setAllowListed([true]);
      await sale.is("Restricted");
    });

    it("refuses an offer that makes no sense, naming the term", async () => {
      const { market, [kind]: asset } = await loadMarket();
      const { units } = asset;
      const list = (changes) =>
        market.write.list([lotOf(asset), offerOf(asset, changes)], by(alice));
      const [field, most] = kind === "share" ? ["price", MAX_FACE] : ["pricePpm", 10_000_000n];
      await outOfRange(list({ units: 0n }), "units", 0, 1, MAX_FACE);
      await outOfRange(list({ minLot: 0n }), "minLot", 0, 1, units(500));
      await outOfRange(list({ minLot: units(501) }), "minLot", units(501), 1, units(500));
      await outOfRange(list({ price: 0n }), field, 0, 1, most);
      await outOfRange(list({ price: most + 1n }), field, most + 1n, 1, most);
      await outOfRange(list({ expiry: TODAY - 1 }), "expiry", TODAY - 1, TODAY, LAST_DAY);
      await reverts(list({ buyer: alice }), "OwnListing");
      await reverts(list({ units: units(600) + 1n }), "CannotSell", units(600) + 1n, units(600));
    });
  });
}

describe("the Market", () => {
  it("knows no listing that was never made", async () => {
    const { market } = await loadMarket();
    await reverts(market.read.availabilityOf([0n]), "UnknownListing", 0n);
    await reverts(market.write.cancel([1n]), "UnknownListing", 1n);
  });

  it("does not offer tendered bonds", async () => {
    const scrip = await loadMarket();
    const sale = await listed(scrip, scrip.bond);
    await scrip.bond.put(alice, dollars(450));
    await sale.is("Open", dollars(150));
    await scrip.bond.put(alice, dollars(150));
    await sale.isRefused("UnitsGone");
  });

  it("carries deeds with shares, up to the deed limit in one purchase", async () => {
    const scrip = await loadMarket();
    const pair = await createShare(scrip, { symbol: "WHARF" });
    const approve = (spender, units) => pair.share.write.approve([spender, units]);
    const asset = { book: pair.share, id: 0n, part: 0n, units: shares, approve };
    const sale = await listed(scrip, asset, { seller: admin, units: shares(5000) });
    await sale.buy(shares(2.5));
    await pair.holds(carol, 2.5, [1, 2]);
    await reverts(sale.buy(shares(1000.5)), "TooManyDeeds", 1001n, 1000n);
    await pair.setExempt(carol, true);
    await sale.buy(shares(4997.5));
    await pair.holds(carol, 5000, []);
  });
});
