import { appendFileSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { concat, encodeErrorResult, parseAbi, parseEther, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { localUrl } from "../system/ports";
import { DAY, clientFor, tempFolder } from "../test/support";
import { openChain } from "./chain";
import { wallTime } from "./node";
import { serveChain } from "./server";

const genesisTime = wallTime() - 400 * DAY;
const to = SANDBOX_ACCOUNTS[1].address;
const abi = parseAbi(["function poke()", "error Refused(uint256 amount)"]);
const refusal = encodeErrorResult({ abi, errorName: "Refused", args: [7n] });

/** Deploys the given runtime code, of at most 255 bytes. */
const creationCode = (runtime: `0x${string}`) =>
  concat(["0x60", toHex(runtime.length / 2 - 1, { size: 1 }), "0x8060095f395ff3", runtime]);
/** Copies the 36 bytes after its own ten to memory and reverts with them. */
const REVERTER = creationCode(concat(["0x6024600a5f3960245ffd", refusal]));
/** Stores PREVRANDAO and TIMESTAMP, so that a replay that got either wrong changes the state root. */
const RECORDER = creationCode("0x444255");

function newJournal() {
  const journal = join(tempFolder(), "chain.journal");
  writeFileSync(journal, "");
  return journal;
}

/** Opens a journal as a new process would: nothing closes or flushes the chain that wrote it. */
async function start(journal = newJournal()) {
  const chain = await openChain({ journal, genesisTime });
  const server = await serveChain(chain.request, 0);
  onTestFinished(() => {
    server.close().closeAllConnections();
    chain.close();
  });
  const url = localUrl((server.address() as AddressInfo).port);
  const client = clientFor(url);
  return {
    chain,
    client,
    journal,
    url,
    now: async () => Number((await client.getBlock({ blockTag: "pending" })).timestamp),
    deploy: async (data: `0x${string}`) => {
      const hash = await client.sendTransaction({ data });
      return (
        (await client.getTransactionReceipt({ hash })).contractAddress ??
        expect.fail("not deployed")
      );
    },
  };
}

describe("a restart", () => {
  test("brings back every kind of block with the same hash", async () => {
    const { client, chain, journal, deploy, now } = await start();
    const [recorder, reverter] = [await deploy(RECORDER), await deploy(REVERTER)];
    const account = privateKeyToAccount(generatePrivateKey());
    const gasPrice = 10n ** 10n;

    await client.sendTransaction({ to: account.address, value: parseEther("1") });
    for (const sender of [client.account, account]) {
      const call = { account: sender, to: recorder };
      await client.sendTransaction(call);
      await client.sendTransaction({ ...call, gasPrice });
      await client.sendTransaction({
        ...call,
        gasPrice,
        accessList: [{ address: to, storageKeys: [] }],
      });
      const authorization = await client.signAuthorization({ account, contractAddress: recorder });
      await client.sendTransaction({ ...call, gas: 200_000n, authorizationList: [authorization] });
      await client.increaseTime({ seconds: 30 * DAY });
      await client.call({ to: recorder, blockTag: "pending" });
    }
    const before = await client.getBlockNumber();
    await expect(client.sendTransaction({ to: reverter, gas: 100_000n })).rejects.toThrow();
    await expect(client.sendTransaction({ to, nonce: 999 })).rejects.toThrow(/nonce/i);
    await chain.request("evm_mine", [(await now()) + DAY]);
    await client.mine({ blocks: 20, interval: 60 });
    await client.sendTransaction({ to: recorder });
    expect(await client.getBlockNumber()).toBe(before + 23n);

    const again = await start(journal);
    expect(await again.client.getBlock()).toEqual(await client.getBlock());
    const [hash] = (await again.client.getBlock({ blockNumber: before + 1n })).transactions;
    expect((await again.client.getTransactionReceipt({ hash })).status).toBe("reverted");

    await again.client.sendTransaction({ to: recorder });
    expect(await (await start(journal)).client.getBlock()).toEqual(await again.client.getBlock());
  });

  test("has on disk every block that any reader has seen", async () => {
    const { chain, client, journal } = await start();
    const sends = Array.from({ length: 20 }, () => client.sendTransaction({ to, value: 1n }));
    for (let seen = 0; seen < sends.length;) {
      seen = Number(await client.getBlockNumber());
      expect(readFileSync(journal, "utf8").split("\n").length - 1).toBeGreaterThanOrEqual(seen);
    }
    await Promise.all(sends);
    expect(chain.droppedTornRecord).toBe(false);
  });

  test.each([1, 2, 40])(
    "after %i bytes were cut from the journal goes on from there",
    async (cut) => {
      const { client, journal } = await start();
      await client.mine({ blocks: 3 });
      truncateSync(journal, statSync(journal).size - cut);

      // Without its newline alone the record is whole, and is kept.
      const kept = cut === 1 ? 3n : 2n;
      const again = await start(journal);
      expect(again.chain.droppedTornRecord).toBe(cut > 1);
      expect(await again.client.getBlock()).toEqual(await client.getBlock({ blockNumber: kept }));

      await again.client.sendTransaction({ to });
      const third = await start(journal);
      expect(third.chain.droppedTornRecord).toBe(false);
      expect(await third.client.getBlockNumber()).toBe(kept + 1n);
    },
  );

  test("drops the zeros that a power cut can leave at the end", async () => {
    const { client, journal } = await start();
    await client.mine({ blocks: 2 });
    const sound = readFileSync(journal, "utf8");
    appendFileSync(journal, Buffer.alloc(300));
    expect((await start(journal)).chain.droppedTornRecord).toBe(true);
    expect(readFileSync(journal, "utf8")).toBe(sound);
  });
});

describe("the clock", () => {
  test("runs on while no block is mined", async () => {
    const { client, now } = await start();
    await client.mine({ blocks: 1 });
    const first = await now();
    await expect.poll(now, { timeout: 30_000 }).toBeGreaterThan(first + 1);
    expect(await client.getBlockNumber()).toBe(1n);

    // This code returns TIMESTAMP.
    const { data } = await client.call({ data: "0x425f5260205ff3", blockTag: "pending" });
    expect(Number(data)).toBeGreaterThan(first + 1);
  });

  test.each([
    ["a mined jump", "evm_mine", () => wallTime() + 90 * DAY],
    ["a jump to a time, not yet mined", "evm_setNextBlockTimestamp", () => wallTime() + 90 * DAY],
    ["a jump by a span, not yet mined", "evm_increaseTime", () => 490 * DAY],
  ])("keeps the lead of %s, and adds the time spent stopped", async (_, method, value) => {
    const { chain, journal } = await start();
    await chain.request(method, [value()]);
    vi.setSystemTime(Date.now() + 5 * DAY * 1000);
    onTestFinished(() => void vi.useRealTimers());
    const again = await start(journal);
    expect(((await again.now()) - wallTime()) / DAY).toBeCloseTo(90, 1);
  });

  test("is not behind the last block when the computer's clock was set back", async () => {
    const { client, journal } = await start();
    await client.increaseTime({ seconds: 400 * DAY });
    await client.mine({ blocks: 1 });
    vi.setSystemTime(Date.now() - 5 * DAY * 1000);
    onTestFinished(() => void vi.useRealTimers());
    expect(await (await start(journal)).now()).toBeGreaterThan((await client.getBlock()).timestamp);
  });

  test.each([
    ["evm_setNextBlockTimestamp", [Date.now()], /seconds, not milliseconds/],
    ["evm_mine", [toHex(Date.now())], /seconds, not milliseconds/],
    ["evm_increaseTime", [365 * DAY * 1000], /past the year 2199/],
    ["hardhat_mine", [1000, 365 * DAY], /past the year 2199/],
    ["hardhat_mine", [10_001], /At most 10000 blocks/],
    ["evm_increaseTime", [-5], /not negative, but got -5/],
    ["evm_increaseTime", ["soon"], /whole number/],
    ["evm_setNextBlockTimestamp", [1], /lower than/],
  ])("refuses %s %j", async (method, params, message) => {
    const { chain, journal } = await start();
    await expect(chain.request(method, params)).rejects.toThrow(message);
    expect(readFileSync(journal, "utf8")).toBe("");
  });
});

describe("over HTTP", () => {
  function post(url: string, body: string, headers = {}) {
    return new Promise<{ status?: number; json: unknown }>((resolve, reject) => {
      httpRequest(url, { method: "POST", headers }, async (response) =>
        resolve({ status: response.statusCode, json: JSON.parse(await text(response)) }),
      )
        .on("error", reject)
        .end(body);
    });
  }

  test("a revert reaches viem with its data", async () => {
    const { client, deploy } = await start();
    const call = { address: await deploy(REVERTER), abi, functionName: "poke" } as const;
    for (const attempt of [
      () => client.simulateContract(call),
      () => client.estimateContractGas(call),
      () => client.writeContract(call),
      () => client.writeContract({ ...call, gas: 100_000n }),
    ]) {
      await expect(attempt()).rejects.toMatchObject({
        cause: { data: { errorName: "Refused", args: [7n] } },
      });
    }
  });

  test.each([
    "hardhat_setBalance",
    "hardhat_setCode",
    "hardhat_impersonateAccount",
    "hardhat_setNextBlockBaseFeePerGas",
    "evm_snapshot",
    "evm_revert",
    "evm_setAutomine",
    "evm_setIntervalMining",
  ])("%s is refused, as it could not be replayed", async (method) => {
    const { url } = await start();
    const { json } = await post(url, JSON.stringify({ id: 1, method, params: [] }));
    expect(json).toMatchObject({
      error: { code: -32004, message: expect.stringContaining(`does not offer ${method}`) },
    });
  });

  test("a batch is answered in order, each call on its own", async () => {
    const { url } = await start();
    const batch = [
      { id: 1, method: "evm_mine" },
      { id: "b", method: "eth_blockNumber", params: [] },
      { id: 3 },
      null,
      { id: 5, method: "eth_getTransactionReceipt", params: [toHex(1, { size: 32 })] },
    ];
    expect((await post(url, JSON.stringify(batch))).json).toMatchObject([
      { id: 1 },
      { id: "b", result: "0x1" },
      { id: 3, error: { code: -32600 } },
      { id: null, error: { code: -32600 } },
      { id: 5, result: null },
    ]);
    expect((await post(url, "[]")).json).toMatchObject({ error: { code: -32600 } });
    expect((await post(url, "{")).json).toMatchObject({ error: { code: -32700 } });
    expect((await post(url, " ".repeat(17 * 2 ** 20))).status).toBe(413);
  });

  test.each([
    [{ origin: "http://localhost:3000" }, 200],
    [{ origin: "chrome-extension://abcdefgh" }, 200],
    [{ origin: "moz-extension://1234" }, 200],
    [{ host: "localhost:8545" }, 200],
    [{ origin: "https://shop.example" }, 403],
    [{ origin: "http://localhost.shop.example" }, 403],
    [{ origin: "null" }, 403],
    [{ host: "shop.example:8545" }, 403],
  ])("a request with the header %j gets %i", async (headers, status) => {
    const { url, client } = await start();
    expect((await post(url, '{"id":1,"method":"evm_mine"}', headers)).status).toBe(status);
    expect(await client.getBlockNumber()).toBe(status === 200 ? 1n : 0n);
  });
});

test("a block that cannot be written is shown to nobody", async () => {
  const journal = newJournal();
  const chain = await openChain({ journal, genesisTime });
  chain.close();
  await expect(chain.request("evm_mine")).rejects.toThrow(`could not write ${journal}`);
  await expect(chain.request("eth_blockNumber")).rejects.toBe(await chain.failure);
});
