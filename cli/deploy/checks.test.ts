import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Hex, toHex } from "viem";
import { generatePrivateKey, mnemonicToAccount } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { startNode } from "../../e2e/network/node";
import { tempFolder } from "../test/support";
import { addCurrencies, parseCurrencies } from "./currencies";
import { findDeployment } from "./file";
import { isGuessable } from "./key";
import { connect } from "./network";

test("published, tiny and patterned keys are guessable, and a random one is not", () => {
  const last = mnemonicToAccount(`${"test ".repeat(11)}junk`, { addressIndex: 19 }).getHdKey();
  const keys: Hex[] = [
    toHex(last.privateKey as Uint8Array),
    "0x4f3edf983ac636a65a842ce7c78d9aa706d3b113bce9c46f30d7d21715b23b1d", // Ganache's first
    "0xc87509a1c067bbde78beb793e6fa76530b6382a4c0241e5e4a9ec0a0f44dc0d3", // Truffle's first
    toHex(1, { size: 32 }),
    toHex(0xdeadbeefcafe1234n, { size: 32 }),
    `0x${"0123456789abcdef".repeat(4)}`,
  ];
  expect(keys.filter((key) => !isGuessable(key))).toEqual([]);
  expect(isGuessable(generatePrivateKey())).toBe(false);
});

test("a currency must be an ERC-20 with 6 or 18 decimals and a plain symbol", async () => {
  const node = await startNode();
  onTestFinished(node.close);
  const network = await connect(node.url);
  const add = (...addresses: string[]) => addCurrencies(network, [], parseCurrencies(addresses));

  const { address } = await node.newKey();
  await expect(add(address)).rejects.toThrow("is not a contract on");
  for (const bytecode of ["0x00", "0x5f5ffd"] as const) {
    await node.client.setCode({ address, bytecode });
    await expect(add(address)).rejects.toThrow("does not answer decimals()");
  }
  await expect(add(await node.newCurrency("WBTC", 8))).rejects.toThrow("has 8 decimals");
  for (const symbol of ["", "US\u001b[2JD", "\u202eDSU", "TWELVELETTER"]) {
    await expect(add(await node.newCurrency(symbol, 6))).rejects.toThrow("cannot be shown");
  }
  const tether = await node.newCurrency("USD₮0", 6);
  expect(await add(tether, tether.toLowerCase())).toEqual([
    { address: tether, symbol: "USD₮0", decimals: 6 },
  ]);
  expect(() => add(tether, "USDC")).toThrow("--currency number 2: This is not an address");
});

test("a file that is no deployment is named, and not quoted", () => {
  const folder = tempFolder();
  const file = join(folder, "other.json");
  expect(findDeployment(file)).toBeUndefined();
  expect(() => findDeployment(folder)).toThrow("is not a deployment file");
  for (const content of ["", "KEY=secret", "null", '{"name":"secret"}', '{"format":1}']) {
    writeFileSync(file, content);
    expect(() => findDeployment(file)).toThrow(
      /^(?!.*secret).*other.json is not a deployment file/,
    );
  }
});

test.each([undefined, " ", "sepolia", "localhost:8545", "wss://127.0.0.1/key"])(
  "%j is no RPC URL",
  async (url) => {
    await expect(connect(url)).rejects.toThrow(/--rpc-url or SCRIP_RPC_URL|must be a whole URL/);
  },
);
