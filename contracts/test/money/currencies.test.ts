import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { survivesAwkwardCurrencies } from "../behaviours/awkward-currency";
import { DUE, INSTRUMENTS, canClaim, stands } from "../support/assets";
import { alice, bob, by, carol, stranger, viem } from "../support/chain";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { callTo, deployCurrency, deployReceiver, seenInHook } from "../support/mocks";
import { Status, dollars, loadScrip } from "../support/scrip";

const THIRDS = [alice, bob, carol].map((holder) => [holder, dollars(300)]);

for (const { name, owed, create } of INSTRUMENTS) {
  describe(`${name} in an awkward currency`, () => {
    async function load(habits) {
      const scrip = await loadScrip();
      const asset = await create(scrip, THIRDS, { currency: await deployCurrency(habits) });
      await travelTo(DUE);
      return asset;
    }

    it("pays two of three holders while the third is blocked, and keeps the third's cash", async () => {
      const asset = await load();
      await asset.currency.write.setBlocked([bob, true]);
      await asset.pay(dollars(90));
      await reverts(asset.claim(bob), "Blocked", bob);
      for (const holder of [alice, carol]) {
        await asset.claim(holder);
        assert.equal(await asset.cashOf(holder), dollars(30));
      }
      await canClaim(asset, [bob, 30]);
      await asset.currency.write.setBlocked([bob, false]);
      await asset.claim(bob);
      assert.equal(await asset.cashOf(bob), dollars(30));
    });

    survivesAwkwardCurrencies(load);

    it("moves no cash for a currency that calls back during a payment or a claim", async () => {
      const asset = await load();
      const { book, id, currency } = asset;
      await asset.pay(dollars(90));
      for (const callback of [callTo(book, "pay", [id, 1n]), callTo(book, "claim", [id, bob])]) {
        await currency.write.callBackOnce(callback);
        await reverts(asset.pay(dollars(90)), "ReentrantCash");
        await reverts(asset.claim(alice), "ReentrantCash");
      }
      await currency.write.callBackOnce(callTo(book, "claim", [id, alice]));
      await asset.claim(alice);
      assert.equal(await asset.cashOf(alice), dollars(30));
      await canClaim(asset, [alice, 0], [bob, 30], [carol, 30]);
      await stands(asset, { paid: dollars(90) });
    });

    it("pays once when the currency calls back during a redemption", async () => {
      const asset = await load();
      await asset.pay(owed(dollars(900)));
      await asset.currency.write.callBackOnce(callTo(asset.book, "claim", [asset.id, alice]));
      await asset.redeem(alice);
      assert.equal(await asset.cashOf(alice), owed(dollars(300)));
      await stands(asset, { status: Status.Settled });
    });
  });
}

// ERC-3475 has no receiver hook.
for (const { name, create } of INSTRUMENTS.slice(0, 2)) {
  describe(`a recipient of ${name} that calls back from its hook`, () => {
    async function load() {
      const asset = await create(await loadScrip());
      await travelTo(DUE);
      await asset.pay(dollars(100));
      return { asset, receiver: await deployReceiver() };
    }

    it("gets none of the cash that the units earned before", async () => {
      const { asset, receiver } = await load();
      await receiver.write.callBackOnce(callTo(asset.book, "claim", [asset.id, receiver.address]));
      const transfer = asset.send(alice, receiver.address, dollars(600));
      assert.equal(await seenInHook(transfer, receiver), 0n);
      await canClaim(asset, [alice, 60], [receiver.address, 0]);
    });

    it("can have the sender paid, but only once", async () => {
      const { asset, receiver } = await load();
      await receiver.write.callBackOnce(callTo(asset.book, "claim", [asset.id, alice]));
      const transfer = asset.send(alice, receiver.address, dollars(600));
      assert.equal(await seenInHook(transfer, receiver), dollars(60));
      await asset.claim(alice);
      assert.equal(await asset.cashOf(alice), dollars(60));
      await canClaim(asset, [alice, 0], [bob, 40], [receiver.address, 0]);
    });
  });
}

describe("Claimer", () => {
  async function load() {
    const scrip = await loadScrip();
    const mock = await deployCurrency();
    const assets = [];
    for (const [index, currency] of [scrip.usd, scrip.usd, mock].entries()) {
      assets.push(await INSTRUMENTS[index].create(scrip, undefined, { currency }));
    }
    await travelTo(DUE);
    for (const asset of assets) await asset.pay(dollars(100));
    const claimer = await viem.deployContract("Claimer");
    const claims = assets.map(({ book, id }) => ({ book: book.address, id }));
    const claimAll = (list) => claimer.write.claimAll([alice, list], by(stranger));
    const cash = () => Promise.all([scrip.usd, mock].map(({ read }) => read.balanceOf([alice])));
    return { assets, mock, claims, claimAll, cash };
  }

  it("claims from every book in one transaction, and pays a repeated claim once", async () => {
    const { assets, claims, claimAll, cash } = await load();
    await claimAll([...claims, ...claims]);
    assert.deepEqual(await cash(), [dollars(120), dollars(60)]);
    for (const asset of assets) await canClaim(asset, [alice, 0], [bob, 40]);
  });

  it("fails as a whole if one currency blocks the holder, who can claim the rest", async () => {
    const { mock, claims, claimAll, cash } = await load();
    await mock.write.setBlocked([alice, true]);
    await reverts(claimAll(claims), "Blocked", alice);
    await claimAll(claims.slice(0, 2));
    assert.deepEqual(await cash(), [dollars(120), 0n]);
  });
});
