import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { getAddress, getContractAddress, hexToBytes, keccak256, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { admin, alice, bob, by, client, receiptOf, viem } from "../support/chain";
import { reverts } from "../support/expect";
import { callTo, deployReceiver } from "../support/mocks";
import { BANK, createShare, loadShare } from "../support/shares";

describe("an exempt account", () => {
  it("gets no deed with its shares, and banks the sender's", async () => {
    const { give, send, setExempt, moves, holds } = await loadShare();
    await holds(admin, 10_000, []);
    await setExempt(bob, true);
    await give(alice, 3);
    await moves(send(alice, bob, 2), [alice, BANK, [2, 3]]);
    await holds(bob, 2, []);
  });

  it("keeps a deed sent by id, until it has fewer whole shares than deeds", async () => {
    const { give, send, sendDeed, setExempt, moves, holds } = await loadShare();
    await give(alice, 3);
    await setExempt(bob, true);
    await give(bob, 5);
    for (const id of [1, 2, 3]) await sendDeed(alice, bob, id);
    await moves(send(bob, admin, 5));
    await holds(bob, 3, [1, 2, 3]);
    await moves(send(bob, admin, 0.5), [bob, BANK, [3]]);
    await give(bob, 1.5);
    await moves(send(bob, alice, 3), [bob, alice, [2]], [BANK, alice, [3, 4]]);
    await holds(bob, 1, [1]);
  });

  it("pays as much gas to send another a million shares as one, calldata aside", async () => {
    const { give, setExempt, send } = await createShare(await loadShare(), {
      symbol: "FUND",
      shares: 1_000_000,
    });
    await setExempt(bob, true);
    async function executionGas(amount) {
      const hash = await give(bob, amount);
      const bytes = hexToBytes((await client.getTransaction({ hash })).input);
      const calldata = bytes.reduce((gas, byte) => gas + (byte === 0 ? 4n : 16n), 0n);
      await send(bob, admin, amount);
      return (await receiptOf(hash)).gasUsed - calldata;
    }
    assert.equal(await executionGas(1_000_000), await executionGas(1));
  });
});

describe("an account's default", () => {
  const nextContract = async (transactionsFirst) =>
    getContractAddress({
      from: admin,
      nonce: BigInt((await client.getTransactionCount({ address: admin })) + transactionsFirst),
    });

  it("is exempt for a contract, which can opt in", async () => {
    const { share, give, isExempt, moves } = await loadShare();
    const { address, write } = await deployReceiver("RevertWithReason");
    await moves(give(address, 2));
    assert.equal(await isExempt(address), true);
    await moves(write.execute(callTo(share, "setSkipNFT", [false])), [BANK, address, [1, 2]]);
    await moves(give(address, 1), [BANK, address, [3]]);
  });

  it("is not exempt for a key that delegates to code (EIP-7702)", async () => {
    const { give, isExempt, moves } = await loadShare();
    const key = privateKeyToAccount(keccak256(toHex("a key that delegates")));
    const { address } = await deployReceiver();
    const chainId = await client.getChainId();
    const authorizationList = [await key.signAuthorization({ address, chainId, nonce: 0 })];
    await (await viem.getWalletClient(admin)).sendTransaction({ to: bob, authorizationList });
    assert.equal(await client.getCode(key), `0xef0100${address.slice(2).toLowerCase()}`);
    assert.equal(await isExempt(key.address), false);
    await moves(give(key.address, 2), [BANK, key.address, [1, 2]]);
  });

  it("is fixed at its first receipt, though it gets code later", async () => {
    const { give, isExempt, holds } = await loadShare();
    const address = await nextContract(1);
    await give(address, 1.5);
    assert.equal(getAddress((await deployReceiver()).address), address);
    assert.equal(await isExempt(address), false);
    await give(address, 0.5);
    await holds(address, 2, [1, 2]);
  });

  it("is not fixed by a transfer of nothing", async () => {
    const { give, holds } = await loadShare();
    const address = await nextContract(1);
    await give(address, 0);
    await deployReceiver();
    await give(address, 2);
    await holds(address, 2, []);
  });

  it("is fixed by a deed as by shares", async () => {
    const { give, sendDeed, holds } = await loadShare();
    const { address } = await deployReceiver();
    await give(alice, 1);
    await sendDeed(alice, address, 1);
    await give(address, 2);
    await holds(address, 3, [1]);
  });
});

describe("opting out and in", () => {
  it("banks the deeds and draws the bank's oldest, and moves no share", async () => {
    const { give, setExempt, moves, holds } = await loadShare();
    await give(alice, 2.5);
    await give(bob, 1);
    await moves(setExempt(bob, true), [bob, BANK, [3]]);
    await moves(setExempt(alice, true), [alice, BANK, [1, 2]]);
    await holds(alice, 2.5, []);
    await moves(setExempt(alice, false), [BANK, alice, [3, 1]]);
    await holds(alice, 2.5, [3, 1]);
  });

  it("outlasts an empty balance", async () => {
    const { give, send, setExempt, holds } = await loadShare();
    await give(alice, 1);
    await setExempt(alice, true);
    await send(alice, admin, 1);
    await give(alice, 2);
    await holds(alice, 2, []);
  });

  it("draws no more deeds than are missing", async () => {
    const { share, give, setExempt, isExempt, moves } = await loadShare();
    const draw = (count) => share.write.drawDeeds([count], by(alice));
    await give(alice, 3.5);
    await reverts(draw(1n), "NoDeedsToDraw", 0n, 1n);
    await setExempt(alice, true);
    await moves(draw(2n), [BANK, alice, [1, 2]]);
    assert.equal(await isExempt(alice), true);
    await reverts(draw(2n), "NoDeedsToDraw", 1n, 2n);
  });
});
