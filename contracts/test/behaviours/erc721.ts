import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeFunctionData, parseAbi, zeroAddress } from "viem";
import { alice, bob, by, operator, spender, stranger } from "../support/chain";
import { allTokens, tokensOf } from "../support/enumerations";
import { emits, fails, reverts } from "../support/expect";
import { jsonOf } from "../support/metadata";
import { callTo, deployCurrency, deployReceiver, hookCallsOf, seenInHook } from "../support/mocks";

// In every suite here, `load` gives `{ token, ids, missingId }`: `ids` are all the tokens that
// exist, at least three and all Alice's. Errors are those of ERC-6093.

const HOOK = parseAbi(["function onERC721Received(address, address, uint256, bytes)"]);

const TRANSFERS = [
  { name: "transferFrom", method: "transferFrom", extra: [] },
  { name: "safeTransferFrom", method: "safeTransferFrom", extra: [] },
  { name: "safeTransferFrom with data", method: "safeTransferFrom", extra: ["0xc0ffee"] },
];

export function behavesLikeErc721(load) {
  describe("ERC-721", () => {
    it("counts each owner's tokens, and names each token's owner", async () => {
      const { token, ids } = await load();
      assert.equal(await token.read.balanceOf([alice]), BigInt(ids.length));
      assert.equal(await token.read.balanceOf([stranger]), 0n);
      assert.equal(await token.read.ownerOf([ids[0]]), alice);
    });

    it("throws for the balance of the zero address", async () => {
      const { token } = await load();
      await reverts(token.read.balanceOf([zeroAddress]), "ERC721InvalidOwner", zeroAddress);
    });

    it("throws for the owner, or the approval, of a token that is not valid", async () => {
      const { token, missingId } = await load();
      await reverts(token.read.ownerOf([missingId]), "ERC721NonexistentToken", missingId);
      await reverts(token.read.getApproved([missingId]), "ERC721NonexistentToken", missingId);
      await reverts(token.write.approve([bob, missingId]), "ERC721NonexistentToken", missingId);
    });

    it("MUST meet the interface's mutability guarantees", async () => {
      const { token } = await load();
      const views = ["balanceOf", "ownerOf", "getApproved", "isApprovedForAll"];
      for (const { name, stateMutability } of token.abi) {
        if (views.includes(name)) assert.equal(stateMutability, "view", name);
        if (name === "setApprovalForAll") assert.equal(stateMutability, "nonpayable");
      }
    });

    approvals(load);
    for (const transfer of TRANSFERS) describe(transfer.name, () => transfers(load, transfer));
  });
}

function approvals(load) {
  it("sets, reaffirms and clears the approved address, and emits Approval each time", async () => {
    const { token, ids } = await load();
    assert.equal(await token.read.getApproved([ids[0]]), zeroAddress);
    for (const approved of [spender, spender, bob, zeroAddress]) {
      const approval = token.write.approve([approved, ids[0]], by(alice));
      await emits(approval, token, ["Approval", alice, approved, ids[0]]);
      assert.equal(await token.read.getApproved([ids[0]]), approved);
    }
  });

  it("lets an operator approve, in the owner's name", async () => {
    const { token, ids } = await load();
    await token.write.setApprovalForAll([operator, true], by(alice));
    const approval = token.write.approve([spender, ids[0]], by(operator));
    await emits(approval, token, ["Approval", alice, spender, ids[0]]);
  });

  it("throws if anyone else approves, the approved address included", async () => {
    const { token, ids } = await load();
    await token.write.approve([spender, ids[0]], by(alice));
    for (const caller of [stranger, spender]) {
      const approval = token.write.approve([bob, ids[0]], by(caller));
      await reverts(approval, "ERC721InvalidApprover", caller);
    }
  });

  it("MUST allow several operators per owner, and revokes each alone", async () => {
    const { token, ids } = await load();
    for (const [account, approved] of [
      [operator, true],
      [spender, true],
      [operator, false],
    ]) {
      const change = token.write.setApprovalForAll([account, approved], by(alice));
      await emits(change, token, ["ApprovalForAll", alice, account, approved]);
    }
    assert.equal(await token.read.isApprovedForAll([alice, operator]), false);
    assert.equal(await token.read.isApprovedForAll([alice, spender]), true);
    const transfer = token.write.transferFrom([alice, bob, ids[0]], by(operator));
    await reverts(transfer, "ERC721InsufficientApproval", operator, ids[0]);
  });

  it("refuses the zero address as an operator", async () => {
    const { token } = await load();
    const change = token.write.setApprovalForAll([zeroAddress, true], by(alice));
    await reverts(change, "ERC721InvalidOperator", zeroAddress);
  });
}

function transfers(load, { method, extra }) {
  const send = (token, from, to, id, caller = from) =>
    token.write[method]([from, to, id, ...extra], by(caller));

  const callers = { "the owner": alice, "the approved address": spender, "an operator": operator };
  for (const [role, caller] of Object.entries(callers)) {
    it(`moves the token for ${role}, emits Transfer and resets its approval`, async () => {
      const { token, ids } = await load();
      await token.write.approve([spender, ids[0]], by(alice));
      await token.write.setApprovalForAll([operator, true], by(alice));
      await emits(send(token, alice, bob, ids[0], caller), token, ["Transfer", alice, bob, ids[0]]);
      assert.equal(await token.read.ownerOf([ids[0]]), bob);
      assert.equal(await token.read.balanceOf([alice]), BigInt(ids.length - 1));
      assert.equal(await token.read.balanceOf([bob]), 1n);
      assert.equal(await token.read.getApproved([ids[0]]), zeroAddress);
    });
  }

  it("resets the approval, and keeps the balance, when the owner sends to itself", async () => {
    const { token, ids } = await load();
    await token.write.approve([spender, ids[0]], by(alice));
    await emits(send(token, alice, alice, ids[0]), token, ["Transfer", alice, alice, ids[0]]);
    assert.equal(await token.read.balanceOf([alice]), BigInt(ids.length));
    assert.equal(await token.read.getApproved([ids[0]]), zeroAddress);
  });

  it("throws for a caller who is approved for another token, or for none", async () => {
    const { token, ids } = await load();
    await token.write.approve([spender, ids[1]], by(alice));
    for (const caller of [spender, stranger]) {
      const transfer = send(token, alice, bob, ids[0], caller);
      await reverts(transfer, "ERC721InsufficientApproval", caller, ids[0]);
    }
  });

  it("throws if `from` is not the owner", async () => {
    const { token, ids } = await load();
    const transfer = send(token, bob, stranger, ids[0], alice);
    await reverts(transfer, "ERC721IncorrectOwner", bob, ids[0], alice);
  });

  it("throws if `to` is the zero address", async () => {
    const { token, ids } = await load();
    await reverts(send(token, alice, zeroAddress, ids[0]), "ERC721InvalidReceiver", zeroAddress);
  });

  it("throws if the token is not valid", async () => {
    const { token, missingId } = await load();
    await reverts(send(token, alice, bob, missingId), "ERC721NonexistentToken", missingId);
  });

  if (method === "transferFrom") {
    it("does not ask a contract recipient", async () => {
      const { token, ids } = await load();
      const { address } = await deployReceiver("RevertWithReason");
      await send(token, alice, address, ids[0]);
      assert.equal(await token.read.ownerOf([ids[0]]), address);
    });
    return;
  }

  it("calls onERC721Received once the transfer is complete", async () => {
    const { token, ids } = await load();
    const receiver = await deployReceiver();
    await receiver.write.callBackOnce(callTo(token, "ownerOf", [ids[0]]));
    await token.write.approve([spender, ids[0]], by(alice));
    const transfer = await send(token, alice, receiver.address, ids[0], spender);
    assert.deepEqual(await hookCallsOf(transfer, receiver), [
      encodeFunctionData({ abi: HOOK, args: [spender, alice, ids[0], extra[0] ?? "0x"] }),
    ]);
    assert.equal(await seenInHook(transfer, receiver), BigInt(receiver.address));
  });

  it("MUST revert unless the recipient returns the magic value", async () => {
    const { token, ids } = await load();
    const to = async (answer) => (await deployReceiver(answer)).address;
    const hookless = (await deployCurrency()).address;
    for (const address of [await to("WrongSelector"), await to("RevertSilently"), hookless]) {
      await reverts(send(token, alice, address, ids[0]), "ERC721InvalidReceiver", address);
    }
    await reverts(send(token, alice, await to("RevertWithReason"), ids[0]), "Refused");
    await fails(send(token, alice, await to("Nothing"), ids[0]));
    await fails(send(token, alice, await to("TooShort"), ids[0]));
  });
}

export function behavesLikeErc721Metadata(load, { name, symbol }) {
  describe("ERC-721 Metadata", () => {
    it("has a name and a symbol", async () => {
      const { token } = await load();
      assert.deepEqual([await token.read.name(), await token.read.symbol()], [name, symbol]);
    });

    it("gives each token its own JSON, in the text's schema", async () => {
      const { token, ids } = await load();
      const json = await jsonOf(token.read.tokenURI([ids[0]]));
      assert.match(json.name, /\S/);
      assert.match(json.description, /\S/);
      assert.match(json.image, /^data:image\//);
      assert.notDeepEqual(await jsonOf(token.read.tokenURI([ids[1]])), json);
    });

    it("throws for the URI of a token that is not valid", async () => {
      const { token, missingId } = await load();
      await reverts(token.read.tokenURI([missingId]), "ERC721NonexistentToken", missingId);
    });
  });
}

export function behavesLikeErc721Enumerable(load) {
  describe("ERC-721 Enumerable", () => {
    it("lists every token once, and each owner's, as tokens move", async () => {
      const { token, ids } = await load();
      assert.deepEqual(await tokensOf(token, alice), ids);
      await token.write.transferFrom([alice, bob, ids[1]], by(alice));
      await token.write.transferFrom([alice, alice, ids[0]], by(alice));
      assert.deepEqual(await allTokens(token), ids);
      assert.deepEqual(await tokensOf(token, alice), ids.toSpliced(1, 1));
      assert.deepEqual(await tokensOf(token, bob), [ids[1]]);
    });

    it("throws for an index at or past the end, and for the zero address", async () => {
      const { token, ids } = await load();
      await fails(token.read.tokenByIndex([BigInt(ids.length)]));
      await fails(token.read.tokenOfOwnerByIndex([alice, BigInt(ids.length)]));
      await fails(token.read.tokenOfOwnerByIndex([bob, 0n]));
      await fails(token.read.tokenOfOwnerByIndex([zeroAddress, 0n]));
    });
  });
}
