import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeFunctionData, parseAbi } from "viem";
import { behavesLikeErc165, interfaceIdOf } from "../behaviours/erc165";
import { behavesLikeErc20 } from "../behaviours/erc20";
import { behavesLikeErc2612 } from "../behaviours/erc2612";
import { behavesLikeErc4906 } from "../behaviours/erc4906";
import { behavesLikeErc721, behavesLikeErc721Metadata } from "../behaviours/erc721";
import { admin, alice, bob, by, operator, spender, stranger } from "../support/chain";
import { emits, reverts } from "../support/expect";
import { deployReceiver, hookCallsOf } from "../support/mocks";
import { fixture } from "../support/scrip";
import { BANK, createShare, incomeShare, shares } from "../support/shares";

const NAMES = { name: "12 Quay Street", symbol: "QUAY" };
const HOOK = parseAbi(["function onERC721Received(address, address, uint256, bytes)"]);

const load = fixture(async (scrip) => {
  const pair = await incomeShare(scrip);
  await pair.give(alice, 3.5);
  return { ...pair, twin: (await createShare(scrip, { name: "Mill", symbol: "MILL" })).share };
});

async function loadBase() {
  const pair = await load();
  return { ...pair, token: pair.share, held: shares(3.5), supply: shares(10_000) };
}

async function loadMirror() {
  const pair = await load();
  const ids = [1n, 2n, 3n];
  const watched = new Map(ids.map((id) => [id, () => pair.mirror.read.tokenURI([id])]));
  return { ...pair, token: pair.mirror, ids, missingId: 4n, watched };
}

describe("ShareToken's standards", () => {
  behavesLikeErc165(loadBase, [
    "ERC20",
    "ERC7631Base",
    "ERC7631BaseNFTSkippable",
    "ERC1643",
    "ERC2981",
    "ERC7943Fungible",
  ]);
  behavesLikeErc20(loadBase, { ...NAMES, decimals: 18 });
  behavesLikeErc2612(loadBase);

  it("needs an allowance even for the holder's own transferFrom", async () => {
    const { share } = await load();
    const transfer = () => share.write.transferFrom([alice, bob, 5n], by(alice));
    await reverts(transfer(), "ERC20InsufficientAllowance", alice, 0n, 5n);
    await share.write.approve([alice, 5n], by(alice));
    await emits(transfer(), share, ["Transfer", alice, bob, 5n]);
  });
});

describe("DeedMirror's standards", () => {
  behavesLikeErc165(loadMirror, [
    "ERC2981",
    "ERC721",
    "ERC721Metadata",
    "ERC4906",
    "ERC7631Mirror",
  ]);
  behavesLikeErc721(loadMirror);
  behavesLikeErc721Metadata(loadMirror, NAMES);
  behavesLikeErc4906(loadMirror, {
    changing: { "a distribution": ({ pay }) => pay(1000n) },
    neutral: {
      "a change of owner": ({ sendDeed }) => sendDeed(alice, bob, 2),
      "a new deed": ({ give }) => give(bob, 1),
    },
  });

  it("refuses an owner as its own operator", async () => {
    const { mirror } = await load();
    const change = mirror.write.setApprovalForAll([alice, true], by(alice));
    await reverts(change, "ERC721InvalidOperator", alice);
  });

  it("departs: nothing in the pair is payable", async () => {
    const { share, mirror } = await load();
    const items = [...share.abi, ...mirror.abi];
    assert.ok(items.every(({ stateMutability }) => stateMutability !== "payable"));
  });
});

describe("ERC-7631", () => {
  it("MUST have the text's interfaces", async () => {
    const { share, mirror } = await load();
    assert.equal(interfaceIdOf(share, ["mirrorERC721"]), "0x4ef41efc");
    assert.equal(interfaceIdOf(share, ["getSkipNFT", "setSkipNFT"]), "0x0d24d056");
    assert.equal(interfaceIdOf(mirror, ["baseERC20"]), "0x97e5311c");
  });

  it("MUST have each side name the other, and each pair its own", async () => {
    const { share, mirror, twin } = await load();
    assert.equal(await share.read.mirrorERC721(), mirror.address);
    assert.equal(await mirror.read.baseERC20(), share.address);
    assert.notEqual(await twin.read.mirrorERC721(), mirror.address);
  });

  it("MUST answer getSkipNFT for any account, before and after it holds", async () => {
    const { isExempt, give, mirror } = await load();
    const answers = () => Promise.all([BANK, bob, admin, mirror.address].map(isExempt));
    assert.deepEqual(await answers(), [false, false, true, true]);
    await give(bob, 1);
    assert.deepEqual(await answers(), [false, false, true, true]);
  });

  it("lets anyone set its own status, and emits SkipNFTSet", async () => {
    const { share, setExempt, isExempt } = await load();
    for (const status of [true, true, false]) {
      await emits(setExempt(stranger, status), share, ["SkipNFTSet", stranger, status]);
      assert.equal(await isExempt(stranger), status);
    }
  });

  it("opens each side's private functions to the other side alone", async () => {
    const { share, mirror } = await load();
    const calls = [
      [share, "moveDeed", [alice, bob, 1n]],
      [share, "markDeed", [1n]],
      [mirror, "logTransfers", [alice, bob, [{ first: 1n, count: 1n }]]],
      [mirror, "logMetadataChange", []],
      [mirror, "safeTransferFor", [alice, alice, bob, 1n, "0x"]],
    ];
    for (const [{ write }, name, args] of calls) {
      for (const caller of [admin, alice]) {
        await reverts(write[name](args, by(caller)), "NotPair", caller);
      }
    }
  });
});

describe("ERC-404's functions", () => {
  it("read both sides from the base", async () => {
    const { share, mirror, send } = await load();
    await send(alice, admin, 1);
    const { read } = share;
    assert.equal(await read.units(), shares(1));
    assert.equal(await read.erc20BalanceOf([alice]), shares(2.5));
    assert.equal(await read.erc20TotalSupply(), shares(10_000));
    assert.equal(await read.erc721BalanceOf([alice]), 2n);
    assert.deepEqual(await read.owned([alice]), [1n, 2n]);
    assert.deepEqual(await read.ownedRanges([alice]), [{ first: 1n, count: 2n }]);
    assert.equal(await read.ownerOf([2n]), alice);
    assert.equal(await read.tokenURI([2n]), await mirror.read.tokenURI([2n]));
    assert.equal(await read.erc721TransferExempt([admin]), true);
    assert.equal(await read.erc721TransferExempt([alice]), false);
  });

  it("count a banked deed as made, and as nobody's", async () => {
    const { share, mirror, send } = await load();
    await send(alice, admin, 1);
    assert.equal(await share.read.erc721TotalSupply(), 3n);
    assert.equal(await share.read.getERC721QueueLength(), 1n);
    assert.equal(await share.read.erc721BalanceOf([BANK]), 0n);
    assert.equal(await mirror.read.totalSupply(), 2n);
    for (const id of [0n, 3n, 4n, 2n ** 24n + 1n]) {
      for (const { read } of [share, mirror]) {
        await reverts(read.ownerOf([id]), "ERC721NonexistentToken", id);
        await reverts(read.tokenURI([id]), "ERC721NonexistentToken", id);
      }
      const transfer = mirror.write.transferFrom([alice, bob, id], by(alice));
      await reverts(transfer, "ERC721NonexistentToken", id);
    }
  });

  for (const extra of [[], ["0xc0ffee"]]) {
    it(`send one deed by the mirror's rules, with ${extra[0] ?? "no data"}`, async () => {
      const { share, mirror, moves, holds } = await load();
      const send = (to, caller) =>
        share.write.safeTransferFrom([alice, to, 2n, ...extra], by(caller));
      await share.write.approve([spender, shares(3)], by(alice));
      await reverts(send(bob, spender), "ERC721InsufficientApproval", spender, 2n);
      const refuser = (await deployReceiver("WrongSelector")).address;
      await reverts(send(refuser, alice), "ERC721InvalidReceiver", refuser);

      const receiver = await deployReceiver();
      await mirror.write.setApprovalForAll([operator, true], by(alice));
      const transfer = await send(receiver.address, operator);
      await moves(transfer, [alice, receiver.address, [2]]);
      await holds(receiver.address, 1, [2]);
      assert.deepEqual(await hookCallsOf(transfer, receiver), [
        encodeFunctionData({ abi: HOOK, args: [operator, alice, 2n, extra[0] ?? "0x"] }),
      ]);
    });
  }

  it("departs: reads 0, 1 and 2 as amounts, though deeds 1 and 2 exist", async () => {
    const { share, mirror, moves, deedsOf } = await load();
    for (const amount of [0n, 1n, 2n]) {
      await moves(share.write.approve([spender, amount], by(alice)));
      assert.equal(await share.read.allowance([alice, spender]), amount);
      await moves(share.write.transferFrom([alice, bob, amount], by(spender)));
      await moves(share.write.transfer([bob, amount], by(alice)));
    }
    assert.equal(await share.read.balanceOf([bob]), 6n);
    assert.deepEqual(await deedsOf(alice), [1, 2, 3]);
    for (const id of [1n, 2n]) assert.equal(await mirror.read.getApproved([id]), BANK);
  });

  it("departs: an operator of the deeds has no allowance of shares", async () => {
    const { share, mirror } = await load();
    await mirror.write.setApprovalForAll([operator, true], by(alice));
    const transfer = share.write.transferFrom([alice, bob, 1n], by(operator));
    await reverts(transfer, "ERC20InsufficientAllowance", operator, 0n, 1n);
  });
});
