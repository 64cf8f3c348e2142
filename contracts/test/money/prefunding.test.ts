// Funding belongs to the units that it was paid for. Carol is the issuer's second wallet.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { bondOf, canClaim, stands, stillOwes } from "../support/assets";
import { COUPON_DATES, MATURITY, option } from "../support/bonds";
import { admin, alice, bob, carol, contractAt, stranger } from "../support/chain";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { Status, dollars, loadScrip } from "../support/scrip";

/** The coupon dates before maturity. Each pays 2.5%. */
const [D1, D2, D3, D4, D5] = COUPON_DATES;

const at = (...dates) => option(365, ...dates.map(([date, percent]) => [date, percent * 10_000]));

/** A series held as `[holder, dollars]` pairs, with `prefunded` dollars paid in. */
async function series(holdings, prefunded, terms) {
  const faces = holdings.map(([holder, face]) => [holder, dollars(face)]);
  const asset = await bondOf(await loadScrip(), faces, terms);
  if (prefunded) await asset.pay(dollars(prefunded));
  return asset;
}

const aliceAndCarol = (prefunded, terms) =>
  series(
    [
      [alice, 1000],
      [carol, 1000],
    ],
    prefunded,
    terms,
  );

const surplusOf = ({ book, id }) => book.read.surplusOf([id]);

/** Asserts a holder's dates still to be released, each as `[date, amount, unpaid]` in dollars. */
async function expects({ book, id }, holder, ...expected) {
  assert.deepEqual(
    await book.read.paymentsTo([id, holder]),
    expected.map(([date, amount, unpaid]) => ({
      date,
      amount: dollars(amount),
      unpaid: dollars(unpaid),
    })),
  );
}

describe("an issuer with a second wallet, and no powers", () => {
  for (const [what, prefunded, percent, newCash] of [
    ["six prefunded coupons, by a par put", 150, 100, 875],
    ["a series funded to maturity, by a put at 120%", 1150, 120, 75],
  ]) {
    for (const tapped of [true, false]) {
      it(`takes nothing of ${what} of ${tapped ? "new" : "unsold"} bonds`, async () => {
        const puts = at([D1, percent]);
        const asset = tapped
          ? await series([[alice, 1000]], prefunded, { puts })
          : await aliceAndCarol(2 * prefunded, { puts });
        const issuer = await asset.book.read.issuer();
        await (await contractAt("Issuer", issuer)).write.renouncePowers();
        if (tapped) await asset.issue(carol, dollars(1000));
        await asset.put(carol, dollars(1000));
        await travelTo(D1);
        await stands(asset, { status: Status.Due, due: dollars(newCash) });
        await asset.pay(dollars(newCash));
        await asset.redeem(carol);
        assert.equal(await asset.cashOf(carol), dollars(prefunded + newCash));
        assert.equal(await surplusOf(asset), 0n);
        await travelTo(MATURITY);
        await canClaim(asset, [alice, prefunded]);
      });
    }
  }

  it("takes nothing by leaving its own put unpaid, and holds up no coupon", async () => {
    const asset = await aliceAndCarol(300, { puts: at([D1, 100]) });
    await asset.put(carol, dollars(1000));
    await travelTo(D1 - 1);
    await canClaim(asset, [alice, 0], [carol, 0]);
    await stands(asset, { status: Status.Active, dueDate: D1, reserve: dollars(300) });
    await travelTo(D3);
    await canClaim(asset, [alice, 75], [carol, 150]);
    await stands(asset, {
      status: Status.Defaulted,
      dueDate: D1,
      due: dollars(875),
      reserve: dollars(75),
    });
    assert.equal((await asset.book.read.releaseOf([asset.id, 0n])).lastUnpaidDate, D1);
    await reverts(asset.issue(carol, 1n), "InArrears", asset.id, dollars(875));
    await stillOwes(asset, [D1, 875], [D4, 25, 0], [D5, 25, 0], [MATURITY, 1025, 1000]);
    await expects(asset, alice, [D4, 25, 0], [D5, 25, 0], [MATURITY, 1025, 1000]);
    await expects(asset, carol, [D1, 875, 875]);
  });

  it("takes nothing of a put that was funded before it tendered for the same date", async () => {
    const asset = await aliceAndCarol(0, { puts: at([D1, 100]) });
    await asset.put(alice, dollars(1000));
    await asset.pay(dollars(1050));
    await asset.put(carol, dollars(1000));
    await expects(asset, alice, [D1, 1025, 0]);
    await expects(asset, carol, [D1, 1025, 1000]);
    await travelTo(D1);
    await canClaim(asset, [alice, 1025], [carol, 25]);
    await asset.redeem(alice);
    await reverts(asset.redeem(carol), "NotRedeemable", asset.id, carol, 0n, dollars(1000));
    await stands(asset, { status: Status.Due, due: dollars(1000) });
    await asset.pay(dollars(1000));
    await asset.redeem(carol);
    await stands(asset, { status: Status.Settled });
    assert.equal(await asset.cashOf(asset.book.address), 0n);
  });

  it("takes nothing of a put that was partly funded, and shares new cash by what each lacks", async () => {
    const asset = await aliceAndCarol(0, { puts: at([D1, 100]) });
    await asset.put(alice, dollars(1000));
    await asset.pay(dollars(525));
    await asset.put(carol, dollars(1000));
    await travelTo(D1);
    await canClaim(asset, [alice, 512.5], [carol, 12.5]);
    await asset.pay(dollars(305));
    await canClaim(asset, [alice, 615], [carol, 215]);
  });

  it("takes nothing of the cash kept for a put that the other holder has yet to choose", async () => {
    const asset = await aliceAndCarol(2400, { puts: at([D1, 120]) });
    await asset.put(carol, dollars(1000));
    await asset.put(alice, dollars(1000));
    await travelTo(D1);
    await canClaim(asset, [alice, 1200], [carol, 1200]);
  });

  it("cannot wear a tender's funding down by nearly paying and tendering again and again", async () => {
    const asset = await aliceAndCarol(0, { puts: at([D1, 100]) });
    await asset.put(alice, dollars(1000));
    for (let round = 0; round < 10; round++) {
      const [{ unpaid }] = await asset.book.read.paymentsOf([asset.id]);
      await asset.pay(unpaid - 1n);
      await asset.put(carol, dollars(100));
    }
    await travelTo(D1);
    await canClaim(asset, [alice, 1025]);
    await stands(asset, { due: dollars(100) + 1n });
    assert.equal(await asset.claimable(carol), dollars(925) - 1n);
  });
});

describe("a put that is not paid", () => {
  /** Alice's 600 are tendered at par for the first date, and Bob's 400 are not. */
  async function tendered(prefunded, terms) {
    const asset = await series(
      [
        [alice, 600],
        [bob, 400],
      ],
      prefunded,
      { puts: at([D1, 100]), ...terms },
    );
    await asset.put(alice, dollars(600));
    return asset;
  }

  it("leaves the other holder's funded coupon whole, though it was tendered on the last day", async () => {
    const asset = await series(
      [
        [alice, 600],
        [bob, 400],
      ],
      25,
      { puts: at([D1, 100]) },
    );
    await travelTo(D1 - 1);
    await asset.put(alice, dollars(600));
    await travelTo(D1);
    await canClaim(asset, [alice, 15], [bob, 10]);
    await stands(asset, { status: Status.Due, due: dollars(600) });
  });

  it("gets new cash before any later date", async () => {
    const asset = await tendered(50);
    await travelTo(D3);
    await canClaim(asset, [alice, 30], [bob, 20]);
    await asset.pay(dollars(589));
    await canClaim(asset, [alice, 615], [bob, 24]);
    await stands(asset, { status: Status.Due, dueDate: D3, due: dollars(6) });
  });

  it("gets what was waiting for units that are retired", async () => {
    const holdings = [
      [alice, 600],
      [bob, 200],
      [admin, 200],
    ];
    const asset = await series(holdings, 150, { puts: at([D1, 100]) });
    await asset.put(alice, dollars(600));
    await asset.retire(dollars(200));
    await travelTo(MATURITY);
    await canClaim(asset, [alice, 120], [bob, 30]);
  });

  it("is paid by a call, which frees no more than the later coupons", async () => {
    const asset = await tendered(150, { calls: option(30, [D3, 1_000_000]) });
    await travelTo(D2);
    // 525 for the put, and 410 for Bob's last date, less the 40 that is waiting for him.
    assert.equal((await asset.book.read.quoteCall([asset.id, D3]))[1], dollars(895));
    await asset.announceCall(D3);
    await stands(asset, { status: Status.Called, reserve: dollars(410) });
    await travelTo(D3);
    await canClaim(asset, [alice, 615], [bob, 430]);
  });

  it("goes with forced units, each with its part of the funding", async () => {
    const asset = await tendered(150);
    const force = (to, face) =>
      asset.book.write.forcedTransfer([alice, to, asset.id, dollars(face)]);
    await force(carol, 200);
    await travelTo(D1);
    await canClaim(asset, [alice, 60], [carol, 30]);
    await force(stranger, 100);
    await canClaim(asset, [alice, 60], [stranger, 0]);
    await asset.pay(dollars(525));
    await canClaim(asset, [alice, 322.5], [carol, 205], [stranger, 87.5], [bob, 10]);
  });

  it("stays owed after maturity, when the other units are paid and redeemed", async () => {
    const asset = await tendered(1150, { puts: at([D1, 120]) });
    const { book, id } = asset;
    await travelTo(MATURITY);
    await stands(asset, { status: Status.Defaulted, dueDate: D1, due: dollars(45), reserve: 0n });
    await reverts(asset.send(bob, carol, 1n), "AlreadySettled", id);
    await asset.redeem(bob);
    assert.equal(await asset.cashOf(bob), dollars(460));
    assert.deepEqual(await book.read.positionOf([id, alice]), [dollars(600), 0n]);
    await reverts(asset.redeem(alice), "NotRedeemable", id, alice, 0n, dollars(600));
    await book.write.forcedTransfer([alice, carol, id, dollars(200)]);
    await reverts(asset.pay(dollars(46)), "Overpayment", id, dollars(46), dollars(45));
    await asset.pay(dollars(45));
    await stands(asset, { status: Status.Settled });
    await canClaim(asset, [alice, 720], [carol, 15]);
  });
});
