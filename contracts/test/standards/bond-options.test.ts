import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { heldBy, suppliesOf } from "../behaviours/erc3475";
import { behavesLikeErc4906 } from "../behaviours/erc4906";
import { MATURITY, issueBond, lot, option, payInFull } from "../support/bonds";
import { admin, agent, alice, bob, by, operator, rivalAdmin, stranger } from "../support/chain";
import { DAY, day, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { Status, dollars, fixture, fund } from "../support/scrip";

const EARLY_CALL = day("2030-07-15");
const PUT = day("2031-01-15");
const LATE_CALL = day("2032-01-15");

/** Alice and Bob hold 1,000 USD each, at 25 USD a coupon, of a series with both rights. */
const load = fixture(async (scrip) => {
  const holdings = [alice, bob].map((holder) => [holder, dollars(1000)]);
  const calls = option(30, [EARLY_CALL, 1_020_000], [LATE_CALL, 1_010_000]);
  const puts = option(20, [PUT, 990_000]);
  const series = await issueBond(scrip, holdings, { series: { calls, puts } });
  const plain = await issueBond(scrip, holdings);
  await fund(scrip.usd, admin, scrip.bonds, dollars(10_000));
  return { series, plain, id: series.id, face: (amount) => [lot(series, dollars(amount))] };
});

describe("ERC-3475 Callable", () => {
  it("takes all that is owed through the call date when the call is announced", async () => {
    const { bonds, usd, id } = await load();
    await emits(
      bonds.write.announceCall([id, EARLY_CALL]),
      bonds,
      ["CallAnnounced", id, EARLY_CALL, 1_020_000],
      ["Paid", id, admin, dollars(2090)],
    );
    assert.equal(await usd.read.balanceOf([bonds.address]), dollars(2090));
    assert.deepEqual(await bonds.read.repaymentOf([id]), [EARLY_CALL, 1_020_000]);
    assert.equal((await bonds.read.standingOf([id])).status, Status.Called);
  });

  for (const [method, caller] of [
    ["call", agent],
    ["redeem", alice],
  ]) {
    it(`retires called bonds through ${method}, and pays the holder no later coupon`, async () => {
      const { bonds, usd, series, id, face } = await load();
      await bonds.write.announceCall([id, EARLY_CALL]);
      await travelTo(MATURITY);
      const retirement = bonds.write[method]([alice, face(1000)], by(caller));
      await emits(retirement, bonds, ["Redeem", caller, alice, face(1000)]);
      assert.equal(await usd.read.balanceOf([alice]), dollars(1045));
      assert.deepEqual(await suppliesOf(bonds, series), [2000, 1000, 1000, 0].map(dollars));
    });
  }

  it("refuses call() until a call is announced and its date has come", async () => {
    const { bonds, id, face, plain } = await load();
    await reverts(bonds.write.call([alice, face(1)]), "NotCalled", id);
    await bonds.write.announceCall([id, EARLY_CALL]);
    await travelTo(EARLY_CALL - 1);
    await reverts(bonds.write.call([alice, face(1)]), "NotCalled", id);
    await travelTo(EARLY_CALL);
    await reverts(bonds.write.call([alice, [...face(1), lot(plain, 1n)]]), "NotCalled", plain.id);
    await bonds.write.call([alice, face(1)]);
  });

  it("is for the issuer's people alone", async () => {
    const { bonds, id, face } = await load();
    for (const caller of [stranger, alice, rivalAdmin]) {
      await reverts(bonds.write.announceCall([id, EARLY_CALL], by(caller)), "NotAgent", caller);
      await reverts(bonds.write.call([alice, face(1)], by(caller)), "NotAgent", caller);
    }
  });

  it("keeps to the scheduled dates", async () => {
    const { bonds, id, plain } = await load();
    for (const date of [0, EARLY_CALL + 1, PUT, MATURITY]) {
      await reverts(bonds.write.announceCall([id, date]), "NotACallDate", id, date);
    }
    const uncallable = bonds.write.announceCall([plain.id, EARLY_CALL]);
    await reverts(uncallable, "NotACallDate", plain.id, EARLY_CALL);
  });

  it("needs the whole notice, to the day", async () => {
    const { bonds, id } = await load();
    await travelTo(EARLY_CALL - 30, DAY - 600);
    await bonds.simulate.announceCall([id, EARLY_CALL]);
    await travelTo(EARLY_CALL - 29);
    await reverts(
      bonds.write.announceCall([id, EARLY_CALL]),
      "CallNoticeTooShort",
      id,
      EARLY_CALL,
      30,
    );
  });

  it("cannot be changed, and closes the series to new bonds", async () => {
    const { bonds, id, face } = await load();
    await bonds.write.announceCall([id, LATE_CALL]);
    await reverts(bonds.write.announceCall([id, EARLY_CALL]), "AlreadyCalled", id, LATE_CALL);
    await reverts(bonds.write.issue([bob, face(1)]), "IssuanceClosed", id);
  });

  it("has nothing to call in a series with no bonds", async () => {
    const scrip = await load();
    const { id } = await issueBond(scrip, [], { series: { calls: option(30, [PUT, 1_000_000]) } });
    await reverts(scrip.bonds.write.announceCall([id, PUT]), "NothingToCall", id);
  });
});

describe("ERC-3475 Puttable", () => {
  /** Alice has tendered 400 USD of her 1,000. */
  async function loadTendered() {
    const scrip = await load();
    await travelTo(PUT - 20);
    await scrip.bonds.write.put([scrip.face(400)], by(alice));
    return scrip;
  }

  it("takes tenders from the first day of the notice window to the eve of the date", async () => {
    const { bonds, id, face } = await load();
    const put = () => bonds.write.put([face(100)], by(alice));
    await travelTo(PUT - 21);
    await reverts(put(), "PutWindowClosed", id);
    for (const date of [PUT - 20, PUT - 1]) {
      await travelTo(date);
      await emits(put(), bonds, ["Tendered", id, alice, PUT, dollars(100)]);
    }
    await travelTo(PUT);
    await reverts(put(), "PutWindowClosed", id);
    assert.deepEqual(await bonds.read.positionOf([id, alice]), [dollars(200), 0n]);
  });

  it("holds the tendered part still, on every path, and leaves the rest free", async () => {
    const { bonds, series, id, face } = await loadTendered();
    await bonds.write.approve([operator, face(1000)], by(alice));
    const held = ["UnitsTendered", id, alice, dollars(600), dollars(601)];
    await reverts(bonds.write.transferFrom([alice, bob, face(601)], by(alice)), ...held);
    await reverts(
      bonds.write.transferAllowanceFrom([alice, bob, face(601)], by(operator)),
      ...held,
    );
    await reverts(bonds.write.put([face(601)], by(alice)), ...held);
    await bonds.write.transferFrom([alice, bob, face(600)], by(alice));
    assert.equal(await heldBy(bonds, alice, series), dollars(400));
  });

  it("pays the put price with the coupon, and nothing on that part afterwards", async () => {
    const scrip = await loadTendered();
    const { bonds, usd, series, id, face } = scrip;
    await payInFull(scrip, series);
    await travelTo(PUT);
    assert.deepEqual(await bonds.read.positionOf([id, alice]), [dollars(400), dollars(400)]);
    const excess = bonds.write.redeem([alice, face(401)], by(alice));
    await reverts(excess, "NotRedeemable", id, alice, dollars(400), dollars(401));
    await bonds.write.redeem([alice, face(400)], by(alice));
    assert.equal(await usd.read.balanceOf([alice]), dollars(2 * 25 + 396));

    await travelTo(MATURITY);
    assert.equal(await bonds.read.claimable([id, alice]), dollars(4 * 15 + 600));
    assert.equal(await bonds.read.claimable([id, bob]), dollars(1150));
  });

  it("does not take tendered bonds while the put is unpaid", async () => {
    const { bonds, id, face } = await loadTendered();
    await travelTo(PUT);
    const redemption = bonds.write.redeem([alice, face(400)], by(alice));
    await reverts(redemption, "NotRedeemable", id, alice, 0n, dollars(400));
    assert.equal((await bonds.read.standingOf([id])).due, dollars(2 * 50 + 396));
  });

  it("tenders only the caller's own bonds, something at a time, in a puttable series", async () => {
    const { bonds, id, face, plain } = await loadTendered();
    await bonds.write.setApprovalFor([operator, true], by(alice));
    const byOperator = bonds.write.put([face(1)], by(operator));
    await reverts(byOperator, "UnitsTendered", id, operator, 0n, dollars(1));
    await reverts(bonds.write.put([[]], by(alice)), "ERC3475ZeroAmount");
    await reverts(bonds.write.put([face(0)], by(alice)), "ERC3475ZeroAmount");
    const mixed = bonds.write.put([[...face(1), lot(plain, 1n)]], by(alice));
    await reverts(mixed, "PutWindowClosed", plain.id);
  });

  it("takes no tender for a date after an announced call", async () => {
    const scrip = await load();
    const { bonds } = scrip;
    const calls = option(30, [EARLY_CALL, 1_000_000]);
    const puts = option(365, [PUT, 1_000_000]);
    const series = await issueBond(scrip, [[alice, 1000n]], { series: { calls, puts } });
    await bonds.write.announceCall([series.id, EARLY_CALL]);
    const put = bonds.write.put([[lot(series, 1n)]], by(alice));
    await reverts(put, "PutOverriddenByCall", series.id, EARLY_CALL);
  });

  /** The coupons are paid through the put date, so a tender brings the next due date forward. */
  async function loadFunded() {
    const scrip = await load();
    const { bonds, series, id } = scrip;
    await bonds.write.pay([id, dollars(100)]);
    await travelTo(PUT - 20);
    const uri = () => bonds.read.uri([series.classId, series.nonceId]);
    return { ...scrip, token: bonds, watched: new Map([[id, uri]]) };
  }

  behavesLikeErc4906(loadFunded, {
    changing: { "a tender": ({ bonds, face }) => bonds.write.put([face(400)], by(alice)) },
  });
});
