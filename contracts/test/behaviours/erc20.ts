import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, parseAbi, zeroAddress } from "viem";
import { alice, bob, by, spender, stranger } from "../support/chain";
import { emits, reverts } from "../support/expect";

const INTERFACE = parseAbi([
  "function name() view returns (string)",
  "function symbol() view returns (string)",
  "function totalSupply() view returns (uint256)",
  "function balanceOf(address) view returns (uint256)",
  "function transfer(address, uint256) returns (bool)",
  "function transferFrom(address, address, uint256) returns (bool)",
  "function approve(address, uint256) returns (bool)",
  "function allowance(address, address) view returns (uint256)",
  "event Transfer(address indexed, address indexed, uint256)",
  "event Approval(address indexed, address indexed, uint256)",
]);

const shapeOf = ({ type, stateMutability, inputs, outputs = [] }) => [
  type,
  stateMutability,
  ...[inputs, outputs].map((list) => list.map(({ type, indexed }) => [type, Boolean(indexed)])),
];

/**
 * `load` gives `{ token, held, supply }`: Alice has `held`, and Bob nothing. Errors are those of
 * ERC-6093.
 */
export function behavesLikeErc20(load, { name, symbol, decimals }) {
  describe("ERC-20", () => {
    it("has the text's functions and events, none of them overloaded", async () => {
      const { token } = await load();
      for (const item of INTERFACE) {
        const found = token.abi.filter(({ name }) => name === item.name);
        assert.deepEqual(found.map(shapeOf), [shapeOf(item)], item.name);
      }
    });

    it("has a name, a symbol, decimals, a supply and balances", async () => {
      const { token, held, supply } = await load();
      const { read } = token;
      assert.deepEqual(
        [await read.name(), await read.symbol(), await read.decimals(), await read.totalSupply()],
        [name, symbol, decimals, supply],
      );
      assert.deepEqual(await balancesOf(token, alice, bob, zeroAddress), [held, 0n, 0n]);
    });

    describe("transfer", () => transfers(load, "transfer", alice, []));
    describe("transferFrom", () => transfers(load, "transferFrom", spender, [alice]));
    allowances(load);
  });
}

const balancesOf = ({ read }, ...holders) =>
  Promise.all(holders.map((holder) => read.balanceOf([holder])));

function transfers(loadToken, method, caller, lead) {
  async function load() {
    const fixture = await loadToken();
    const { write } = fixture.token;
    await write.approve([spender, maxUint256], by(alice));
    return { ...fixture, send: (to, amount) => write[method]([...lead, to, amount], by(caller)) };
  }

  it("MUST fire Transfer, moves the amount and returns true", async () => {
    const { token, held, supply, send } = await load();
    const { result } = await token.simulate[method]([...lead, bob, held], by(caller));
    assert.equal(result, true);
    const part = held / 3n;
    await emits(send(bob, part), token, ["Transfer", alice, bob, part]);
    assert.deepEqual(await balancesOf(token, alice, bob), [held - part, part]);
    await emits(send(bob, held - part), token, ["Transfer", alice, bob, held - part]);
    assert.deepEqual(await balancesOf(token, alice, bob), [0n, held]);
    assert.equal(await token.read.totalSupply(), supply);
  });

  it("MUST treat a transfer of 0 as a normal one, and fire Transfer", async () => {
    const { token, held, send } = await load();
    await emits(send(bob, 0n), token, ["Transfer", alice, bob, 0n]);
    assert.deepEqual(await balancesOf(token, alice, bob), [held, 0n]);
  });

  it("MUST fire Transfer when the holder sends to itself, and keeps its balance", async () => {
    const { token, held, send } = await load();
    await emits(send(alice, held), token, ["Transfer", alice, alice, held]);
    assert.equal(await token.read.balanceOf([alice]), held);
  });

  it("SHOULD throw for more than the balance, whatever the amount's low bits", async () => {
    const { held, send } = await load();
    for (const amount of [held + 1n, 2n ** 96n + 1n, 2n ** 128n + 1n, maxUint256]) {
      await reverts(send(bob, amount), "ERC20InsufficientBalance", alice, held, amount);
    }
    await reverts(send(alice, held + 1n), "ERC20InsufficientBalance", alice, held, held + 1n);
  });

  it("refuses the zero address as the recipient", async () => {
    const { send } = await load();
    await reverts(send(zeroAddress, 1n), "ERC20InvalidReceiver", zeroAddress);
  });
}

function allowances(load) {
  const spend = (token, amount, caller = spender) =>
    token.write.transferFrom([alice, bob, amount], by(caller));

  it("MUST fire Approval on every approve, which overwrites and returns true", async () => {
    const { token, held } = await load();
    assert.equal((await token.simulate.approve([spender, 5n], by(alice))).result, true);
    for (const amount of [5n, 5n, held + 1n, 0n]) {
      const approval = token.write.approve([spender, amount], by(alice));
      await emits(approval, token, ["Approval", alice, spender, amount]);
      assert.equal(await token.read.allowance([alice, spender]), amount);
      assert.equal(await token.read.allowance([spender, alice]), 0n);
    }
  });

  it("SHOULD throw unless the holder has authorised the caller for that much", async () => {
    const { token } = await load();
    await token.write.approve([spender, 10n], by(alice));
    await reverts(spend(token, 1n, stranger), "ERC20InsufficientAllowance", stranger, 0n, 1n);
    await spend(token, 6n);
    await reverts(spend(token, 5n), "ERC20InsufficientAllowance", spender, 4n, 5n);
    await spend(token, 4n);
    assert.equal(await token.read.allowance([alice, spender]), 0n);
  });

  it("MUST treat a transfer of 0 as a normal one with no allowance or balance too", async () => {
    const { token } = await load();
    await emits(spend(token, 0n, stranger), token, ["Transfer", alice, bob, 0n]);
    await emits(token.write.transfer([alice, 0n], by(bob)), token, ["Transfer", bob, alice, 0n]);
  });

  it("never uses up the largest allowance", async () => {
    const { token } = await load();
    await token.write.approve([spender, maxUint256], by(alice));
    await spend(token, 6n);
    assert.equal(await token.read.allowance([alice, spender]), maxUint256);
  });

  it("refuses the zero address as a spender or a sender", async () => {
    const { token } = await load();
    await reverts(token.write.approve([zeroAddress, 1n]), "ERC20InvalidSpender", zeroAddress);
    const transfer = token.write.transferFrom([zeroAddress, bob, 0n]);
    await reverts(transfer, "ERC20InvalidSender", zeroAddress);
  });
}
