import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DUE, canClaim } from "../support/assets";
import { admin, alice, bob, by, carol } from "../support/chain";
import { DAY, day, travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import {
  Availability,
  costs,
  listed,
  loadMarket,
  lotOf,
  movesCash,
  offerOf,
} from "../support/market";
import { COUPONS, KINDS, PAYDAY } from "../support/positions";
import { dollars } from "../support/scrip";

async function onSale(kind) {
  const scrip = await loadMarket();
  return { ...scrip, asset: scrip[kind], sale: await listed(scrip, scrip[kind]) };
}

describe("a buyer, between review and purchase,", () => {
  for (const kind of KINDS) {
    it(`is refused ${kind}s at a higher price, and gets a lower one`, async () => {
      const { asset, sale } = await onSale(kind);
      const units = asset.units(100);
      const review = await sale.quote(units);
      await sale.change({ price: 980_001n });
      await reverts(sale.buyOn(review, units), "Repriced", 1n, 980_000n, 980_001n);
      await sale.change({ price: 970_000n });
      await movesCash(asset, () => sale.buyOn(review, units), [carol, -97]);
    });

    it(`is refused ${kind}s on which cash has been released`, async () => {
      const scrip = await loadMarket();
      const asset = scrip[kind];
      await travelTo(PAYDAY);
      const sale = await listed(scrip, asset);
      const review = await sale.quote(asset.units(100));
      await asset.pay(dollars(50));
      // All that a note pays includes principal, which ends the listing.
      if (kind === "note") await sale.isRefused("Ended", review);
      else await reverts(sale.buyOn(review, asset.units(100)), "ClaimShrank", 1n);
    });
  }

  it("is refused bonds whose coupon time alone has released", async () => {
    const { bond, sale } = await onSale("bond");
    await travelTo(COUPONS[0] - 1, DAY - 60);
    const review = await sale.quote(dollars(100));
    await bond.pay(dollars(25));
    assert.deepEqual(await sale.quote(dollars(100)), review);
    await travelTo(COUPONS[0]);
    await reverts(sale.buyOn(review, dollars(100)), "ClaimShrank", 1n);
  });

  it("is refused bonds that have been called", async () => {
    const { bond, sale } = await onSale("bond");
    const review = await sale.quote(dollars(100));
    await bond.announceCall(COUPONS[1]);
    await sale.isRefused("Ended", review);
  });

  // 360 of face earns 0.05 a day at 5%, and 0.06 at 6%. 15 April is the 90th day.
  for (const [kind, accrued, nextDay, twoDays] of [
    ["bond", 4.5, 357.35, 357.4],
    ["note", 5.4, 358.26, 358.32],
  ]) {
    it(`pays one more day's interest on ${kind}s after midnight, and never two`, async () => {
      const { asset, sale } = await onSale(kind);
      await travelTo(day("2030-04-15"), DAY - 60);
      const review = await sale.quote(dollars(360));
      assert.deepEqual([review.accrued, review.terms.maxTotal], [accrued, nextDay].map(dollars));
      await travelTo(day("2030-04-16"), DAY - 60);
      await movesCash(asset, () => sale.buyOn(review, dollars(360)), [carol, -nextDay]);

      const again = await onSale(kind);
      await travelTo(day("2030-04-17"));
      const late = again.sale.buyOn(review, dollars(360));
      await reverts(late, "CostsMore", 1n, dollars(twoDays), dollars(nextDay));
    });
  }

  it("gets through the midnight at which 30/360 adds three days", async () => {
    const { bond, sale } = await onSale("bond");
    await travelTo(day("2030-02-28"));
    const review = await sale.quote(dollars(360));
    costs(review, 352.8, 2.15, 0, 354.95);
    await travelTo(day("2030-03-01"));
    await movesCash(bond, () => sale.buyOn(review, dollars(360)), [carol, -355.1]);
  });
});

describe("a seller's stale listing", () => {
  it("cannot be lifted for a coupon that is due, until all of it is paid", async () => {
    const { bond, sale } = await onSale("bond");
    await travelTo(COUPONS[0] - 1, DAY - 60);
    const review = await sale.quote(dollars(500));
    await travelTo(COUPONS[0]);
    await sale.isRefused("Suspended", review);
    await bond.pay(dollars(25) - 1n);
    await sale.isRefused("Suspended");
    await bond.pay(1n);
    await sale.buy(dollars(500));
    await canClaim(bond, [alice, 15], [carol, 0]);
  });

  it("sells arrears once the seller renews it, until the next coupon is missed", async () => {
    const { bond, sale } = await onSale("bond");
    await travelTo(COUPONS[0] + 5);
    await sale.change({ price: 600_000n });
    await sale.buy(dollars(200));
    await travelTo(COUPONS[1]);
    await sale.isRefused("Suspended");
    await bond.pay(dollars(25));
    await sale.isRefused("Suspended");
    await canClaim(bond, [alice, 10], [carol, 5]);
  });

  it("cannot be lifted for a call premium; only a new listing sells called bonds", async () => {
    const scrip = await onSale("bond");
    const { bond, sale } = scrip;
    await bond.announceCall(COUPONS[0]);
    await sale.isRefused("Ended");
    await reverts(sale.change({}), "ListingUnavailable", 1n, Availability.Ended);
    const anew = await listed(scrip, bond, { price: 1_020_000n });
    await movesCash(bond, () => anew.buy(dollars(100)), [alice, 102]);
    await travelTo(COUPONS[0]);
    await anew.isRefused("Ended");
  });

  for (const [kind, owed] of [
    ["invoice", 1000],
    ["note", 1060],
  ]) {
    it(`of ${kind}s is suspended on the due date, and ends with repayment`, async () => {
      const { market, asset, sale } = await onSale(kind);
      await travelTo(DUE);
      await sale.isRefused("Suspended");
      await asset.pay(dollars(owed));
      await sale.isRefused("Ended");
      const listing = market.write.list([lotOf(asset), offerOf(asset)], by(alice));
      await reverts(listing, "AlreadySettled", asset.id);
    });
  }

  it("of bonds ends when any principal is repaid", async () => {
    const scrip = await loadMarket();
    await travelTo(day("2033-01-15"));
    await scrip.bond.pay(dollars(125));
    const sale = await listed(scrip, scrip.bond);
    await sale.is("Open", dollars(500));
    await scrip.bond.pay(dollars(100));
    await sale.isRefused("Ended");
  });

  it("ends when its invoice is cancelled", async () => {
    const { invoice, sale } = await onSale("invoice");
    await invoice.send(alice, admin, dollars(600));
    await invoice.send(bob, admin, dollars(400));
    await invoice.book.write.cancel([invoice.id]);
    await sale.isRefused("Ended");
  });
});
