import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeAbiParameters, keccak256, zeroAddress } from "viem";
import { alice, bob, by, operator, spender, stranger } from "../support/chain";
import { allTokens, tokensInSlot, tokensOf } from "../support/enumerations";
import { emits, reverts } from "../support/expect";
import { jsonOf } from "../support/metadata";

// `load` is as in erc3525.ts.

export function behavesLikeErc3525SlotEnumerable(load) {
  describe("ERC-3525 SlotEnumerable", () => {
    it("lists each slot once, and the tokens in each", async () => {
      const { token, slot, otherSlot, mint } = await load();
      await mint(bob, 5n);
      await token.write.transferFrom([3n, bob, 1n], by(alice));
      assert.equal(await token.read.slotCount(), 2n);
      assert.equal(await token.read.slotByIndex([0n]), slot);
      assert.equal(await token.read.slotByIndex([1n]), otherSlot);
      assert.deepEqual(await tokensInSlot(token, slot), [1n, 2n, 4n]);
      assert.deepEqual(await tokensInSlot(token, otherSlot), [3n, 5n]);
    });

    it("reverts past the end of a list, and has no token in an unknown slot", async () => {
      const { token, slot } = await load();
      await reverts(token.read.slotByIndex([2n]), "ERC3525IndexOutOfBounds", 2n, 2n);
      await reverts(token.read.tokenInSlotByIndex([slot, 2n]), "ERC3525IndexOutOfBounds", 2n, 2n);
      await reverts(token.read.tokenInSlotByIndex([7n, 0n]), "ERC3525IndexOutOfBounds", 0n, 0n);
      assert.equal(await token.read.tokenSupplyInSlot([7n]), 0n);
    });

    it("keeps a token in every list after a partial burn, and drops it after the last", async () => {
      const { token, slot, mint, burn, burner } = await load();
      const lists = () =>
        Promise.all([allTokens(token), tokensInSlot(token, slot), tokensOf(token, burner)]);
      await mint(burner, 70n);
      await emits(burn(4n, 30n), token, ["TransferValue", 4n, 0n, 30n]);
      assert.deepEqual(await lists(), [[1n, 2n, 3n, 4n], [1n, 2n, 4n], [4n]]);
      await burn(4n, 40n);
      assert.deepEqual(await lists(), [[1n, 2n, 3n], [1n, 2n], []]);
    });
  });
}

export function behavesLikeErc3525SlotApprovable(load) {
  describe("ERC-3525 SlotApprovable", () => {
    const approve = ({ token, slot }, account, approved, caller = alice) =>
      token.write.setApprovalForSlot([alice, slot, account, approved], by(caller));

    it("MUST emit ApprovalForSlot when an operator is approved or disapproved", async () => {
      const fixture = await load();
      const { token, slot } = fixture;
      for (const approved of [true, false]) {
        const change = approve(fixture, operator, approved);
        await emits(change, token, ["ApprovalForSlot", alice, slot, operator, approved]);
        assert.equal(await token.read.isApprovedForSlot([alice, slot, operator]), approved);
      }
      const transfer = token.write.transferFrom([alice, bob, 1n], by(operator));
      await reverts(transfer, "ERC721InsufficientApproval", operator, 1n);
    });

    it("lets the operator move and approve the owner's tokens in that slot", async () => {
      const fixture = await load();
      const { token } = fixture;
      await approve(fixture, operator, true);
      await token.write.transferFrom([alice, bob, 1n], by(operator));
      await token.write.approve([spender, 2n], by(operator));
      assert.equal(await token.read.ownerOf([1n]), bob);
      assert.equal(await token.read.getApproved([2n]), spender);
    });

    it("gives nothing over another slot, or over another owner's tokens", async () => {
      const fixture = await load();
      const { token } = fixture;
      await approve(fixture, operator, true);
      await token.write.transferFrom([alice, bob, 1n], by(alice));
      for (const [owner, id] of [
        [alice, 3n],
        [bob, 1n],
      ]) {
        const whole = token.write.transferFrom([owner, stranger, id], by(operator));
        await reverts(whole, "ERC721InsufficientApproval", operator, id);
        const part = token.write.transferFrom([id, stranger, 1n], by(operator));
        await reverts(part, "ERC3525InsufficientAllowance", operator, 0n, 1n, id);
      }
    });

    it("MUST be granted by the owner or by a higher level of authority", async () => {
      const fixture = await load();
      const { token, slot } = fixture;
      await token.write.setApprovalForAll([operator, true], by(alice));
      await approve(fixture, spender, true, operator);
      assert.equal(await token.read.isApprovedForSlot([alice, slot, spender]), true);
      await token.write.approve([bob, 1n], by(alice));
      for (const caller of [spender, bob, stranger]) {
        await reverts(approve(fixture, stranger, true, caller), "ERC721InvalidApprover", caller);
      }
    });

    it("cannot go to the owner or to the zero address", async () => {
      const fixture = await load();
      for (const account of [alice, zeroAddress]) {
        await reverts(approve(fixture, account, true), "ERC721InvalidOperator", account);
      }
    });
  });
}

export function behavesLikeErc3525Metadata(load) {
  describe("ERC-3525 Metadata", () => {
    it("describes the contract in the text's schema", async () => {
      const { token } = await load();
      const json = await jsonOf(token.read.contractURI());
      assert.equal(json.name, await token.read.name());
      assert.match(json.description, /\S/);
      assert.equal(json.valueDecimals, await token.read.valueDecimals());
    });

    it("describes a slot in the text's schema", async () => {
      const { token, slot } = await load();
      const json = await jsonOf(token.read.slotURI([slot]));
      assert.match(json.image, /^data:image\//);
      for (const { name, description } of [json, ...json.properties]) {
        assert.match(name, /\S/);
        assert.match(description, /\S/);
      }
      for (const { value, is_intrinsic, order } of json.properties) {
        assert.match(typeof value, /^(string|number)$/);
        assert.equal(Number.isInteger(order), is_intrinsic);
      }
    });

    it("lets a reader recompute a slot from its intrinsic properties, in order", async () => {
      const { token, slot, otherSlot } = await load();
      for (const expected of [slot, otherSlot]) {
        const { properties } = await jsonOf(token.read.slotURI([expected]));
        const terms = properties.filter((p) => p.is_intrinsic).sort((a, b) => a.order - b.order);
        const encoded = encodeAbiParameters(
          terms.map(({ abi_type }) => ({ type: abi_type })),
          terms.map(({ value }) => value),
        );
        assert.equal(BigInt(keccak256(encoded)), expected);
      }
    });

    it("gives a token's balance and slot as integers", async () => {
      const { token, slot } = await load();
      const json = await jsonOf(token.read.tokenURI([1n]));
      assert.deepEqual([json.balance, json.slot], [1000, Number(slot)]);
      assert.equal(json.properties.constructor, Object);
    });
  });
}
