import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { parseEther } from "viem";
import { canClaim, invoiceOf } from "../support/assets";
import { admin, agent, alice, bob, by, carol } from "../support/chain";
import { day, travelTo } from "../support/dates";
import { emits } from "../support/expect";
import { costs, listed, loadMarket, movesCash } from "../support/market";
import { COUPONS, KINDS, POSITIONS } from "../support/positions";
import { dollars, fund } from "../support/scrip";
import { shares } from "../support/shares";

describe("a purchase's price", () => {
  it("adds a bond's interest since the last coupon, which stays with the seller", async () => {
    const scrip = await loadMarket();
    const { bond } = scrip;
    const sale = await listed(scrip, bond);
    await bond.pay(dollars(50));
    await travelTo(day("2030-10-15"));
    // 400 at 98%, and 90 of 360 days at 5%.
    costs(await sale.quote(dollars(400)), 392, 5, 0, 397);
    await movesCash(bond, () => sale.buy(dollars(400)), [carol, -397], [alice, 397]);
    await canClaim(bond, [alice, 15], [carol, 0]);
    await travelTo(COUPONS[1]);
    await canClaim(bond, [alice, 20], [carol, 10]);
    costs(await sale.quote(dollars(100)), 98, 0, 0, 98);
  });

  it("adds a note's interest since its start", async () => {
    const scrip = await loadMarket();
    const sale = await listed(scrip, scrip.note);
    await travelTo(day("2030-05-15"));
    // 120 of 360 days at 6%.
    costs(await sale.quote(dollars(300)), 294, 6, 0, 300);
    await movesCash(scrip.note, () => sale.buy(dollars(300)), [carol, -300], [alice, 300]);
  });

  it("takes an invoice's percentage of the unpaid face of its tranche", async () => {
    const scrip = await loadMarket();
    const tranches = [[[bob, dollars(100)]], [[alice, dollars(900)]]];
    const invoice = await invoiceOf(scrip, tranches);
    const approve = (spender, units) =>
      invoice.book.write.approve([spender, invoice.id, 2n, units], by(alice));
    const sale = await listed(scrip, { ...invoice, part: 2n, units: dollars, approve });
    await invoice.pay(dollars(100));
    costs(await sale.quote(dollars(300)), 294, 0, 0, 294);
    // A third of the junior tranche is paid, so 300 of it is still owed 200.
    await invoice.pay(dollars(300));
    await movesCash(invoice, () => sale.buy(dollars(300)), [carol, -196], [alice, 196]);
    await invoice.pay(dollars(600));
    await canClaim(invoice, [alice, 700], [carol, 200]);
  });

  it("is per whole share, and the seller keeps the income paid while it was listed", async () => {
    const scrip = await loadMarket();
    const sale = await listed(scrip, scrip.share, { price: dollars(12.4) });
    await scrip.share.pay(dollars(100));
    await movesCash(scrip.share, () => sale.buy(shares(2.5)), [carol, -31], [alice, 31]);
    await canClaim(scrip.share, [alice, 60], [carol, 0]);
  });

  for (const kind of KINDS) {
    it(`is rounded up, so that no sliver of ${kind}s is free`, async () => {
      const scrip = await loadMarket();
      const sale = await listed(scrip, scrip[kind], { price: 1n });
      assert.equal((await sale.quote(1n)).total, 1n);
    });
  }

  it("is exact in a currency of 18 decimals", async () => {
    const scrip = await loadMarket();
    const bond = await POSITIONS.bond(scrip, { currency: scrip.eur });
    await bond.issue(alice, parseEther("400"));
    const sale = await listed(scrip, bond, { units: parseEther("400") });
    await fund(scrip.eur, carol, scrip.market, parseEther("397"));
    await travelTo(day("2030-04-15"));
    await sale.buy(parseEther("400"));
    assert.deepEqual([await bond.cashOf(alice), await bond.cashOf(carol)], [parseEther("397"), 0n]);
  });
});

describe("the resale fee", () => {
  async function withFee(kind, seller) {
    const scrip = await loadMarket();
    const symbol = kind === "share" ? { symbol: "FEE" } : {};
    const asset = await POSITIONS[kind](scrip, { holder: seller, resaleFeeBps: 250, ...symbol });
    return { ...scrip, asset, sale: await listed(scrip, asset, { seller }) };
  }

  for (const kind of KINDS) {
    it(`on ${kind}s comes out of the seller's part, and goes to the admin`, async () => {
      const { market, asset, sale } = await withFee(kind, alice);
      const units = asset.units(400);
      const event = ["Bought", 1n, carol, units, dollars(392), dollars(9.8), false];
      const buy = () => emits(sale.buy(units), market, event);
      await movesCash(asset, buy, [carol, -392], [alice, 382.2], [admin, 9.8], [market.address, 0]);
    });

    it(`is not taken on the issuer's own sale of ${kind}s`, async () => {
      const { market, asset, sale } = await withFee(kind, agent);
      const units = asset.units(400);
      const buy = () =>
        emits(sale.buy(units), market, ["Bought", 1n, carol, units, dollars(392), 0n, true]);
      await movesCash(asset, buy, [carol, -392], [agent, 392], [admin, 0]);
    });
  }

  it("is not taken on accrued interest", async () => {
    const { asset, sale } = await withFee("bond", alice);
    await travelTo(day("2030-04-15"));
    const review = await sale.quote(dollars(400));
    costs(review, 392, 5, 9.8, 397);
    assert.equal(review.terms.maxTotal, dollars(397.055555));
    await movesCash(
      asset,
      () => sale.buy(dollars(400)),
      [carol, -397],
      [alice, 387.2],
      [admin, 9.8],
    );
  });

  it("stays with the admin when it is the buyer", async () => {
    const { market, usd, asset, sale } = await withFee("bond", alice);
    await fund(usd, admin, market, 0n);
    await movesCash(asset, () => sale.buy(dollars(400), admin), [admin, -382.2], [alice, 382.2]);
  });
});
