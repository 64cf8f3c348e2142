// A late sum earns 0.1% a day here, so that each figure can be checked by eye.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DEBTS, DUE, canClaim, stands, stillOwes } from "../support/assets";
import { option } from "../support/bonds";
import { admin, alice, bob, carol } from "../support/chain";
import { TODAY, travelTo } from "../support/dates";
import { REMEDIES, owes, puttable, seriesOf } from "../support/defaults";
import { outOfRange, reverts } from "../support/expect";
import { factored, inBothCurrencies, loadFactoring, PER_PERIOD } from "../support/factoring";
import { Availability, listed } from "../support/market";
import { COUPONS } from "../support/positions";
import { Status, dollars, loadScrip } from "../support/scrip";
import { FLOATER, QUARTERS, loanOf, percent } from "../support/tables";

const [D1, D2] = COUPONS;

for (const { name, create } of DEBTS) {
  const load = async () => create(await loadScrip(), undefined, { onDefault: REMEDIES });

  describe(`late interest on ${name}`, () => {
    it("runs through the grace days, is paid first, and earns none itself", async () => {
      const asset = await load();
      await travelTo(DUE, 86_000);
      await owes(asset, 1060, 0);
      await travelTo(DUE + 10);
      await stands(asset, { status: Status.Overdue });
      await owes(asset, 1070.6, 10.6);
      await asset.pay(dollars(5.6));
      await travelTo(DUE + 20);
      await owes(asset, 1075.6, 15.6);
      await asset.pay(dollars(545.6));
      await travelTo(DUE + 30);
      await stillOwes(asset, [DUE, 535.3]);
      await asset.pay(dollars(535.3));
      await travelTo(DUE + 40);
      await stands(asset, { status: Status.Settled });
      await canClaim(asset, [alice, 651.9], [bob, 434.6]);
    });

    it("travels with the arrears until it is paid", async () => {
      const asset = await load();
      await travelTo(DUE + 10);
      await asset.pay(dollars(10.6));
      await travelTo(DUE + 20);
      await asset.send(alice, carol, dollars(600));
      await travelTo(DUE + 30);
      await asset.pay(dollars(1081.2));
      await canClaim(asset, [alice, 6.36], [carol, 648.72], [bob, 436.72]);
    });

    it("does not run on cash that was paid in time, though nobody claims it", async () => {
      const asset = await load();
      await asset.pay(dollars(1000));
      await travelTo(DUE + 1000);
      await owes(asset, 120, 60);
    });

    for (const key of ["usd", "eur"]) {
      it(`is cleared by the sum shown, to the base unit of ${key}`, async () => {
        const scrip = await loadScrip();
        const face = 1234n * 10n ** BigInt(await scrip[key].read.decimals()) + 1n;
        const onDefault = { ...REMEDIES, lateRatePpm: 123_457 };
        const asset = await create(scrip, [[alice, face]], { currency: scrip[key], onDefault });
        await travelTo(DUE + 37);
        const down = (face * 106n * (365_000_000n + 123_457n * 37n)) / (100n * 365_000_000n);
        await stands(asset, { due: down + 1n });
        await reverts(asset.pay(down + 2n), "Overpayment", asset.id, down + 2n, down + 1n);
        await asset.pay(down);
        await stands(asset, { status: Status.Defaulted, due: 1n });
        await asset.pay(1n);
        await stands(asset, { status: Status.Settled });
        assert.equal(await asset.claimable(alice), down);
      });
    }

    it("is at most 100% a year", async () => {
      const onDefault = { ...REMEDIES, lateRatePpm: 1_000_001 };
      const creating = create(await loadScrip(), undefined, { onDefault });
      await outOfRange(creating, "lateRatePpm", 1_000_001, 0, 1_000_000);
    });
  });
}

describe("late interest on a series", () => {
  it("runs on each coupon from its own date, and the oldest is paid first", async () => {
    const asset = await seriesOf(await loadScrip());
    // The first is 194 days late, and the second 10.
    await travelTo(D2 + 10);
    await owes(asset, 55.1, 5.1);
    await asset.pay(dollars(29.85));
    await owes(asset, 25.25, 0.25);
    await stands(asset, { status: Status.Overdue, dueDate: D2 });
    await asset.pay(dollars(5.25));
    await travelTo(D2 + 20);
    await owes(asset, 20.2, 0.2);
  });

  it("is part of what a call takes", async () => {
    const asset = await seriesOf(await loadScrip(), { calls: option(30, [D2, 1_020_000]) });
    await travelTo(D1 + 20);
    await asset.announceCall(D2);
    await stands(asset, { status: Status.Called, paid: dollars(1070.5) });
    await travelTo(D2 + 50);
    await canClaim(asset, [alice, 642.3], [bob, 428.2]);
  });

  it("ends with units that the issuer retires", async () => {
    const asset = await seriesOf(await loadScrip(), { holdings: { [alice]: 600, [admin]: 400 } });
    await travelTo(D1 + 100);
    await asset.retire(dollars(400));
    await owes(asset, 16.5, 1.5);
  });

  it("comes before a put date's coupon, and that before the put's price", async () => {
    const asset = await seriesOf(await loadScrip(), puttable([D1, 100]));
    await travelTo(D1 - 10);
    await asset.put(alice, dollars(600));
    await travelTo(D1 + 10);
    await owes(asset, 631.25, 6.25);
    await asset.pay(dollars(6.25));
    await canClaim(asset, [alice, 6.15], [bob, 0.1]);
    await asset.pay(dollars(25));
    await canClaim(asset, [alice, 21.15], [bob, 10.1]);
    await travelTo(D1 + 20);
    await asset.pay(dollars(606));
    await asset.redeem(alice, dollars(200));
    await travelTo(D1 + 30);
    await asset.redeem(alice);
    assert.equal(await asset.cashOf(alice), dollars(627.15));
    await owes(asset, 0, 0);
  });

  it("goes to each tender by what that one lacks, wherever it is forced to", async () => {
    const asset = await seriesOf(await loadScrip(), puttable([D1, 100]));
    await travelTo(D1 - 10);
    await asset.put(alice, dollars(600));
    await asset.pay(dollars(325));
    await asset.put(bob, dollars(400));
    // Alice lacks 300, and Bob 400. They get their late interest, and half of the rest.
    await travelTo(D1 + 10);
    await asset.pay(dollars(357));
    await travelTo(D1 + 15);
    await asset.book.write.forcedTransfer([bob, carol, asset.id, dollars(200)]);
    await canClaim(asset, [alice, 468], [bob, 214], [carol, 0]);
    await travelTo(D1 + 20);
    await owes(asset, 353.5, 3.5);
    await asset.pay(dollars(353.5));
    await canClaim(asset, [alice, 619.5], [bob, 315], [carol, 101]);
  });

  it("comes before a table's interest, and that before its instalment", async () => {
    const asset = await loanOf(await loadScrip(), {}, { onDefault: REMEDIES });
    await travelTo(QUARTERS[0] + 10);
    await owes(asset, 272.7, 2.7);
    await asset.pay(dollars(122.7));
    const { perUnit } = await asset.book.read.principalOf([asset.id]);
    assert.equal((perUnit + 10n ** 6n) / percent(1), 90n);
    await travelTo(QUARTERS[0] + 20);
    await owes(asset, 151.5, 1.5);
  });

  it("comes before a put's price when the instalment of its date is partly paid", async () => {
    const [date] = QUARTERS;
    const asset = await loanOf(
      await loadScrip(),
      {},
      { onDefault: REMEDIES, ...puttable([date, 100]) },
    );
    await travelTo(date - 10);
    await asset.put(alice, dollars(600));
    // The interest, and half of both the instalment of 250 and the price of 450.
    await asset.pay(dollars(370));
    await travelTo(date + 10);
    await asset.pay(dollars(3.5));
    await owes(asset, 350, 0);
    await canClaim(asset, [alice, 315], [bob, 58.5]);
  });

  it("runs on a floating row at its fixing, not at the cap", async () => {
    const asset = await loanOf(await loadScrip(), FLOATER, { onDefault: REMEDIES });
    await asset.pay(dollars(20));
    await asset.fix(2, 30_000);
    await travelTo(QUARTERS[1] + 10);
    await owes(asset, 10.1, 0.1);
  });
});

describe("late interest on an invoice", () => {
  const LATE = { lateRatePpm: REMEDIES.lateRatePpm };

  inBothCurrencies((decimals, load) => {
    it(`is paid before any principal, most senior first, ${decimals}`, async () => {
      const asset = await load(LATE);
      await travelTo(TODAY + 40);
      await asset.owes({ debtorOwes: 101_000, lateOwed: 1000, debtorStatus: Status.Overdue });
      await asset.pay(500);
      await asset.splits([alice, 500], [admin, 0]);
      await travelTo(TODAY + 50);
      await asset.owes({ owed: [91_300, 10_200] });
      await asset.pay(46_500);
      await asset.splits([alice, 46_800], [admin, 200]);
      await asset.send(alice, bob, asset.cash(90_000));
      await travelTo(TODAY + 60);
      await stands(asset, { due: asset.cash(55_550) });
      await asset.pay(55_550);
      await stands(asset, { status: Status.Settled });
      await asset.splits([alice, 46_800], [bob, 45_450], [admin, 10_300]);
    });
  });

  it("is owed under recourse, and from then to the issuer", async () => {
    const financing = { ...PER_PERIOD, ...LATE, recourseDate: TODAY + 45 };
    const tranches = [[[alice, 90_000]], [[bob, 10_000]]];
    const asset = await factored(await loadFactoring(), financing, { tranches });
    await travelTo(TODAY + 45);
    // The advance, a fee of 6,000, and 15 days on the advance alone.
    await asset.costs(() => asset.payAsIssuer(), 97_350);
    await travelTo(TODAY + 55);
    await asset.owes({ debtorOwes: 102_500, recoverable: 98_310, owed: [0, 4190] });
    await asset.pay(102_500);
    await asset.splits([alice, 97_350], [admin, 98_310], [bob, 4190]);
  });

  it("goes back to the issuer only after the whole senior", async () => {
    const tranches = [[[alice, 90_000]]];
    const financing = { ...LATE, recourseDate: TODAY + 40 };
    const asset = await factored(await loadFactoring(), financing, { tranches });
    await travelTo(TODAY + 40);
    await asset.payAsIssuer(900);
    await asset.pay(900);
    await asset.splits([alice, 1800], [admin, 0]);
    await asset.pay(90_000);
    await asset.splits([alice, 90_900], [admin, 900]);
  });

  it("keeps a reserve that the fee has used up from being bought for nothing", async () => {
    const scrip = await loadFactoring();
    const terms = { dueDate: TODAY + 120 };
    const { book, id, cash } = await factored(scrip, { ...PER_PERIOD, ...LATE }, terms);
    const approve = (spender) => book.write.setApprovalForAll([spender, true]);
    const sale = await listed(
      scrip,
      { book, id, part: 2n, units: cash, approve },
      { seller: admin },
    );
    await travelTo(TODAY + 91);
    await reverts(sale.quote(cash(500)), "ListingUnavailable", sale.listingId, Availability.Ended);
  });

  it("stops on a credited sum, but is not credited itself", async () => {
    const asset = await factored(await loadFactoring(), LATE);
    await travelTo(TODAY + 40);
    await asset.credit(10_000);
    await travelTo(TODAY + 50);
    await asset.owes({ debtorOwes: 91_900, owed: [91_800, 100] });
  });
});
