import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { canClaim } from "../support/assets";
import { MATURITY, payInFull } from "../support/bonds";
import { admin, agent, alice, bob, by, carol } from "../support/chain";
import { travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { COUPONS, KINDS, PAYDAY, loadPositions } from "../support/positions";
import { dollars } from "../support/scrip";
import { BANK, createShare, shares } from "../support/shares";

describe("a forced transfer", () => {
  for (const kind of KINDS) {
    it(`recovers ${kind}s from a frozen, unlisted wallet in a paused book, but not its cash`, async () => {
      const { issuer, [kind]: asset } = await loadPositions();
      await travelTo(PAYDAY);
      await asset.pay(dollars(25));
      await issuer.write.setAllowListed([true]);
      await issuer.write.listInvestors([[carol], maxUint256]);
      await asset.freeze(alice, asset.units(600));
      await asset.book.write.setPaused([true]);
      await asset.force(alice, carol, asset.units(600), by(agent));
      assert.equal(await asset.unitsOf(carol), asset.units(600));
      await canClaim(asset, [alice, 15], [carol, 0]);
      await asset.pay(dollars(25));
      await canClaim(asset, [alice, 15], [carol, 15], [bob, 20]);
      await reverts(asset.send(carol, carol, 1n), "TransfersPaused");
    });
  }

  it("leaves behind a coupon that time alone has released", async () => {
    const { bond } = await loadPositions();
    await bond.pay(dollars(50));
    await travelTo(COUPONS[0]);
    await bond.force(alice, carol, dollars(600));
    await travelTo(COUPONS[1]);
    await canClaim(bond, [alice, 15], [carol, 15]);
  });

  it("cannot move settled units", async () => {
    const { invoice, note, bond } = await loadPositions();
    await travelTo(MATURITY);
    for (const asset of [invoice, note, bond]) {
      await asset.pay((await asset.standing()).due);
      await reverts(asset.force(alice, carol, 1n), "AlreadySettled", asset.id);
    }
  });

  it("takes the newest deeds along, banks the one for a fraction, and keeps to the limit", async () => {
    const scrip = await loadPositions();
    const { share, give, holds, moves } = await createShare(scrip, { symbol: "WHARF" });
    await give(alice, 5);
    await share.write.setFrozenTokens([alice, shares(5)]);
    const forced = share.write.forcedTransfer([alice, carol, shares(2.5)]);
    await moves(forced, [alice, carol, [4, 5]], [alice, BANK, [3]]);
    await holds(alice, 2.5, [1, 2]);
    await holds(carol, 2.5, [4, 5]);
    await reverts(
      share.write.forcedTransfer([admin, bob, shares(1001)]),
      "TooManyDeeds",
      1001n,
      1000n,
    );
  });
});

describe("a forced transfer of tendered bonds", () => {
  const tendersOf = async ({ book, id }, holder) =>
    (await book.read.tendersOf([id, holder]))
      .filter(({ units }) => units > 0n)
      .map(({ date, units }) => [date, Number(units) / 1e6]);

  /** Pays to maturity, redeems every bond, and asserts each wallet's cash and an empty book. */
  async function endsWith(scrip, ...pairs) {
    const { bond } = scrip;
    await travelTo(MATURITY);
    await payInFull(scrip, bond);
    for (const [holder, cash] of pairs) {
      await ((await bond.unitsOf(holder)) > 0n ? bond.redeem(holder) : bond.claim(holder));
      assert.equal(await bond.cashOf(holder), dollars(cash));
    }
    assert.equal(await bond.cashOf(bond.book.address), 0n);
  }

  // A bond put on the first date gets 1.015 in all, on the second 1.04, and at maturity 1.15.
  it("takes untendered bonds first, and then carries a pending tender", async () => {
    const scrip = await loadPositions();
    const { bond } = scrip;
    await bond.put(alice, dollars(400));
    await bond.force(alice, carol, dollars(200));
    assert.deepEqual(await tendersOf(bond, carol), []);
    await bond.force(alice, carol, dollars(100));
    assert.deepEqual(await tendersOf(bond, alice), [[COUPONS[0], 300]]);
    assert.deepEqual(await tendersOf(bond, carol), [[COUPONS[0], 100]]);
    const moving = bond.send(carol, bob, dollars(201));
    await reverts(moving, "UnitsTendered", bond.id, carol, dollars(200), dollars(201));
    await endsWith(scrip, [alice, 304.5], [carol, 331.5], [bob, 460]);
  });

  it("carries only the unpaid half of a half-paid put", async () => {
    const scrip = await loadPositions();
    const { bond } = scrip;
    await bond.put(alice, dollars(400));
    await travelTo(COUPONS[0]);
    await bond.pay(dollars(210.5));
    await bond.force(alice, carol, dollars(600));
    await canClaim(bond, [alice, 205.5], [carol, 0], [bob, 5]);
    await endsWith(scrip, [alice, 205.5], [carol, 430.5], [bob, 460]);
  });

  it("carries a paid put as bonds that can be redeemed for nothing more", async () => {
    const scrip = await loadPositions();
    const { bond } = scrip;
    await bond.put(alice, dollars(400));
    await bond.pay(dollars(436));
    await travelTo(COUPONS[1]);
    await bond.force(alice, carol, dollars(600));
    await canClaim(bond, [alice, 416], [carol, 0]);
    await bond.redeem(carol, dollars(400));
    assert.equal(await bond.cashOf(carol), 0n);
    await endsWith(scrip, [alice, 416], [carol, 220], [bob, 460]);
  });

  it("files them, oldest first, among the recipient's own tenders", async () => {
    const scrip = await loadPositions();
    const { bond } = scrip;
    await bond.put(alice, dollars(200));
    await travelTo(COUPONS[0]);
    await bond.pay(dollars(223));
    await bond.put(alice, dollars(300));
    await bond.put(bob, dollars(100));
    await bond.force(alice, bob, dollars(400));
    assert.deepEqual(await tendersOf(bond, alice), [[COUPONS[1], 200]]);
    assert.deepEqual(await tendersOf(bond, bob), [
      [COUPONS[0], 200],
      [COUPONS[1], 200],
    ]);
    await canClaim(bond, [alice, 213], [bob, 10]);
    // Alice: 213, and 200 put. Bob: 10, 200 put, and 400 with five coupons to come.
    await endsWith(scrip, [alice, 416], [bob, 663]);
  });

  it("carries a tender that a call has overtaken", async () => {
    const scrip = await loadPositions();
    const { bond } = scrip;
    await bond.put(alice, dollars(400));
    await bond.announceCall(COUPONS[0]);
    await bond.force(alice, carol, dollars(400));
    await travelTo(COUPONS[0]);
    // The call's 102% beats the put's 99%.
    await canClaim(bond, [alice, 209], [carol, 418], [bob, 418]);
  });
});

describe("an issuer's powers", () => {
  it("are given up by the admin alone, and do not return with a new admin", async () => {
    const { issuer, rival, bond } = await loadPositions();
    await reverts(issuer.write.renouncePowers(by(agent)), "NotAdmin", agent);
    await emits(issuer.write.renouncePowers(), issuer, ["PowersGivenUp"]);
    await issuer.write.proposeAdmin([carol]);
    await issuer.write.acceptAdmin(by(carol));
    await reverts(bond.freeze(alice, 1n, by(carol)), "PowersRenounced");
    assert.deepEqual(
      [await issuer.read.powersRenounced(), await rival.read.powersRenounced()],
      [true, false],
    );
  });

  it("stay given up in a book made later", async () => {
    const scrip = await loadPositions();
    await scrip.issuer.write.renouncePowers();
    const { share } = await createShare(scrip, { symbol: "WHARF" });
    await reverts(share.write.forcedTransfer([admin, bob, 1n]), "PowersRenounced");
  });

  for (const kind of KINDS) {
    it(`over ${kind}s end with the freezes in place, and leave the pause and the list`, async () => {
      const { issuer, [kind]: asset } = await loadPositions();
      await asset.freeze(alice, asset.units(600));
      await issuer.write.renouncePowers();
      assert.equal(await asset.frozenOf(alice), asset.isNote ? false : 0n);
      await asset.send(alice, carol, asset.units(100));
      assert.equal(await asset.unitsOf(carol), asset.units(100));
      await reverts(asset.freeze(alice, 1n), "PowersRenounced");
      await reverts(asset.force(alice, bob, 1n), "PowersRenounced");
      await issuer.write.setAllowListed([true]);
      await reverts(asset.send(alice, bob, 1n), "ERC7943CannotSend", alice);
      await reverts(asset.book.write.setPaused([true], by(alice)), "NotAgent", alice);
      await emits(asset.book.write.setPaused([true], by(agent)), asset.book, ["PausedSet", true]);
      await reverts(asset.send(alice, bob, 1n), "TransfersPaused");
    });
  }
});
