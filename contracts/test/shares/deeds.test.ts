import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { admin, alice, bob, by, carol, networkHelpers, spender } from "../support/chain";
import { emits, fails, reverts } from "../support/expect";
import { callTo, deployReceiver, seenInHook } from "../support/mocks";
import { BANK, createShare, loadShare, range, shares } from "../support/shares";

describe("deeds", () => {
  it("follow the example in docs/reference/shares.md", async () => {
    const { give, send, sendDeed, moves, holds, deedsOf } = await loadShare();
    await moves(give(alice, 5.5), [BANK, alice, [1, 2, 3, 4, 5]]);
    await moves(send(alice, bob, 2), [alice, bob, [4, 5]]);
    await moves(send(alice, bob, 0.75), [alice, BANK, [3]]);
    assert.deepEqual(await deedsOf(BANK), [3]);
    await moves(sendDeed(alice, bob, 1), [alice, bob, [1]]);
    await moves(give(bob, 1.25), [BANK, bob, [3, 6]]);
    await holds(alice, 1.75, [2]);
    await holds(bob, 5, [4, 5, 1, 3, 6]);
    assert.deepEqual(await deedsOf(BANK), []);
  });

  it("come and go at exactly a whole share", async () => {
    const { share, give, moves, holds } = await loadShare();
    await moves(give(alice, "0.999999999999999999"));
    await moves(share.write.transfer([alice, 1n]), [BANK, alice, [1]]);
    await holds(alice, 1, [1]);
    await moves(share.write.transfer([bob, 1n], by(alice)), [alice, BANK, [1]]);
    await holds(alice, "0.999999999999999999", []);
  });

  it("are carried by whole shares, while fractions on both sides go through the bank", async () => {
    const { give, send, moves, holds, deedsOf } = await loadShare();
    await give(alice, 4.25);
    await give(bob, 0.75);
    await give(carol, 1);
    await send(carol, admin, 1);
    await moves(send(alice, bob, 2.5), [alice, bob, [3, 4]], [alice, BANK, [2]], [BANK, bob, [5]]);
    await holds(alice, 1.75, [1]);
    await holds(bob, 3.25, [3, 4, 5]);
    assert.deepEqual(await deedsOf(BANK), [2]);
  });

  it("leave the bank oldest first, before any new one is made", async () => {
    const { give, send, moves } = await loadShare();
    for (const holder of [alice, bob]) await give(holder, 3);
    await moves(send(bob, admin, 2), [bob, BANK, [5, 6]]);
    await moves(send(alice, admin, 3), [alice, BANK, [1, 2, 3]]);
    await moves(give(carol, 3), [BANK, carol, [5, 6, 1]]);
    await moves(give(carol, 3), [BANK, carol, [2, 3, 7]]);
  });

  it("are never numbered above the whole shares", async () => {
    const { share, give, send, holds } = await createShare(await loadShare(), {
      symbol: "TRIO",
      shares: 3,
    });
    await give(alice, 3);
    for (let turn = 0; turn < 6; turn++) await send(alice, bob, 0.5);
    await holds(bob, 3, [3, 2, 1]);
    assert.equal(await share.read.erc721TotalSupply(), 3n);
  });

  it("take one share with them, so a holder keeps those that it does not send", async () => {
    const { share, give, sendDeed, holds } = await loadShare();
    await give(alice, 4.5);
    for (const id of [3, 1, 4]) {
      await emits(sendDeed(alice, bob, id), share, ["Transfer", alice, bob, shares(1)]);
    }
    await holds(alice, 1.5, [2]);
    await holds(bob, 3, [3, 1, 4]);
  });

  it("stay put on a transfer of shares to oneself; a deed so sent becomes the newest", async () => {
    const { give, send, sendDeed, moves, holds } = await loadShare();
    await give(alice, 3);
    await moves(send(alice, alice, 2.5));
    await sendDeed(alice, alice, 1);
    await holds(alice, 3, [2, 3, 1]);
  });

  it("have the right owner all along a long run that is cut", async () => {
    const { mirror, give, sendDeed, deedsOf } = await loadShare();
    await give(alice, 1000);
    await sendDeed(alice, bob, 256);
    const ids = [1n, 255n, 256n, 257n, 1000n];
    const owners = await Promise.all(ids.map((id) => mirror.read.ownerOf([id])));
    assert.deepEqual(owners, [alice, alice, bob, alice, alice]);
    assert.deepEqual(await deedsOf(alice), [...range(1, 255), ...range(257, 1000)]);
  });

  it("can be listed from the newest run back, as far as asked", async () => {
    const { share, give, send, moves } = await loadShare();
    for (const holder of [alice, bob, alice]) await give(holder, 3);
    const newest = async (holder, wanted) =>
      (await share.read.newestRanges([holder, wanted])).map(({ first, count }) =>
        range(Number(first), Number(first + count) - 1),
      );
    assert.deepEqual(await newest(carol, 5n), []);
    assert.deepEqual(await newest(alice, 0n), []);
    assert.deepEqual(await newest(alice, 3n), [[7, 8, 9]]);
    assert.deepEqual(await newest(alice, maxUint256), [
      [7, 8, 9],
      [1, 2, 3],
    ]);
    assert.deepEqual(await newest(alice, 5n), [
      [7, 8, 9],
      [2, 3],
    ]);
    await moves(send(alice, carol, 5), [alice, carol, [2, 3, 7, 8, 9]]);
  });

  it("have brought their share by the time a recipient's hook runs", async () => {
    const { share, mirror, give } = await loadShare();
    const receiver = await deployReceiver();
    await give(alice, 2);
    await receiver.write.callBackOnce(callTo(share, "balanceOf", [receiver.address]));
    const transfer = mirror.write.safeTransferFrom([alice, receiver.address, 1n], by(alice));
    assert.equal(await seenInHook(transfer, receiver), shares(1));
  });

  it("cost no call to the mirror when none moves", async () => {
    const { share, mirror, give, send, setExempt, moves } = await loadShare();
    await give(alice, 2.5);
    // From here on, any call to the mirror fails.
    await networkHelpers.setCode(mirror.address, "0x5f5ffd");
    await moves(send(alice, bob, 0.5));
    await moves(send(alice, alice, 2));
    await moves(setExempt(carol, true));
    await moves(give(carol, 5000));
    await moves(setExempt(alice, false));
    await moves(share.write.drawDeeds([0n], by(carol)));
    await fails(send(alice, bob, 1));
  });

  it("cannot be sent to either contract of their pair, and nor can shares", async () => {
    const { share, mirror, give, sendDeed } = await loadShare();
    await give(alice, 1);
    await reverts(give(share.address, 1), "BookCannotHold");
    await reverts(sendDeed(alice, share.address, 1), "BookCannotHold");
    await reverts(give(mirror.address, 1), "ERC20InvalidReceiver", mirror.address);
    await reverts(sendDeed(alice, mirror.address, 1), "ERC20InvalidReceiver", mirror.address);
  });
});

describe("a deed's approval", () => {
  async function load() {
    const pair = await loadShare();
    await pair.give(alice, 3);
    await pair.mirror.write.approve([spender, 2n], by(alice));
    return pair;
  }

  const thereAndBack = async (send, other, what) => {
    await send(alice, other, what);
    await send(other, alice, what);
  };

  /** Each takes deed 2 from Alice, and gives it back. */
  const ROUTES = {
    "by id": ({ sendDeed }) => thereAndBack(sendDeed, bob, 2),
    "with whole shares": ({ send }) => thereAndBack(send, bob, 2),
    "into the bank with a fraction": ({ send }) => thereAndBack(send, admin, 1.5),
    async "by an allowance of shares"({ share, send }) {
      await share.write.approve([carol, shares(3)], by(alice));
      await share.write.transferFrom([alice, bob, shares(3)], by(carol));
      await send(bob, alice, 3);
    },
    "by the base's safeTransferFrom": ({ share }) =>
      thereAndBack(
        (from, to, id) => share.write.safeTransferFrom([from, to, id], by(from)),
        bob,
        2n,
      ),
    async "by opting out"({ setExempt }) {
      await setExempt(alice, true);
      await setExempt(alice, false);
    },
  };

  for (const [name, route] of Object.entries(ROUTES)) {
    it(`ends when it leaves ${name}, and does not come back with it`, async () => {
      const pair = await load();
      const { read, write } = pair.mirror;
      await route(pair);
      assert.equal(await read.ownerOf([2n]), alice);
      assert.equal(await read.getApproved([2n]), zeroAddress);
      const transfer = write.transferFrom([alice, spender, 2n], by(spender));
      await reverts(transfer, "ERC721InsufficientApproval", spender, 2n);
    });
  }

  it("lasts while other deeds move, and changes nothing in their order", async () => {
    const { mirror, send, sendDeed, moves, holds } = await load();
    await holds(alice, 3, [1, 2, 3]);
    await send(alice, bob, 1);
    await sendDeed(alice, bob, 1);
    await moves(mirror.write.transferFrom([alice, carol, 2n], by(spender)), [alice, carol, [2]]);
  });
});
