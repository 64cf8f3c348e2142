import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { behavesLikeErc165 } from "../behaviours/erc165";
import { behavesLikeErc3475, heldBy } from "../behaviours/erc3475";
import { behavesLikeErc4906 } from "../behaviours/erc4906";
import { MATURITY, createSeries, issueBond, lot, option, payInFull } from "../support/bonds";
import { admin, agent, alice, bob, by, operator } from "../support/chain";
import { TODAY, day, now, secondsOf, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { dollars, fixture, fund } from "../support/scrip";

const CALL_DATE = day("2031-01-15");

const load = fixture(async (scrip) => {
  const first = await issueBond(scrip, [[alice, 1000n]]);
  const second = await issueBond(scrip, [[alice, 1000n]]);
  async function mature() {
    await payInFull(scrip, first);
    await payInFull(scrip, second);
    await travelTo(MATURITY);
  }
  return { token: scrip.bonds, first, second, mature };
});

/** Alice and the issuer hold 1,000 USD each of a callable series: 25 USD a coupon. */
const loadCallable = fixture(async (scrip) => {
  const token = scrip.bonds;
  const holdings = [alice, admin].map((holder) => [holder, dollars(1000)]);
  const calls = option(30, [CALL_DATE, 1_010_000]);
  const series = await issueBond(scrip, holdings, { series: { calls } });
  await fund(scrip.usd, admin, token, dollars(10_000));
  const uri = () => token.read.uri([series.classId, series.nonceId]);
  return { token, series, watched: new Map([[series.id, uri]]) };
});

async function loadMatured() {
  const scrip = await loadCallable();
  await payInFull(scrip, scrip.series);
  await travelTo(MATURITY);
  return scrip;
}

describe("BondBook's standards", () => {
  behavesLikeErc165(load, [
    "ERC3475",
    "ERC3475Callable",
    "ERC3475Puttable",
    "ERC4906",
    "ERC1643",
    "ERC2981",
    "ERC7943MultiToken",
  ]);
  behavesLikeErc3475(load);

  describe("ERC-3475 redemption", () => {
    const callers = { "the holder": alice, "its operator": operator, "the issuer's agent": agent };
    for (const [role, caller] of Object.entries(callers)) {
      it(`pays the holder its principal and coupons when ${role} redeems`, async () => {
        const { token, usd, series } = await loadMatured();
        await token.write.setApprovalFor([operator, true], by(alice));
        const lots = [lot(series, dollars(1000))];
        await emits(
          token.write.redeem([alice, lots], by(caller)),
          token,
          ["Redeem", caller, alice, lots],
          ["Claimed", series.id, alice, dollars(1150)],
        );
        assert.equal(await usd.read.balanceOf([alice]), dollars(1150));
        assert.equal(await usd.read.balanceOf([token.address]), dollars(1150));
      });
    }

    it("pays once when a holding is redeemed in parts", async () => {
      const { token, usd, series } = await loadMatured();
      for (const part of [1, 999]) {
        await token.write.redeem([alice, [lot(series, dollars(part))]], by(alice));
        assert.equal(await usd.read.balanceOf([alice]), dollars(1150));
      }
      assert.equal(await heldBy(token, alice, series), 0n);
    });

    it("never takes bonds that have matured but are not wholly paid", async () => {
      const { token, series } = await loadCallable();
      await travelTo(MATURITY);
      await token.write.pay([series.id, dollars(2300) - 1n]);
      const redemption = token.write.redeem([alice, [lot(series, 1n)]]);
      await reverts(redemption, "NotRedeemable", series.id, alice, 0n, 1n);
    });

    it("is all that is left once everything is released", async () => {
      const { token, series } = await loadMatured();
      const lots = [lot(series, 1n)];
      const transfer = token.write.transferFrom([alice, bob, lots], by(alice));
      await reverts(transfer, "AlreadySettled", series.id);
      await reverts(token.write.burn([admin, lots]), "AlreadySettled", series.id);
      await reverts(token.write.issue([bob, lots]), "IssuanceClosed", series.id);
    });
  });

  describe("ERC-3475 burning", () => {
    it("departs: takes only the calling agent's own bonds, even with the holder's approval", async () => {
      const { token, series } = await loadCallable();
      await token.write.setApprovalFor([admin, true], by(alice));
      await reverts(token.write.burn([alice, [lot(series, 1n)]]), "NotOwnUnits", alice);
      await reverts(token.write.burn([admin, [lot(series, 1n)]], by(agent)), "NotOwnUnits", admin);
    });

    it("departs: comes before maturity, and lowers what the issuer owes", async () => {
      const { token, series } = await loadCallable();
      await token.write.burn([admin, [lot(series, dollars(1000))]]);
      assert.equal((await token.read.paymentsOf([series.id]))[0].amount, dollars(25));
    });
  });

  describe("ERC-3475 getProgress", () => {
    const progress = (token, { classId, nonceId }) => token.read.getProgress([classId, nonceId]);

    it("never reverts: before, during and long after the term of a series with no bonds", async () => {
      const scrip = await load();
      const issueDate = TODAY + 10;
      const series = await createSeries(scrip, 1n, { issueDate });
      const term = secondsOf(MATURITY - issueDate);
      assert.deepEqual(await progress(scrip.token, series), [0n, term]);
      for (const [date, gone] of [
        [issueDate, 0n],
        [issueDate + 100, secondsOf(100)],
        [MATURITY, term],
        [MATURITY + 20_000, term],
      ]) {
        await travelTo(date);
        assert.deepEqual(await progress(scrip.token, series), [gone, term - gone]);
      }
    });

    it("runs to the call date once a call is announced", async () => {
      const { token, series } = await loadCallable();
      await token.write.announceCall([series.id, CALL_DATE]);
      const time = await now();
      const expected = [time - secondsOf(TODAY), secondsOf(CALL_DATE) - time];
      assert.deepEqual(await progress(token, series), expected);
    });

    it("reverts for a series that does not exist", async () => {
      const { token } = await load();
      await reverts(token.read.getProgress([1n, 2n]), "UnknownAsset", (1n << 128n) | 2n);
    });
  });

  const one = ({ series }) => [lot(series, dollars(1))];
  behavesLikeErc4906(loadCallable, {
    changing: {
      "an issue": (scrip) => scrip.token.write.issue([bob, one(scrip)]),
      "a burn": (scrip) => scrip.token.write.burn([admin, one(scrip)]),
      "a payment": ({ token, series }) => token.write.pay([series.id, dollars(5)]),
      "a call": ({ token, series }) => token.write.announceCall([series.id, CALL_DATE]),
    },
    neutral: {
      "a transfer": (scrip) => scrip.token.write.transferFrom([alice, bob, one(scrip)], by(alice)),
    },
  });
  describe("once matured", () =>
    behavesLikeErc4906(loadMatured, {
      changing: { "a redemption": (scrip) => scrip.token.write.redeem([alice, one(scrip)]) },
      neutral: { "a claim": ({ token, series }) => token.write.claim([series.id, alice]) },
    }));
});
