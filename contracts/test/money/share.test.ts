import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { survivesAwkwardCurrencies } from "../behaviours/awkward-currency";
import { INSTRUMENTS, canClaim, stands } from "../support/assets";
import { admin, alice, bob, by, carol, stranger, viem } from "../support/chain";
import { emits, eventsOf, reverts } from "../support/expect";
import { callTo, deployCurrency, deployReceiver, seenInHook } from "../support/mocks";
import { MAX_FACE, Status, dollars, loadScrip } from "../support/scrip";
import { incomeShare, loadShare, shares } from "../support/shares";

/** Three shares: one each for Alice, Bob and Carol. */
async function thirds(scrip, currency = scrip.usd) {
  const asset = await incomeShare(scrip, { shares: 3, symbol: "TRIO", currency });
  for (const holder of [alice, bob, carol]) await asset.give(holder, 1);
  return asset;
}

describe("a share's income", () => {
  it("follows the example in docs/reference/money.md", async () => {
    const asset = await incomeShare(await loadScrip(), { shares: 100 });
    await asset.give(alice, 30);
    await asset.give(bob, 0.5);
    await asset.setExempt(alice, true);
    await asset.pay(dollars(1000));
    await canClaim(asset, [alice, 300], [bob, 5], [admin, 695]);
    await asset.send(alice, bob, 10);
    await canClaim(asset, [alice, 300], [bob, 5]);
    await asset.pay(dollars(200));
    await canClaim(asset, [alice, 340], [bob, 26], [admin, 834]);
    await stands(asset, { status: Status.Active, paid: dollars(1200), due: 0n, reserve: 0n });
  });

  it("is announced, and goes to the holder once, whoever claims", async () => {
    const { share, mirror, give, pay, claim, cashOf } = await loadShare();
    await give(alice, 100);
    const payment = await pay(dollars(500));
    await emits(payment, share, ["Paid", 0n, stranger, dollars(500)], ["MetadataUpdate", 0n]);
    await emits(payment, mirror, ["BatchMetadataUpdate", 1n, maxUint256]);
    assert.equal((await share.simulate.claim([0n, alice])).result, dollars(5));
    await emits(claim(alice), share, ["Claimed", 0n, alice, dollars(5)]);
    assert.deepEqual(await eventsOf(claim(alice), share), []);
    assert.equal(await cashOf(alice), dollars(5));
  });

  it("stays with the account that sends a deed, even if the recipient claims in its hook", async () => {
    const asset = await thirds(await loadScrip());
    const receiver = await deployReceiver();
    await asset.pay(dollars(90));
    await receiver.write.callBackOnce(callTo(asset.share, "claim", [0n, receiver.address]));
    const transfer = asset.mirror.write.safeTransferFrom([alice, receiver.address, 1n], by(alice));
    assert.equal(await seenInHook(transfer, receiver), 0n);
    await asset.pay(dollars(30));
    await canClaim(asset, [alice, 30], [receiver.address, 10], [bob, 40]);
  });

  it("comes out round in thirds, and loses no fraction", async () => {
    const asset = await thirds(await loadScrip());
    for (const total of [33.333333, 66.666666, 100]) {
      await asset.pay(dollars(100));
      await asset.claim(alice);
      assert.equal(await asset.cashOf(alice), dollars(total));
    }
    await canClaim(asset, [bob, 100], [carol, 100]);
    for (const holder of [bob, carol]) await asset.claim(holder);
    assert.equal(await asset.cashOf(asset.share.address), 0n);
  });

  it("is exact for one share or a million, up to the most that can be paid", async () => {
    const scrip = await loadScrip();
    for (const count of [1, 999_999, 1_000_000]) {
      const terms = { shares: count, symbol: `S${count}`, currency: scrip.eur };
      const asset = await incomeShare(scrip, terms);
      await asset.pay(MAX_FACE - 1n);
      await reverts(asset.pay(2n), "Overpayment", 0n, 2n, 1n);
      await asset.setExempt(alice, true);
      await asset.give(alice, count);
      await asset.pay(1n);
      assert.deepEqual(await asset.claimables(admin, alice), [MAX_FACE - 1n, 1n]);
      await asset.send(alice, admin, count);
      await asset.claim(admin);
      assert.equal(await asset.cashOf(asset.share.address), 1n);
    }
  });

  it("refuses a payment of nothing, and any id but 0", async () => {
    const { share, pay } = await loadShare();
    await reverts(pay(0n), "ZeroPayment");
    await reverts(share.write.pay([1n, 5n], by(stranger)), "UnknownAsset", 1n);
    await reverts(share.write.claim([1n, admin]), "UnknownAsset", 1n);
    await reverts(share.read.claimable([1n, admin]), "UnknownAsset", 1n);
    await reverts(share.read.standingOf([1n]), "UnknownAsset", 1n);
    await reverts(share.read.currencyOf([1n]), "UnknownAsset", 1n);
  });

  it("is each share's own, and the Claimer collects it with other cash", async () => {
    const first = await loadShare();
    const assets = [first, await thirds(first), await INSTRUMENTS[0].create(first)];
    await first.give(alice, 1000);
    for (const asset of assets) await asset.pay(dollars(300));
    const claims = assets.map(({ book, share = book, id = 0n }) => ({ book: share.address, id }));
    const claimer = await viem.deployContract("Claimer");
    await claimer.write.claimAll([alice, [...claims, ...claims]], by(stranger));
    assert.equal(await first.cashOf(alice), dollars(30 + 100 + 180));
    const left = await Promise.all(claims.map(({ book }) => first.cashOf(book)));
    assert.deepEqual(left, [270, 200, 120].map(dollars));
  });
});

describe("a share in an awkward currency", () => {
  const load = async (habits) => thirds(await loadScrip(), await deployCurrency(habits));

  it("keeps a blocked holder's cash, pays the others, and still moves its shares", async () => {
    const asset = await load();
    await asset.currency.write.setBlocked([bob, true]);
    await asset.pay(dollars(90));
    await reverts(asset.claim(bob), "Blocked", bob);
    await asset.send(bob, alice, 1);
    await asset.claim(alice);
    assert.equal(await asset.cashOf(alice), dollars(30));
    await asset.currency.write.setBlocked([bob, false]);
    await asset.claim(bob);
    assert.equal(await asset.cashOf(bob), dollars(30));
  });

  survivesAwkwardCurrencies(load);

  it("moves no cash for a currency that calls back during a payment or a claim", async () => {
    const asset = await load();
    const { share, currency } = asset;
    await asset.pay(dollars(90));
    for (const callback of [callTo(share, "pay", [0n, 1n]), callTo(share, "claim", [0n, bob])]) {
      await currency.write.callBackOnce(callback);
      await reverts(asset.pay(dollars(90)), "ReentrantCash");
      await reverts(asset.claim(alice), "ReentrantCash");
    }
    await currency.write.callBackOnce(callTo(share, "claim", [0n, alice]));
    await asset.claim(alice);
    assert.equal(await asset.cashOf(alice), dollars(30));
    await canClaim(asset, [alice, 0], [bob, 30], [carol, 30]);
  });

  it("pays once for shares that move inside the payment", async () => {
    const asset = await load();
    const { share, currency } = asset;
    await share.write.approve([currency.address, shares(1)], by(alice));
    await currency.write.callBackOnce(callTo(share, "transferFrom", [alice, bob, shares(1)]));
    await asset.pay(dollars(90));
    await asset.holds(bob, 2, [2, 1]);
    await canClaim(asset, [alice, 30], [bob, 30], [carol, 30]);
  });
});
