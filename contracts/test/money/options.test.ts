import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { zeroAddress } from "viem";
import { bondOf, canClaim, stands, stillOwes } from "../support/assets";
import { COUPON_DATES, MATURITY, option } from "../support/bonds";
import { admin, alice, bob, by, carol } from "../support/chain";
import { travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { Status, dollars, loadScrip } from "../support/scrip";

/** The coupon dates before maturity. */
const [D1, D2, D3, D4, D5] = COUPON_DATES;

const HOLDINGS = [
  [alice, dollars(600)],
  [bob, dollars(400)],
];

/** `[date, percent]` pairs as a schedule. */
const at = (noticeDays, ...dates) =>
  option(noticeDays, ...dates.map(([date, percent]) => [date, percent * 10_000]));

/** Alice holds 600 and Bob 400, with a coupon of 2.5% on each date. */
const bondWith = async (series) => bondOf(await loadScrip(), HOLDINGS, series);

const surplusOf = ({ book, id }) => book.read.surplusOf([id]);

/** Asserts that a call is quoted at this cost, and takes just that. */
async function callCosts(asset, date, cost) {
  const { book, id } = asset;
  assert.equal((await book.read.quoteCall([id, date]))[1], dollars(cost));
  const before = await asset.cashOf(admin);
  await asset.announceCall(date);
  assert.equal(before - (await asset.cashOf(admin)), dollars(cost));
}

/** Redeems everything at maturity, and asserts each holder's cash and what the book keeps. */
async function endsWith(asset, forAlice, forBob, left = 0) {
  await travelTo(MATURITY);
  await canClaim(asset, [alice, forAlice], [bob, forBob]);
  for (const holder of [alice, bob]) await asset.redeem(holder);
  const cash = await Promise.all([alice, bob, asset.book.address].map(asset.cashOf));
  assert.deepEqual(cash, [forAlice, forBob, left].map(dollars));
  assert.equal(await surplusOf(asset), dollars(left));
}

describe("a call", () => {
  it("takes the arrears too, releases them at once, and stops the coupons", async () => {
    const asset = await bondWith({ calls: at(30, [D2, 102]) });
    await travelTo(D1 + 20);
    await asset.pay(dollars(10));
    assert.equal((await asset.book.read.quoteCall([asset.id, D2]))[0], 1_020_000);
    await callCosts(asset, D2, 1060);
    await canClaim(asset, [alice, 15], [bob, 10]);
    await stands(asset, { status: Status.Called, settleDate: D2, reserve: dollars(1045) });
    await stillOwes(asset, [D2, 1045, 0]);
    await reverts(asset.pay(1n), "Overpayment", asset.id, 1n, 0n);
    assert.equal(await asset.book.read.accruedOn([asset.id, dollars(1000), D2 + 1]), 0n);
    await endsWith(asset, 642, 428);
  });

  it("leaves the bonds free to move until its date", async () => {
    const asset = await bondWith({ calls: at(30, [D1, 100]) });
    await asset.announceCall(D1);
    await travelTo(D1 - 1);
    await asset.send(alice, carol, dollars(200));
    await travelTo(D1);
    await reverts(asset.send(alice, carol, 1n), "AlreadySettled", asset.id);
    await canClaim(asset, [alice, 410], [bob, 410], [carol, 205]);
  });

  it("costs nothing on a series funded to maturity, and frees the later coupons", async () => {
    const asset = await bondWith({ calls: at(30, [D2, 102]) });
    await asset.pay(dollars(1150));
    assert.equal(await surplusOf(asset), 0n);
    await callCosts(asset, D2, 0);
    await endsWith(asset, 642, 428, 80);
  });
});

describe("a put", () => {
  /** The first coupon is paid, and Alice has tendered 400 for the second date at 99%. */
  async function tendered() {
    const asset = await bondWith({ puts: at(30, [D2, 99], [D4, 101]) });
    await asset.pay(dollars(25));
    await travelTo(D2 - 30);
    await asset.put(alice, dollars(400));
    return asset;
  }

  it("adds its price to its date, and takes its units out of the later ones", async () => {
    const asset = await tendered();
    await stillOwes(asset, [D2, 421], [D3, 15], [D4, 15], [D5, 15], [MATURITY, 615]);
    const [{ perUnit, perTenderedUnit }] = await asset.book.read.paymentsOf([asset.id]);
    assert.deepEqual([perUnit, perTenderedUnit], [25n * 10n ** 39n, 990n * 10n ** 39n]);
    await asset.pay(dollars(1081));
    await endsWith(asset, 646, 460);
  });

  it("shares a short payment with the date's coupons, pro rata", async () => {
    const asset = await tendered();
    await travelTo(D2);
    await asset.pay(dollars(210.5));
    await canClaim(asset, [alice, 220.5], [bob, 15]);
    await asset.send(alice, carol, dollars(200));
    await asset.claim(alice);
    await stands(asset, { status: Status.Due, due: dollars(210.5) });
    await asset.pay(dollars(210.5));
    await canClaim(asset, [alice, 203], [bob, 20], [carol, 2.5]);
  });

  it("is arrears while unpaid, ahead of later coupons, and earns none of them", async () => {
    const asset = await tendered();
    await travelTo(D3);
    await stands(asset, { status: Status.Defaulted, dueDate: D2, due: dollars(436) });
    await reverts(asset.issue(carol, 1n), "InArrears", asset.id, dollars(436));
    await asset.pay(dollars(421));
    await canClaim(asset, [alice, 426], [bob, 20]);
    await stands(asset, { status: Status.Due, dueDate: D3, due: dollars(15) });
    await asset.pay(dollars(15));
    await canClaim(asset, [alice, 431], [bob, 30]);
  });

  it("takes several tenders from one holder, and redeems each once it is paid", async () => {
    const asset = await tendered();
    const { book, id } = asset;
    await asset.put(alice, dollars(100));
    await asset.pay(dollars(520 + 12.5));
    await travelTo(D4 - 1);
    await asset.put(alice, dollars(60));
    assert.deepEqual(await book.read.tendersOf([id, alice]), [
      { date: D2, units: dollars(500) },
      { date: D4, units: dollars(60) },
    ]);
    await asset.redeem(alice, dollars(300));
    assert.equal(await asset.cashOf(alice), dollars(527.5));
    assert.deepEqual(await book.read.positionOf([id, alice]), [260, 200].map(dollars));
    await travelTo(D4);
    await stands(asset, { due: dollars(73.1) });
    await asset.pay(dollars(73.1 + 11 + 451));
    await asset.redeem(alice, dollars(260));
    assert.equal(await asset.cashOf(alice), dollars(590.6));
    await travelTo(MATURITY);
    await canClaim(asset, [alice, 42], [bob, 460]);
  });

  it("is taken whatever the allow-list says", async () => {
    const scrip = await loadScrip();
    const asset = await bondOf(scrip, HOLDINGS, { puts: at(365, [D1, 100]) });
    await scrip.issuer.write.setAllowListed([true]);
    await emits(asset.put(alice, 5n), asset.book, ["Tendered", asset.id, alice, D1, 5n]);
  });

  it("settles a series in which every unit is tendered", async () => {
    const asset = await bondWith({ puts: at(365, [D1, 100]) });
    for (const [holder, face] of HOLDINGS) await asset.put(holder, face);
    await stillOwes(asset, [D1, 1025]);
    await asset.pay(dollars(1025));
    await travelTo(D1);
    await stands(asset, { status: Status.Settled, settleDate: D1 });
    await reverts(asset.pay(1n), "NoUnitsOutstanding", asset.id);
    await endsWith(asset, 615, 410);
  });

  it("holds off a tap while cash is waiting for it, and not once it is paid", async () => {
    const asset = await tendered();
    await asset.issue(carol, dollars(1000));
    await asset.pay(dollars(446 + 20));
    await reverts(asset.issue(carol, dollars(800)), "TendersPending", asset.id, D2);
    await travelTo(D2);
    const tap = asset.issue(admin, dollars(800));
    await emits(tap, asset.book, ["Paid", asset.id, admin, dollars(10)]);
    await canClaim(asset, [alice, 426], [bob, 20], [carol, 25], [admin, 0]);
  });

  it("stays funded when tapped units tender too", async () => {
    const asset = await bondWith({ puts: at(365, [D1, 120]) });
    await asset.pay(dollars(1225));
    const tap = asset.issue(admin, dollars(9000));
    await emits(tap, asset.book, ["Paid", asset.id, admin, dollars(11_025)]);
    for (const [holder, face] of [[admin, dollars(9000)], ...HOLDINGS])
      await asset.put(holder, face);
    await travelTo(D1);
    await canClaim(asset, [alice, 735], [bob, 490], [admin, 11_025]);
  });

  it("made with putOn fails if it is late, rather than tender for the next date", async () => {
    const { book, id } = await bondWith({ puts: at(365, [D1, 100], [D2, 90]) });
    const putOn = (date, units = 5n) => book.write.putOn([id, date, units], by(alice));
    await reverts(putOn(D2), "PutWindowClosed", id);
    await reverts(putOn(D1, 0n), "ERC3475ZeroAmount");
    await emits(putOn(D1), book, ["Tendered", id, alice, D1, 5n]);
    await travelTo(D1);
    await reverts(putOn(D1), "PutWindowClosed", id);
  });

  it("keeps the dearest outcome out of the surplus, until its window has closed", async () => {
    const asset = await bondWith({ puts: at(30, [D1, 120]) });
    await reverts(asset.pay(dollars(1226)), "Overpayment", asset.id, ...[1226, 1225].map(dollars));
    await asset.pay(dollars(1225));
    await travelTo(D1 - 1);
    await asset.put(alice, dollars(600));
    assert.equal(await surplusOf(asset), 0n);
    await travelTo(D1);
    await endsWith(asset, 735, 460, 30);
  });

  it("frees the coupons that its units give up", async () => {
    const asset = await bondWith({ puts: at(365, [D1, 100]) });
    await asset.pay(dollars(1150));
    await asset.put(alice, dollars(600));
    assert.equal(await surplusOf(asset), dollars(75));
    await asset.book.write.withdrawSurplus([asset.id, dollars(75)]);
    await endsWith(asset, 615, 460);
  });
});

describe("a put of Alice's 600 that meets a call at 102% on the second date", () => {
  const load = (put) => bondWith({ calls: at(30, [D2, 102]), puts: at(365, put) });
  const tender = (asset) => asset.put(alice, dollars(600));

  // Untendered, Alice would get 642 from the call. Bob always gets 428.
  for (const [name, put, forAlice, takenAfterCall] of [
    ["comes first and is cheaper", [D1, 99], 609, true],
    ["comes first and is dearer", [D1, 110], 675, false],
    ["comes first and pays as much, with the coupon that it forgoes", [D1, 104.5], 642, true],
    ["comes first and pays a little more", [D1, 104.75], 643.5, false],
    ["ties and is cheaper", [D2, 99], 642, true],
    ["ties and is dearer", [D2, 105], 660, false],
    ["comes later", [D3, 110], 642, false],
  ]) {
    const open = async () => {
      const asset = await load(put);
      await travelTo(D1 - 1);
      if (put[0] === D3) await travelTo(D1 + 1);
      return asset;
    };

    it(`gets ${forAlice} if it ${name}, tendered before the call`, async () => {
      const asset = await open();
      await tender(asset);
      await callCosts(asset, D2, forAlice + 428);
      await endsWith(asset, forAlice, 428);
    });

    it(`is ${takenAfterCall ? "taken" : "refused"} after the call if it ${name}`, async () => {
      const asset = await open();
      await callCosts(asset, D2, 1070);
      if (takenAfterCall) await tender(asset);
      else await reverts(tender(asset), "PutOverriddenByCall", asset.id, D2);
      const paid = takenAfterCall ? forAlice : 642;
      await endsWith(asset, paid, 428, 642 - paid);
    });
  }

  it("is paid by the call if it is in arrears", async () => {
    const asset = await load([D1, 99]);
    await tender(asset);
    await travelTo(D1 + 20);
    await asset.pay(dollars(100));
    await callCosts(asset, D2, 937);
    await canClaim(asset, [alice, 609], [bob, 10]);
    await endsWith(asset, 609, 428);
  });
});

describe("a position with tenders", () => {
  it("carries a later tender past one that is redeemed, and is all redeemable once settled", async () => {
    const asset = await bondWith({ puts: at(200, [D1, 100], [D2, 100]) });
    const { book, id } = asset;
    await asset.put(alice, dollars(100));
    await asset.pay(dollars(125));
    await travelTo(D1);
    await asset.redeem(alice, dollars(100));
    await asset.put(alice, dollars(400));
    await book.write.forcedTransfer([alice, carol, id, dollars(300)]);
    assert.deepEqual(await book.read.tendersOf([id, carol]), [{ date: D2, units: dollars(200) }]);

    // 22.50 and the 400 put, then four coupons of 12.50 and the last 500.
    await asset.pay(dollars(972.5));
    await travelTo(MATURITY);
    assert.deepEqual(await book.read.positionOf([id, carol]), [dollars(200), dollars(300)]);
    await canClaim(asset, [carol, 317.5]);
    await reverts(
      book.write.redeem([zeroAddress, asset.lots(1n)]),
      "ERC3475InvalidSender",
      zeroAddress,
    );
  });
});

describe("a zero-coupon bond", () => {
  it("is put and called on the anniversaries of its maturity", async () => {
    const asset = await bondWith({
      terms: { frequency: 0, couponPpm: 0 },
      puts: at(30, [D2, 90]),
      calls: at(30, [D4, 95]),
    });
    await travelTo(D2 - 1);
    await asset.put(alice, dollars(200));
    await stillOwes(asset, [D2, 180], [MATURITY, 800]);
    await travelTo(D2 + 1);
    await stands(asset, { status: Status.Overdue, due: dollars(180) });
    await asset.pay(dollars(180));
    await canClaim(asset, [alice, 180], [bob, 0]);
    await callCosts(asset, D4, 760);
    await endsWith(asset, 560, 380);
  });
});
