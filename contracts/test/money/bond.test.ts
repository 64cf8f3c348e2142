import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { bondOf, canClaim, stands, stillOwes } from "../support/assets";
import { MATURITY } from "../support/bonds";
import { admin, alice, bob, carol, receiptOf } from "../support/chain";
import { day, travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { Status, dollars, fixture, loadScrip } from "../support/scrip";

const [FIRST, SECOND, THIRD] = ["2030-07-15", "2031-01-15", "2031-07-15"].map(day);

/** The 15th, so many months after January 2030. */
const month = (count) => Date.UTC(2030, count, 15) / 86_400_000;

/** Alice holds 600 and Bob 400, so that each coupon of 25 brings them 15 and 10. */
const load = fixture(async (scrip) => ({
  asset: await bondOf(scrip, [
    [alice, dollars(600)],
    [bob, dollars(400)],
  ]),
}));

describe("a bond's coupons", () => {
  it("go to whoever holds on the date if funded early, and on payment if funded late", async () => {
    const { asset } = await load();
    await asset.pay(dollars(25));
    await asset.send(alice, carol, dollars(600));
    await travelTo(SECOND + 1);
    await asset.send(carol, alice, dollars(600));
    await asset.pay(dollars(25));
    await canClaim(asset, [alice, 15], [bob, 20], [carol, 15]);
  });

  it("are paid oldest first, pro rata within a date, until the default is cured", async () => {
    const { asset } = await load();
    await travelTo(SECOND + 1);
    await stands(asset, { status: Status.Defaulted, dueDate: FIRST, due: dollars(50) });
    await asset.pay(dollars(30));
    await canClaim(asset, [alice, 18], [bob, 12]);
    await stands(asset, { status: Status.Overdue, dueDate: SECOND, due: dollars(20) });
    await reverts(asset.issue(carol, 1n), "InArrears", asset.id, dollars(20));
    await asset.pay(dollars(30));
    await canClaim(asset, [alice, 30], [bob, 20]);
    await stands(asset, { status: Status.Active, dueDate: THIRD, due: 0n, reserve: dollars(10) });
    const later = [month(24), month(30)].map((date) => [date, 25]);
    await stillOwes(asset, [THIRD, 25, 15], ...later, [MATURITY, 1025]);
  });

  it("are listed with one unit's share of each date", async () => {
    const { asset } = await load();
    await travelTo(FIRST);
    await asset.pay(dollars(5));
    const payments = await asset.book.read.paymentsOf([asset.id]);
    assert.deepEqual(
      payments.map(({ perUnit, perTenderedUnit }) => [perUnit, perTenderedUnit]),
      [20n, 25n, 25n, 25n, 25n, 1025n].map((perMille) => [perMille * 10n ** 39n, 0n]),
    );
  });

  it("go to tapped units from the next date on, with a top-up for those funded ahead", async () => {
    const { asset } = await load();
    await asset.pay(dollars(60));
    await travelTo(FIRST);
    assert.equal(await asset.book.read.topUpFor([asset.id, dollars(2000)]), dollars(70));
    await asset.issue(admin, dollars(2000));
    await canClaim(asset, [alice, 15], [bob, 10], [admin, 0]);
    await travelTo(THIRD);
    await canClaim(asset, [alice, 36], [bob, 24], [admin, 70]);
    await stands(asset, { due: dollars(45), paid: dollars(130) });
  });

  it("are not owed for dates before the first units", async () => {
    const asset = await bondOf(await loadScrip(), []);
    await reverts(asset.pay(1n), "NoUnitsOutstanding", asset.id);
    await travelTo(SECOND + 30);
    await stands(asset, { status: Status.Unissued });
    await asset.issue(alice, dollars(1000));
    await stands(asset, { status: Status.Active, dueDate: THIRD });
    await canClaim(asset, [alice, 0]);
  });

  it("come to exactly 5.00 a month on 1,200 at 5%", async () => {
    const holdings = [[alice, dollars(1200)]];
    const asset = await bondOf(await loadScrip(), holdings, { terms: { frequency: 12 } });
    for (let count = 1; count <= 36; count++) {
      const principal = count === 36 ? 1200 : 0;
      await travelTo(month(count));
      await stands(asset, { status: Status.Due, due: dollars(5 + principal) });
      await asset.pay(dollars(5 + principal));
      await asset.claim(alice);
      assert.equal(await asset.cashOf(alice), dollars(5 * count + principal));
    }
    await stands(asset, { status: Status.Settled });
  });

  it("are rounded up for the payer and down for the holder, with the change carried on", async () => {
    const holdings = [[alice, dollars(1000)]];
    const asset = await bondOf(await loadScrip(), holdings, { terms: { frequency: 12 } });
    for (const [count, due, earned] of [
      [1, 4.166667, 4.166666],
      [2, 4.166667, 8.333333],
      [3, 4.166666, 12.5],
    ]) {
      await travelTo(month(count));
      await stands(asset, { due: dollars(due) });
      await asset.pay(dollars(due));
      await stands(asset, { status: Status.Active, due: 0n, dueDate: month(count + 1) });
      await canClaim(asset, [alice, earned]);
    }
  });

  it("are none on a zero-coupon bond, which owes its face at maturity", async () => {
    const terms = { frequency: 0, couponPpm: 0 };
    const asset = await bondOf(await loadScrip(), [[alice, dollars(1000)]], { terms });
    await travelTo(MATURITY - 1);
    await stillOwes(asset, [MATURITY, 1000]);
    await stands(asset, { status: Status.Active, dueDate: MATURITY });
    await asset.pay(dollars(1000));
    await travelTo(MATURITY);
    await asset.redeem(alice);
    assert.equal(await asset.cashOf(alice), dollars(1000));
  });
});

describe("30 years of prefunded monthly coupons", () => {
  async function untouched(face, currencyName) {
    const scrip = await loadScrip();
    const asset = await bondOf(scrip, [[alice, face]], {
      currency: scrip[currencyName],
      terms: { frequency: 12, durationMonths: 372 },
      maturity: month(372),
    });
    // 360 coupons of a 240th each.
    await asset.pay((face * 3n) / 2n);
    await travelTo(month(360));
    return asset;
  }

  it("are released by the first transfer, within a quarter of a transaction's gas", async (t) => {
    const asset = await untouched(dollars(1200), "usd");
    const gas = async () => (await receiptOf(asset.send(alice, bob, dollars(100)))).gasUsed;
    const [first, second] = [await gas(), await gas()];
    t.diagnostic(`gas: ${first} for the first transfer, ${second} for the next`);
    assert.ok(first < 16_777_216n / 4n, `${first} gas`);
    assert.ok(second < 100_000n, `${second} gas`);
    await canClaim(asset, [alice, 1800], [bob, 0]);
  });

  it("are exact on 1.2e29 base units, and at most one short near the largest face", async () => {
    const exact = await untouched(12n * 10n ** 28n, "eur");
    assert.equal(await exact.claimable(alice), 18n * 10n ** 28n);
    const largest = await untouched(96n * 10n ** 29n, "eur");
    const missing = 144n * 10n ** 29n - (await largest.claimable(alice));
    assert.ok(missing === 0n || missing === 1n, `${missing} short`);
    await stands(largest, { status: Status.Active, due: 0n });
  });
});
