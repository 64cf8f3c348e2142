import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  encodeFunctionData,
  maxUint256,
  parseAbi,
  toEventSelector,
  toFunctionSelector,
  zeroAddress,
} from "viem";
import { alice, bob, by, operator, spender, stranger } from "../support/chain";
import { emits, eventsOf, reverts } from "../support/expect";
import { callTo, deployCurrency, deployReceiver, hookCallsOf, seenInHook } from "../support/mocks";
import { interfaceIdOf } from "./erc165";

const SELECTORS = {
  setApprovalForAll: "0xa22cb465",
  isApprovedForAll: "0xe985e9c5",
  approve: "0x4f4df442",
  allowance: "0x443b63b9",
  safeTransferFrom: "0x4d47fddb",
  subBalanceOf: "0x8536208d",
  balanceOfBatch: "0x62b26417",
};

/** Each event's topic, and the places of its indexed arguments. */
const EVENTS = {
  Transfer: ["0xc817d75deaa278e988c41cf549ef38fe195ab65e0e64cd67ba47f0d185690d58", [0, 1, 2]],
  TransferBatch: ["0x9c1a90a2860d0b3bc72fca6164eb03292152dddd4e5b4761765e6ee36e174d26", [0, 1]],
  Approval: ["0x3a9c85c6b31f7a9d7fe1478f53e1be42e85db97ca30d1789cfef9196dbc472c9", [0, 1]],
  ApprovalForAll: ["0x17307eab39ab6107e8899845ad3d59bd9653f200f220920489ca2b5937696c31", [0, 1]],
  URI: ["0xc5fa23da9469c6ff8affe5c8e0040b5e363528a29500e45e48ab0b1bceb2ddf8", [2]],
};

const HOOKS = parseAbi([
  "function onDLTReceived(address, address, uint256, uint256, uint256, bytes)",
  "function onDLTBatchReceived(address, address, uint256[], uint256[], uint256[], bytes)",
]);

/** Both ways to move `amount` of main id 1, sub id 2. */
const PATHS = {
  safeTransferFrom: {
    position: (amount) => [1n, 2n, amount],
    event: "Transfer",
    hook: ["onDLTReceived", "0x19a36752"],
  },
  safeBatchTransferFrom: {
    position: (amount) => [[1n], [2n], [amount]],
    event: "TransferBatch",
    hook: ["onDLTBatchReceived", "0xc20f1e19"],
  },
};

/**
 * `load` gives `{ token }`. Alice holds all there is: 600 and 400 of sub ids 1 and 2 of main id 1,
 * and 50 of sub id 1 of main id 2.
 */
export function behavesLikeErc6960(load) {
  describe("ERC-6960", () => {
    it("has the text's selectors, and the reference's for a batch", async () => {
      const { token } = await load();
      const selectorOf = (name) => toFunctionSelector(token.abi.find((item) => item.name === name));
      for (const name in SELECTORS) assert.equal(selectorOf(name), SELECTORS[name], name);
      assert.equal(interfaceIdOf(token, Object.keys(SELECTORS)), "0xea1c731a");
      assert.equal(selectorOf("safeBatchTransferFrom"), "0x6b98fd1e");
    });

    it("has the text's event topics, with its five-argument TransferBatch", async () => {
      const { token } = await load();
      for (const name in EVENTS) {
        const event = token.abi.find((item) => item.name === name);
        const indexed = event.inputs.flatMap((input, index) => (input.indexed ? [index] : []));
        assert.deepEqual([toEventSelector(event), indexed], EVENTS[name], name);
      }
    });

    it("sums balances and supplies over the sub ids", async () => {
      const { token } = await load();
      await token.write.safeTransferFrom([alice, bob, 1n, 2n, 150n, "0x"], by(alice));
      assert.equal(await token.read.mainBalanceOf([alice, 1n]), 850n);
      assert.equal(await token.read.mainBalanceOf([bob, 1n]), 150n);
      assert.equal(await token.read.mainTotalSupply([1n]), 1000n);
      assert.equal(await token.read.subTotalSupply([1n, 2n]), 400n);
      assert.equal(await token.read.mainTotalSupply([9n]), 0n);
    });

    it("reads balances in a batch, whose arrays must be equally long", async () => {
      const { token } = await load();
      const query = [
        [alice, bob, alice, alice],
        [1n, 1n, 2n, 9n],
        [2n, 2n, 1n, 1n],
      ];
      assert.deepEqual(await token.read.balanceOfBatch(query), [400n, 0n, 50n, 0n]);
      for (const [index, array] of query.entries()) {
        const uneven = query.with(index, array.slice(1));
        await reverts(token.read.balanceOfBatch(uneven), "DLTInvalidArrayLength");
      }
    });

    describe("approvals", () => approvals(load));
    for (const method in PATHS) describe(method, () => transfers(load, method));
    describe("a batch of several positions", () => batches(load));
  });
}

function approvals(load) {
  it("MUST emit Approval, and replaces the allowance for that position alone", async () => {
    const { token } = await load();
    const { result } = await token.simulate.approve([spender, 1n, 2n, 1n], by(alice));
    assert.equal(result, true);
    for (const amount of [300n, 20n]) {
      const approval = token.write.approve([spender, 1n, 2n, amount], by(alice));
      await emits(approval, token, ["Approval", alice, spender, 1n, 2n, amount]);
      assert.equal(await token.read.allowance([alice, spender, 1n, 2n]), amount);
    }
    assert.equal(await token.read.allowance([alice, spender, 1n, 1n]), 0n);
    assert.equal(await token.read.allowance([alice, spender, 2n, 2n]), 0n);
  });

  it("MUST emit ApprovalForAll when an operator is enabled or disabled", async () => {
    const { token } = await load();
    for (const approved of [true, false]) {
      const change = token.write.setApprovalForAll([operator, approved], by(alice));
      await emits(change, token, ["ApprovalForAll", alice, operator, approved]);
      assert.equal(await token.read.isApprovedForAll([alice, operator]), approved);
    }
  });

  it("MUST NOT approve the caller, or the zero address", async () => {
    const { token } = await load();
    for (const account of [alice, zeroAddress]) {
      const some = token.write.approve([account, 1n, 1n, 5n], by(alice));
      await reverts(some, "DLTInvalidOperator", account);
      const all = token.write.setApprovalForAll([account, true], by(alice));
      await reverts(all, "DLTInvalidOperator", account);
    }
  });
}

function transfers(load, method) {
  const { position, event, hook } = PATHS[method];
  const args = (to, amount, from = alice) => [from, to, ...position(amount), "0xc0ffee"];
  const send = (token, to, amount, caller = alice) =>
    token.write[method](args(to, amount), by(caller));
  const balances = (token) =>
    Promise.all([alice, bob].map((account) => token.read.subBalanceOf([account, 1n, 2n])));

  for (const amount of [0n, 150n, 400n]) {
    it(`MUST emit ${event}, and nothing else, when the holder moves ${amount} of 400`, async () => {
      const { token } = await load();
      assert.equal((await token.simulate[method](args(bob, amount), by(alice))).result, true);
      assert.deepEqual(await eventsOf(send(token, bob, amount), token), [
        [event, alice, bob, ...position(amount)],
      ]);
      assert.deepEqual(await balances(token), [400n - amount, amount]);
    });
  }

  it("leaves the balance as it is when the holder sends to itself", async () => {
    const { token } = await load();
    await send(token, alice, 150n);
    assert.deepEqual(await balances(token), [400n, 0n]);
  });

  it("MUST revert if the sender or the recipient is the zero address", async () => {
    const { token } = await load();
    await reverts(token.write[method](args(bob, 0n, zeroAddress)), "DLTInvalidSender", zeroAddress);
    await reverts(send(token, zeroAddress, 1n), "DLTInvalidReceiver", zeroAddress);
  });

  it("MUST revert if the sub id's balance is too low, whatever the main balance", async () => {
    const { token } = await load();
    await reverts(send(token, bob, 401n), "DLTInsufficientBalance", alice, 400n, 401n, 1n, 2n);
  });

  it("deducts from a spender's allowance, and reverts beyond it", async () => {
    const { token } = await load();
    await token.write.approve([spender, 1n, 2n, 200n], by(alice));
    await send(token, bob, 150n, spender);
    const excess = send(token, bob, 51n, spender);
    await reverts(excess, "DLTInsufficientAllowance", spender, 50n, 51n, 1n, 2n);
    await send(token, bob, 50n, spender);
    assert.deepEqual(await balances(token), [200n, 200n]);
  });

  it("never uses up the largest allowance", async () => {
    const { token } = await load();
    await token.write.approve([spender, 1n, 2n, maxUint256], by(alice));
    await send(token, bob, 150n, spender);
    assert.equal(await token.read.allowance([alice, spender, 1n, 2n]), maxUint256);
  });

  it("lets an operator send with no allowance, until it is disabled", async () => {
    const { token } = await load();
    await token.write.setApprovalForAll([operator, true], by(alice));
    await send(token, bob, 150n, operator);
    assert.deepEqual(await balances(token), [250n, 150n]);
    await token.write.setApprovalForAll([operator, false], by(alice));
    const late = send(token, bob, 1n, operator);
    await reverts(late, "DLTInsufficientAllowance", operator, 0n, 1n, 1n, 2n);
  });

  it("refuses a stranger, even one who sends nothing", async () => {
    const { token } = await load();
    for (const amount of [1n, 0n]) {
      const transfer = send(token, bob, amount, stranger);
      await reverts(transfer, "DLTInsufficientAllowance", stranger, 0n, amount, 1n, 2n);
    }
  });

  it(`calls a contract's ${hook[0]} (${hook[1]}) after the transfer`, async () => {
    const { token } = await load();
    const receiver = await deployReceiver();
    await receiver.write.callBackOnce(callTo(token, "subBalanceOf", [receiver.address, 1n, 2n]));
    await token.write.approve([spender, 1n, 2n, 150n], by(alice));
    const transfer = await send(token, receiver.address, 150n, spender);
    const expected = encodeFunctionData({
      abi: HOOKS,
      functionName: hook[0],
      args: [spender, alice, ...position(150n), "0xc0ffee"],
    });
    assert.equal(expected.slice(0, 10), hook[1]);
    assert.deepEqual(await hookCallsOf(transfer, receiver), [expected]);
    assert.equal(await seenInHook(transfer, receiver), 150n);
  });

  it("MUST revert if the hook returns any other value, or is not implemented", async () => {
    const { token } = await load();
    const recipients = [await deployCurrency()];
    for (const answer of ["WrongSelector", "TooShort", "Nothing", "RevertSilently"]) {
      recipients.push(await deployReceiver(answer));
    }
    for (const { address } of recipients) {
      await reverts(send(token, address, 1n), "DLTInvalidReceiver", address);
    }
    await reverts(send(token, (await deployReceiver("RevertWithReason")).address, 1n), "Refused");
  });
}

function batches(load) {
  const BATCH = [
    [1n, 2n, 1n],
    [1n, 1n, 1n],
    [100n, 50n, 200n],
  ];
  const send = (token, batch, caller = alice) =>
    token.write.safeBatchTransferFrom([alice, bob, ...batch, "0x"], by(caller));

  it("moves each, a repeated one included, and emits one TransferBatch", async () => {
    const { token } = await load();
    const events = await eventsOf(send(token, BATCH), token);
    assert.deepEqual(events, [["TransferBatch", alice, bob, ...BATCH]]);
    assert.equal(await token.read.subBalanceOf([bob, 1n, 1n]), 300n);
    assert.equal(await token.read.subBalanceOf([bob, 2n, 1n]), 50n);
  });

  it("counts a repeated position against one balance", async () => {
    const { token } = await load();
    const transfer = send(token, BATCH.with(2, [400n, 1n, 400n]));
    await reverts(transfer, "DLTInsufficientBalance", alice, 200n, 400n, 1n, 1n);
  });

  it("needs an allowance for each position, and counts repeats against it", async () => {
    const { token } = await load();
    await token.write.approve([spender, 1n, 1n, 299n], by(alice));
    await reverts(
      send(token, BATCH, spender),
      "DLTInsufficientAllowance",
      spender,
      0n,
      50n,
      2n,
      1n,
    );
    await token.write.approve([spender, 2n, 1n, 50n], by(alice));
    const short = send(token, BATCH, spender);
    await reverts(short, "DLTInsufficientAllowance", spender, 199n, 200n, 1n, 1n);
  });

  it("refuses arrays that are empty or differ in length", async () => {
    const { token } = await load();
    await reverts(send(token, [[], [], []]), "DLTInvalidArrayLength");
    for (const [index, array] of BATCH.entries()) {
      await reverts(send(token, BATCH.with(index, array.slice(1))), "DLTInvalidArrayLength");
    }
  });
}
