import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, toEventSelector, zeroAddress } from "viem";
import { lot } from "../support/bonds";
import { admin, alice, bob, by, operator, spender, stranger } from "../support/chain";
import { emits, eventsOf, reverts } from "../support/expect";
import { interfaceIdOf } from "./erc165";

const FUNCTIONS = `transferFrom transferAllowanceFrom issue redeem burn approve setApprovalFor
  totalSupply redeemedSupply activeSupply burnedSupply balanceOf classMetadata nonceMetadata
  classValues nonceValues getProgress allowance isApprovedFor`.split(/\s+/);

const LOTS = "(uint256,uint256,uint256)[]";

/** Each event's signature. Every address in them is indexed, and nothing else is. */
const EVENTS = {
  Issue: `Issue(address,address,${LOTS})`,
  Redeem: `Redeem(address,address,${LOTS})`,
  Burn: `Burn(address,address,${LOTS})`,
  Transfer: `Transfer(address,address,address,${LOTS})`,
  ApprovalFor: "ApprovalFor(address,address,bool)",
};

export const heldBy = (token, account, { classId, nonceId }) =>
  token.read.balanceOf([account, classId, nonceId]);

/** Total, active, redeemed and burned. */
export const suppliesOf = (token, { classId, nonceId }) =>
  Promise.all(
    ["total", "active", "redeemed", "burned"].map((kind) =>
      token.read[`${kind}Supply`]([classId, nonceId]),
    ),
  );

/**
 * `load` gives `{ token, first, second, mature }`. Alice holds all there is, 1,000 of each of the
 * two series. `admin` may issue and burn, and `mature()` makes both series redeemable.
 */
export function behavesLikeErc3475(load) {
  describe("ERC-3475", () => {
    it("has the 19 functions of 0x794f0a0f", async () => {
      const { token } = await load();
      assert.equal(FUNCTIONS.length, 19);
      assert.equal(interfaceIdOf(token, FUNCTIONS), "0x794f0a0f");
    });

    it("has the events that deployed clients decode, Burn among them", async () => {
      const { token } = await load();
      for (const name in EVENTS) {
        const event = token.abi.find((item) => item.name === name);
        assert.equal(toEventSelector(event), toEventSelector(EVENTS[name]));
        for (const { type, indexed } of event.inputs) assert.equal(indexed, type === "address");
      }
    });

    it("departs: Values has four members, and allowance is a view", async () => {
      const { token } = await load();
      const find = (name) => token.abi.find((item) => item.name === name);
      for (const name of ["classValues", "nonceValues"]) {
        const types = find(name).outputs[0].components.map(({ type }) => type);
        assert.deepEqual(types, ["string", "uint256", "address", "bool"]);
      }
      assert.equal(find("allowance").stateMutability, "view");
    });

    describe("supply", () => supply(load));
    describe("approvals", () => approvals(load));
    describe("transferFrom", () => transfers(load, "transferFrom", operator));
    describe("transferAllowanceFrom", () => transfers(load, "transferAllowanceFrom", spender));
  });
}

function supply(load) {
  it("MUST trigger Issue, and MUST NOT trigger Transfer, when bonds are issued", async () => {
    const { token, first, second } = await load();
    const lots = [lot(first, 30n), lot(second, 5n), lot(first, 1n)];
    const events = await eventsOf(token.write.issue([bob, lots]), token);
    assert.deepEqual(
      events.filter(([name]) => name in EVENTS),
      [["Issue", admin, bob, lots]],
    );
    assert.deepEqual(
      [await heldBy(token, bob, first), await heldBy(token, bob, second)],
      [31n, 5n],
    );
  });

  it("MUST be issued by the issuer alone, and burned by it alone", async () => {
    const { token, first } = await load();
    for (const caller of [stranger, alice]) {
      await reverts(token.write.issue([caller, [lot(first, 1n)]], by(caller)), "NotAgent", caller);
      await reverts(token.write.burn([alice, [lot(first, 1n)]], by(caller)), "NotAgent", caller);
    }
  });

  it("MUST trigger Burn when bonds are burned", async () => {
    const { token, first, second } = await load();
    const lots = [lot(first, 30n), lot(second, 5n)];
    await token.write.issue([admin, lots]);
    const events = await eventsOf(token.write.burn([admin, lots]), token);
    assert.deepEqual(
      events.filter(([name]) => name in EVENTS),
      [["Burn", admin, admin, lots]],
    );
    assert.equal(await heldBy(token, admin, first), 0n);
  });

  it("MUST NOT redeem before the conditions for maturity are met", async () => {
    const { token, first } = await load();
    const early = token.write.redeem([alice, [lot(first, 1n)]], by(alice));
    await reverts(early, "NotRedeemable", first.id, alice, 0n, 1n);
  });

  it("MUST trigger Redeem, and leaves redeemed bonds out of the balance", async () => {
    const { token, first, second, mature } = await load();
    await mature();
    const lots = [lot(first, 300n), lot(second, 1000n)];
    const events = await eventsOf(token.write.redeem([alice, lots], by(alice)), token);
    assert.deepEqual(
      events.filter(([name]) => name in EVENTS),
      [["Redeem", alice, alice, lots]],
    );
    assert.equal(await heldBy(token, alice, first), 700n);
    const excess = token.write.redeem([alice, [lot(first, 701n)]], by(alice));
    const { classId, nonceId } = first;
    await reverts(excess, "ERC3475InsufficientBalance", alice, 700n, 701n, classId, nonceId);
  });

  it("lets no stranger redeem, and no spender", async () => {
    const { token, first, mature } = await load();
    await token.write.approve([spender, [lot(first, 1000n)]], by(alice));
    await mature();
    for (const caller of [stranger, spender]) {
      const redemption = token.write.redeem([alice, [lot(first, 1n)]], by(caller));
      await reverts(redemption, "ERC3475MissingApproval", caller, alice);
    }
  });

  it("keeps the total equal to active, redeemed and burned together", async () => {
    const { token, first, second, mature } = await load();
    await token.write.issue([admin, [lot(first, 200n)]]);
    assert.deepEqual(await suppliesOf(token, first), [1200n, 1200n, 0n, 0n]);
    await token.write.burn([admin, [lot(first, 50n)]]);
    assert.deepEqual(await suppliesOf(token, first), [1200n, 1150n, 0n, 50n]);
    await mature();
    await token.write.redeem([alice, [lot(first, 300n)]], by(alice));
    assert.deepEqual(await suppliesOf(token, first), [1200n, 850n, 300n, 50n]);
    assert.deepEqual(await suppliesOf(token, second), [1000n, 1000n, 0n, 0n]);
  });

  it("has no empty issue, burn or redemption, and none at the zero address", async () => {
    const { token, first } = await load();
    for (const method of ["issue", "burn", "redeem"]) {
      await reverts(token.write[method]([admin, []]), "ERC3475ZeroAmount");
    }
    for (const method of ["burn", "redeem"]) {
      await reverts(token.write[method]([admin, [lot(first, 0n)]]), "ERC3475ZeroAmount");
    }
    const issue = token.write.issue([zeroAddress, [lot(first, 1n)]]);
    await reverts(issue, "ERC3475InvalidReceiver", zeroAddress);
  });
}

function approvals(load) {
  const allowance = (token, { classId, nonceId }) =>
    token.read.allowance([alice, spender, classId, nonceId]);

  it("MUST trigger ApprovalFor when an operator is approved or revoked", async () => {
    const { token } = await load();
    for (const approved of [true, false]) {
      const { result } = await token.simulate.setApprovalFor([operator, approved], by(alice));
      assert.equal(result, approved);
      const change = token.write.setApprovalFor([operator, approved], by(alice));
      await emits(change, token, ["ApprovalFor", alice, operator, approved]);
      assert.equal(await token.read.isApprovedFor([alice, operator]), approved);
    }
  });

  it("overwrites just the allowances that are named, and emits Approval", async () => {
    const { token, first, second } = await load();
    await token.write.approve([spender, [lot(first, 300n), lot(second, 40n)]], by(alice));
    const change = token.write.approve([spender, [lot(first, 7n)]], by(alice));
    await emits(change, token, ["Approval", alice, spender, [lot(first, 7n)]]);
    assert.deepEqual([await allowance(token, first), await allowance(token, second)], [7n, 40n]);
  });

  it("refuses the caller and the zero address", async () => {
    const { token, first } = await load();
    for (const account of [alice, zeroAddress]) {
      const some = token.write.approve([account, [lot(first, 1n)]], by(alice));
      await reverts(some, "ERC3475InvalidOperator", account);
      const all = token.write.setApprovalFor([account, true], by(alice));
      await reverts(all, "ERC3475InvalidOperator", account);
    }
  });

  it("MUST be the holder, or have its approval, to call transferFrom", async () => {
    const { token, first } = await load();
    await token.write.approve([spender, [lot(first, 300n)]], by(alice));
    await token.write.setApprovalFor([operator, true], by(alice));
    await token.write.setApprovalFor([operator, false], by(alice));
    const send = (caller) => token.write.transferFrom([alice, bob, [lot(first, 1n)]], by(caller));
    for (const caller of [stranger, spender, operator, admin]) {
      await reverts(send(caller), "ERC3475MissingApproval", caller, alice);
    }
    await emits(send(alice), token, ["Transfer", alice, alice, bob, [lot(first, 1n)]]);
  });

  it("MUST have an allowance for each series to call transferAllowanceFrom", async () => {
    const { token, first, second } = await load();
    await token.write.approve([spender, [lot(first, 300n)]], by(alice));
    await token.write.setApprovalFor([operator, true], by(alice));
    const send = (lots, caller) =>
      token.write.transferAllowanceFrom([alice, bob, lots], by(caller));
    const refuses = (lots, caller, left, { classId, nonceId, _amount } = lots.at(-1)) =>
      reverts(
        send(lots, caller),
        "ERC3475InsufficientAllowance",
        ...[caller, left, _amount, classId, nonceId],
      );
    await refuses([lot(first, 1n), lot(second, 1n)], spender, 0n);
    await refuses([lot(first, 200n), lot(first, 101n)], spender, 100n);
    await refuses([lot(first, 1n)], operator, 0n);
    await send([lot(first, 200n), lot(first, 60n)], spender);
    assert.equal(await allowance(token, first), 40n);
  });

  it("never uses up the largest allowance", async () => {
    const { token, first } = await load();
    await token.write.approve([spender, [lot(first, maxUint256)]], by(alice));
    await token.write.transferAllowanceFrom([alice, bob, [lot(first, 9n)]], by(spender));
    assert.equal(await allowance(token, first), maxUint256);
  });
}

function transfers(loadBonds, method, caller) {
  async function load() {
    const { token, first, second } = await loadBonds();
    await token.write.setApprovalFor([operator, true], by(alice));
    await token.write.approve([spender, [lot(first, 5000n), lot(second, 5000n)]], by(alice));
    const send = (to, lots) => token.write[method]([alice, to, lots], by(caller));
    return { token, first, second, send };
  }

  it("MUST trigger Transfer, once for a whole batch", async () => {
    const { token, first, second, send } = await load();
    const lots = [lot(first, 100n), lot(second, 1000n), lot(first, 1n)];
    const events = await eventsOf(send(bob, lots), token);
    assert.deepEqual(events, [["Transfer", caller, alice, bob, lots]]);
    assert.equal(await heldBy(token, alice, first), 899n);
    assert.equal(await heldBy(token, bob, first), 101n);
    assert.equal(await heldBy(token, bob, second), 1000n);
    assert.deepEqual(await suppliesOf(token, first), [1000n, 1000n, 0n, 0n]);
  });

  it("leaves the balance as it is when bonds go to their holder", async () => {
    const { token, first, send } = await load();
    await send(alice, [lot(first, 100n)]);
    assert.equal(await heldBy(token, alice, first), 1000n);
  });

  it("reverts beyond the balance, counting repeats", async () => {
    const { first, send } = await load();
    const excess = send(bob, [lot(first, 600n), lot(first, 401n)]);
    const { classId, nonceId } = first;
    await reverts(excess, "ERC3475InsufficientBalance", alice, 400n, 401n, classId, nonceId);
  });

  it("refuses the zero address, an empty batch and a zero amount", async () => {
    const { first, send } = await load();
    await reverts(send(zeroAddress, [lot(first, 1n)]), "ERC3475InvalidReceiver", zeroAddress);
    await reverts(send(bob, []), "ERC3475ZeroAmount");
    await reverts(send(bob, [lot(first, 1n), lot(first, 0n)]), "ERC3475ZeroAmount");
  });
}
