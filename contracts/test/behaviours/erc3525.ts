import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { alice, bob, by, operator, spender, stranger } from "../support/chain";
import { emits, reverts } from "../support/expect";

// In every ERC-3525 suite, `load` gives `{ token, slot, otherSlot, mint, burn, burner }`. Alice holds
// tokens 1 and 2 in `slot` and token 3 in `otherSlot`, with a value of 1,000 each, and there is no
// other. `mint(holder, value)` makes a token in `slot`, and `burn(id, value)` burns value from one
// that `burner` holds.

const valuesOf = (token, ...ids) => Promise.all(ids.map((id) => token.read.balanceOf([id])));

/** Gives `account` authority over Alice's token 1, highest level first. */
const GRANTS = {
  "an operator": ({ token }, account) => token.write.setApprovalForAll([account, true], by(alice)),
  "a slot operator": ({ token, slot }, account) =>
    token.write.setApprovalForSlot([alice, slot, account, true], by(alice)),
  "the approved address": ({ token }, account) => token.write.approve([account, 1n], by(alice)),
};

export function behavesLikeErc3525(load) {
  describe("ERC-3525", () => {
    it("gives each token's value and slot", async () => {
      const { token, slot, otherSlot } = await load();
      assert.deepEqual(await valuesOf(token, 1n, 3n), [1000n, 1000n]);
      assert.equal(await token.read.slotOf([1n]), slot);
      assert.equal(await token.read.slotOf([3n]), otherSlot);
    });

    it("treats id 0, and an id not yet minted, as no token", async () => {
      const { token } = await load();
      for (const id of [0n, 4n]) {
        await reverts(token.read.balanceOf([id]), "ERC721NonexistentToken", id);
        await reverts(token.read.slotOf([id]), "ERC721NonexistentToken", id);
        await reverts(token.read.allowance([id, spender]), "ERC721NonexistentToken", id);
        await reverts(token.write.approve([id, spender, 1n]), "ERC721NonexistentToken", id);
      }
    });

    it("MUST emit Transfer, SlotChanged and TransferValue when a token is created", async () => {
      const { token, slot, mint } = await load();
      await emits(
        mint(bob, 70n),
        token,
        ["Transfer", zeroAddress, bob, 4n],
        ["SlotChanged", 4n, 0n, slot],
        ["TransferValue", 0n, 4n, 70n],
      );
    });

    it("MUST emit TransferValue, SlotChanged and Transfer when a token is destroyed", async () => {
      const { token, slot, mint, burn, burner } = await load();
      await mint(burner, 70n);
      await emits(
        burn(4n, 70n),
        token,
        ["TransferValue", 4n, 0n, 70n],
        ["SlotChanged", 4n, slot, 0n],
        ["Transfer", burner, zeroAddress, 4n],
      );
      await reverts(token.read.ownerOf([4n]), "ERC721NonexistentToken", 4n);
    });

    describe("value from token to token", () => {
      transfersValue(load, 2n, 2n);

      it("MUST revert if the target is id 0 or does not exist", async () => {
        const { token } = await load();
        for (const id of [0n, 4n]) {
          const transfer = token.write.transferFrom([1n, id, 1n], by(alice));
          await reverts(transfer, "ERC721NonexistentToken", id);
        }
      });

      it("MUST revert if the slots do not match", async () => {
        const { token } = await load();
        const transfer = token.write.transferFrom([1n, 3n, 1n], by(alice));
        await reverts(transfer, "ERC3525SlotMismatch", 1n, 3n);
      });

      it("leaves a token's value as it is when it sends to itself", async () => {
        const { token } = await load();
        const transfer = token.write.transferFrom([1n, 1n, 400n], by(alice));
        await emits(transfer, token, ["TransferValue", 1n, 1n, 400n]);
        assert.deepEqual(await valuesOf(token, 1n), [1000n]);
      });
    });

    describe("value from token to address", () => {
      transfersValue(load, bob, 4n);

      it("MUST create a token in the same slot, and emit Transfer and TransferValue", async () => {
        const { token, slot } = await load();
        // Alice has tokens in this slot already, and still gets a new one.
        const { result } = await token.simulate.transferFrom([1n, alice, 400n], by(alice));
        assert.equal(result, 4n);
        await emits(
          token.write.transferFrom([1n, alice, 400n], by(alice)),
          token,
          ["Transfer", zeroAddress, alice, 4n],
          ["SlotChanged", 4n, 0n, slot],
          ["TransferValue", 1n, 4n, 400n],
        );
        assert.equal(await token.read.ownerOf([4n]), alice);
        assert.equal(await token.read.slotOf([4n]), slot);
      });

      it("MUST revert if the address is zero", async () => {
        const { token } = await load();
        const transfer = token.write.transferFrom([1n, zeroAddress, 1n], by(alice));
        await reverts(transfer, "ERC721InvalidReceiver", zeroAddress);
      });
    });

    describe("value allowances", () => allowances(load));
  });
}

/** Sends from token 1 to `target`, which puts the value in token `targetId`. */
function transfersValue(load, target, targetId) {
  const send = (token, value, caller = alice, source = 1n) =>
    token.write.transferFrom([source, target, value], by(caller));
  const heldBefore = targetId === 2n ? 1000n : 0n;

  for (const value of [0n, 400n, 1000n]) {
    it(`MUST emit TransferValue when the owner moves ${value} of 1000`, async () => {
      const { token } = await load();
      await emits(send(token, value), token, ["TransferValue", 1n, targetId, value]);
      assert.deepEqual(await valuesOf(token, 1n, targetId), [1000n - value, heldBefore + value]);
    });
  }

  for (const [role, grant] of Object.entries(GRANTS)) {
    it(`moves value for ${role}, and leaves its allowance alone`, async () => {
      const fixture = await load();
      const { token } = fixture;
      await grant(fixture, operator);
      await token.write.approve([1n, operator, 5n], by(alice));
      await send(token, 400n, operator);
      assert.deepEqual(await valuesOf(token, 1n, targetId), [600n, heldBefore + 400n]);
      assert.equal(await token.read.allowance([1n, operator]), 5n);
    });
  }

  it("MUST emit ApprovalValue as an allowance is spent, and MUST revert beyond it", async () => {
    const { token } = await load();
    await token.write.approve([1n, spender, 500n], by(alice));
    await emits(send(token, 400n, spender), token, ["ApprovalValue", 1n, spender, 100n]);
    const excess = send(token, 101n, spender);
    await reverts(excess, "ERC3525InsufficientAllowance", spender, 100n, 101n, 1n);
    await send(token, 100n, spender);
    assert.equal(await token.read.allowance([1n, spender]), 0n);
    assert.deepEqual(await valuesOf(token, 1n), [500n]);
  });

  it("never uses up the largest allowance", async () => {
    const { token } = await load();
    await token.write.approve([1n, spender, maxUint256], by(alice));
    await send(token, 400n, spender);
    assert.equal(await token.read.allowance([1n, spender]), maxUint256);
  });

  it("MUST revert for a stranger, even one who sends nothing", async () => {
    const { token } = await load();
    for (const value of [1n, 0n]) {
      const transfer = send(token, value, stranger);
      await reverts(transfer, "ERC3525InsufficientAllowance", stranger, 0n, value, 1n);
    }
  });

  it("MUST revert if the source is id 0 or does not exist", async () => {
    const { token } = await load();
    for (const id of [0n, 4n]) {
      await reverts(send(token, 0n, alice, id), "ERC721NonexistentToken", id);
    }
  });

  it("MUST revert if the value exceeds the token's", async () => {
    const { token } = await load();
    for (const value of [1001n, 2n ** 128n]) {
      await reverts(send(token, value), "ERC3525InsufficientBalance", 1n, 1000n, value);
    }
  });
}

function allowances(load) {
  it("MUST emit ApprovalValue when one is set or changed", async () => {
    const { token } = await load();
    for (const value of [500n, 20n, 0n]) {
      const approval = token.write.approve([1n, spender, value], by(alice));
      await emits(approval, token, ["ApprovalValue", 1n, spender, value]);
      assert.equal(await token.read.allowance([1n, spender]), value);
      assert.equal(await token.read.allowance([2n, spender]), 0n);
    }
  });

  for (const [role, grant] of Object.entries(GRANTS)) {
    it(`can be granted by ${role}`, async () => {
      const fixture = await load();
      await grant(fixture, operator);
      await fixture.token.write.approve([1n, spender, 7n], by(operator));
      assert.equal(await fixture.token.read.allowance([1n, spender]), 7n);
    });
  }

  it("MUST revert for any other approver, one with an allowance included", async () => {
    const { token } = await load();
    await token.write.approve([1n, spender, 1000n], by(alice));
    for (const caller of [stranger, spender]) {
      await reverts(
        token.write.approve([1n, bob, 1n], by(caller)),
        "ERC721InvalidApprover",
        caller,
      );
    }
  });

  it("cannot go to the owner or to the zero address", async () => {
    const { token } = await load();
    for (const account of [alice, zeroAddress]) {
      const approval = token.write.approve([1n, account, 1n], by(alice));
      await reverts(approval, "ERC721InvalidOperator", account);
    }
  });

  it("never let their holder move or approve the token", async () => {
    const { token } = await load();
    await token.write.approve([1n, spender, maxUint256], by(alice));
    const transfer = token.write.transferFrom([alice, bob, 1n], by(spender));
    await reverts(transfer, "ERC721InsufficientApproval", spender, 1n);
    await reverts(token.write.approve([bob, 1n], by(spender)), "ERC721InvalidApprover", spender);
  });

  it("end when the token changes hands, and do not come back with it", async () => {
    const { token } = await load();
    await token.write.approve([1n, spender, 500n], by(alice));
    await token.write.approve([operator, 1n], by(alice));
    await token.write.transferFrom([alice, bob, 1n], by(alice));
    assert.equal(await token.read.allowance([1n, spender]), 0n);
    await token.write.transferFrom([bob, alice, 1n], by(bob));
    for (const caller of [spender, operator]) {
      const transfer = token.write.transferFrom([1n, 2n, 1n], by(caller));
      await reverts(transfer, "ERC3525InsufficientAllowance", caller, 0n, 1n, 1n);
    }
  });
}
