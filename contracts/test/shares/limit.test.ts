import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { REAL_BUILD, admin, alice, bob, by, carol, receiptOf } from "../support/chain";
import { reverts } from "../support/expect";
import { callTo } from "../support/mocks";
import { dollars } from "../support/scrip";
import { BANK, loadShare, range, shares } from "../support/shares";

/** EIP-7825. */
const GAS_CAP = 16_777_216n;

const tooMany = (call, deeds) => reverts(call, "TooManyDeeds", BigInt(deeds), 1000n);

describe("the limit on deeds", () => {
  it("is 1,000, drawn, carried or banked", async () => {
    const { share, give, send, holds } = await loadShare();
    assert.equal(await share.read.DEED_LIMIT(), 1000n);
    await tooMany(give(alice, 1001), 1001);
    await give(alice, 1000.5);
    await tooMany(give(alice, 1000.5), 1001);
    await give(alice, 500);
    await tooMany(send(alice, bob, 1001), 1001);
    await tooMany(send(alice, admin, 1000.75), 1001);
    await send(alice, bob, 1000.5);
    await holds(bob, 1000.5, range(501, 1500));
  });

  it("fails early, on the gas of a plain transfer", REAL_BUILD, async () => {
    const { share } = await loadShare();
    await tooMany(share.write.transfer([alice, shares(10_000)], { gas: 70_000n }), 10_000);
  });

  async function loadFlooded() {
    const pair = await loadShare();
    for (const amount of [1000, 1000, 500]) await pair.give(alice, amount);
    return pair;
  }

  it("lets someone who was sent many shares sell them in parts", async () => {
    const { send, holds } = await loadFlooded();
    await tooMany(send(alice, admin, 2500), 2500);
    for (const amount of [1000, 1000, 500]) await send(alice, admin, amount);
    await holds(alice, 0, []);
  });

  it("lets them opt out at once, bank in steps, and then sell all in one go", async () => {
    const { give, send, setExempt, isExempt, moves, holds } = await loadFlooded();
    await moves(setExempt(alice, true), [alice, BANK, range(1501, 2500)]);
    assert.equal(await isExempt(alice), true);
    await moves(give(alice, 5000));
    await holds(alice, 7500, range(1, 1500));
    await moves(setExempt(alice, true), [alice, BANK, range(501, 1500)]);
    await moves(send(alice, admin, 7500), [alice, BANK, range(1, 500)]);
  });

  it("lets a large holder opt in by steps", async () => {
    const { share, give, setExempt, isExempt, holds } = await loadShare();
    const draw = (count) => share.write.drawDeeds([count], by(alice));
    await setExempt(alice, true);
    await give(alice, 2500.5);
    await tooMany(setExempt(alice, false), 2500);
    await tooMany(draw(1001n), 1001);
    await draw(1000n);
    await draw(500n);
    await setExempt(alice, false);
    assert.equal(await isExempt(alice), false);
    await holds(alice, 2500.5, range(1, 2500));
  });

  // A run of ids is one storage slot wherever its ids lie, so runs of one are the dearest case.
  it("fits the gas cap with no two ids adjacent, income paid and the allow-list on", async (t) => {
    const { share, issuer, give, send, setExempt, pay, moves } = await loadShare();
    const [toAlice, toBob] = [alice, bob].map(
      (to) => callTo(share, "transfer", [to, shares(1)])[1],
    );
    const batch = Array(100).fill([toAlice, toBob]).flat();
    for (let turn = 0; turn < 10; turn++) await share.write.multicall([batch]);
    const odd = range(0, 999).map((index) => 2 * index + 1);
    assert.equal((await share.read.ownedRanges([alice])).length, 1000);
    await pay(dollars(100));
    await issuer.write.listInvestors([[admin, alice, carol], maxUint256]);
    await issuer.write.setAllowListed([true]);

    for (const [name, action, from, to] of [
      ["carry", () => send(alice, carol, 1000), alice, carol],
      ["bank", () => send(carol, admin, 1000), carol, BANK],
      ["draw", () => give(alice, 1000), BANK, alice],
      ["opt out", () => setExempt(alice, true), alice, BANK],
      ["opt in", () => setExempt(alice, false), BANK, alice],
    ]) {
      const transaction = await action();
      await moves(transaction, [from, to, odd]);
      const { gasUsed } = await receiptOf(transaction);
      t.diagnostic(`${name}: ${gasUsed} gas`);
      assert.ok(gasUsed < GAS_CAP, `${name} took ${gasUsed} gas`);
    }
  });
});
