import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Address, type Hex, parseEther } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { STAND_IN_CHAIN_ID, type TestNode, startNode } from "../../e2e/network/node";
import { RpcProxy, failure } from "../../e2e/network/proxy";
import { CONTRACTS_VERSION } from "../../lib/deployment";
import { ROOT } from "../bootstrap/project.js";
import { signalGroup } from "../bootstrap/tied.js";
import { CREATIONS } from "../deploy/estimate";
import { startExplorer } from "../test/explorer";
import { type Key, operatorOn } from "../test/operator";
import { snapshot, tempFolder } from "../test/support";
import { runAtTerminal } from "../test/terminal";

const CONTRACTS = CREATIONS.length;
/** With Issuer, Offerings, two Escrows and BundleAccount, which other contracts' creations make. */
const SOURCES = CONTRACTS + 5;
const HARDHAT_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

let node: TestNode;
let proxy: RpcProxy;
let usd: Address;

beforeAll(async () => {
  node = await startNode();
  proxy = await RpcProxy.start(node.url);
  usd = await node.newCurrency("USD", 6);
  return () => Promise.all([proxy.close(), node.close()]);
});

beforeEach(() => {
  proxy.intercept = undefined;
});

const operator = (folder: string, key: Key) => operatorOn({ node, proxy }, folder, key);

async function otherNode(options: Parameters<typeof startNode>[0]) {
  const other = await startNode(options);
  onTestFinished(other.close);
  return other;
}

describe("a finished deployment", () => {
  const folder = mkdtempSync(join(tmpdir(), "scrip test-"));
  let account: { key: Hex; address: Address };
  let user: ReturnType<typeof operator>;
  let firstBlock: number;
  let output: string;

  beforeAll(async () => {
    account = await node.newKey("10");
    user = operator(folder, account);
    // Hardhat's base fee falls by an eighth with each block that is not full. A busy chain's stays.
    const steadyFee = () => node.client.setNextBlockBaseFeePerGas({ baseFeePerGas: 10n ** 9n });
    await steadyFee();
    await node.client.request({ method: "evm_mine", params: undefined });
    firstBlock = Number(await node.client.getBlockNumber()) + 1;
    proxy.intercept = async ({ method }, forward) => {
      if (method === "eth_sendRawTransaction") await steadyFee();
      return forward();
    };
    output = await user.succeeds(
      ["deploy", "--rpc-url", proxy.url, "--currency", usd.toLowerCase(), "--yes"],
      { SCRIP_RPC_URL: "" },
    );
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("cost what it said, and left its files without a secret", async () => {
    expect(output).toContain(`(chain ${STAND_IN_CHAIN_ID})`);
    expect(output).toContain(`${account.address}, which holds 10 ETH`);
    const spent = Number(parseEther("10") - (await node.client.getBalance(account))) / 1e18;
    expect(Number(/about ([\d.]+) ETH/.exec(output)?.[1]) / spent).toBeCloseTo(1, 1);
    expect(await user.sent()).toBe(CONTRACTS);
    expect(user.read()).toMatchObject({
      format: 1,
      chainId: STAND_IN_CHAIN_ID,
      version: CONTRACTS_VERSION,
      startBlock: firstBlock,
      currencies: [{ address: usd, symbol: "USD", decimals: 6 }],
    });
    expect(readdirSync(folder)).toEqual(["deployment.json", "deployment.json.ignition"]);
    const stored = Object.values(snapshot(folder)).join().toLowerCase();
    expect([account.key.slice(2), proxy.key].filter((key) => stored.includes(key))).toEqual([]);
  });

  test("repeated, it sends nothing, and it can gain a currency", async () => {
    const before = snapshot(folder);
    expect(await user.succeeds(["deploy", "--currency", usd])).toContain("already deployed");
    expect(await user.succeeds(["deploy", "--upgrade"])).toContain("nothing to upgrade");
    expect(snapshot(folder)).toEqual(before);

    const deployment = user.read();
    const twin = await node.newCurrency("usd", 18);
    const eur = await node.newCurrency("EUR", 18);
    await user.isRefused(["deploy", "--currency", eur, "--currency", twin], "both called USD");
    await user.succeeds(["deploy", "--currency", eur], { SCRIP_DEPLOYER_KEY: "" });
    expect(user.read()).toEqual({
      ...deployment,
      currencies: [...deployment.currencies, { address: eur, symbol: "EUR", decimals: 18 }],
    });
    expect(await user.sent()).toBe(CONTRACTS);
  });

  test("is not overwritten from another chain, a reset one, or another journal", async () => {
    const other = await otherNode({ chainId: 7_357_002 });
    await user.isRefused(["deploy", "--yes"], /is for chain 7357001, but .*chain 7357002/, {
      SCRIP_RPC_URL: other.url,
    });
    const reset = await otherNode({});
    await user.isRefused(["deploy", "--yes"], "The chain was reset", { SCRIP_RPC_URL: reset.url });

    const copy = tempFolder();
    cpSync(folder, copy, { recursive: true });
    const copier = operator(copy, account);
    const deployment = user.read();
    const rewrite = (changes: object) =>
      writeFileSync(copier.file, JSON.stringify({ ...deployment, ...changes }));
    rewrite({ contracts: { ...deployment.contracts, registry: usd } });
    await copier.isRefused(["deploy", "--yes"], "belongs to another deployment");
    rewrite({ format: 2 });
    await copier.isRefused(["deploy", "--yes"], /is in format 2, and .* reads format 1/);
  });

  test("is verified with its libraries and arguments, going on after a refusal", async () => {
    const key = "EXPLORERKEY123456789";
    let refused = "Market";
    using explorer = await startExplorer(key, (contract) => !contract.endsWith(`:${refused}`));
    const args = ["verify", "--explorer-url", explorer.url];
    const text = await user.isRefused(args, "Invalid API Key [hidden]", {
      SCRIP_EXPLORER_KEY: `${key}X`,
    });
    expect(text).not.toContain(key);
    const before = snapshot(folder);
    expect(await user.run(args, { SCRIP_EXPLORER_KEY: key })).toEqual({
      code: 1,
      text: expect.stringContaining(`refused 1 of ${SOURCES} contracts.\nMarket: Fail`),
    });
    const record = { "deployment.json.ignition/verified.json": expect.any(String) };
    expect(snapshot(folder)).toEqual({ ...before, ...record });
    refused = "";
    explorer.calls = 0;
    await user.succeeds(args, { SCRIP_EXPLORER_KEY: key });
    expect([explorer.calls, explorer.refused.rate]).toEqual([2, 0]);
    expect(explorer.submissions).toHaveLength(SOURCES + 1);

    const saved = tempFolder();
    await user.succeeds([...args, "--save", saved]);
    const { contracts } = JSON.parse(readFileSync(join(saved, "contracts.json"), "utf8"));
    const addressOf = (name: string) =>
      contracts.find((one: { name: string }) => one.name === name).address;
    const creations = [];
    for (let block = firstBlock; block < firstBlock + CONTRACTS; block++) {
      creations.push(
        (await node.client.getTransaction({ blockNumber: BigInt(block), index: 0 })).input,
      );
    }
    const links = [];
    for (const submission of explorer.submissions) {
      const [file = "", name = ""] = String(submission.contractname).split(":");
      const input = JSON.parse(String(submission.sourceCode));
      const address = submission.contractaddress as Address;
      const code = await node.client.getCode({ address });
      const artifact = join(ROOT, "artifacts", file.replace("project/", ""), `${name}.json`);
      expect(code, name).toHaveLength(
        JSON.parse(readFileSync(artifact, "utf8")).deployedBytecode.length,
      );
      expect(submission.chainid).toBe(String(STAND_IN_CHAIN_ID));
      expect(contracts).toContainEqual(expect.objectContaining({ name, address }));
      expect(input.sources[file].content).toMatch(new RegExp(`(contract|library) ${name}\\b`));
      expect(
        JSON.stringify(JSON.parse(readFileSync(join(saved, `${name}.input.json`), "utf8"))) ===
          submission.sourceCode,
      ).toBe(true);
      // The compiler's version ends the creation code, and the arguments follow it.
      const tail = `0033${submission.constructorArguments}`;
      if (submission.constructorArguments)
        expect(creations.filter((data) => data.endsWith(tail))).toHaveLength(1);
      for (const used of Object.values<Record<string, string>>(input.settings.libraries)) {
        for (const [library, linked] of Object.entries(used)) {
          expect(linked).toBe(addressOf(library));
          expect(code).toContain(linked.slice(2).toLowerCase());
          links.push(`${name} ${library}`);
        }
      }
    }
    expect(links).toContain("InvoiceExtension Receivables");
    expect(links.filter((link) => link.startsWith("NoteBook")).sort()).toEqual([
      "NoteBook Defaults",
      "NoteBook Dues",
      "NoteBook HoldingRules",
      "NoteBook Notes",
      "NoteBook Servicing",
    ]);
  });
});

test("killed at any point, it resumes and pays for each contract once", async () => {
  const folder = tempFolder();
  // Ignition orders its work by the sender's address, and differently if that starts with a letter.
  let account = await node.newKey();
  while (!/^0x[a-f]/.test(account.address)) account = await node.newKey();
  const user = operator(folder, account);
  const args = ["deploy", "--currency", usd, "--yes"];
  const firstBlock = Number(await node.client.getBlockNumber()) + 1;
  onTestFinished(async () => {
    await node.client.setIntervalMining({ interval: 0 });
    await node.client.setAutomine(true);
  });

  async function killAt(method: string, count: number, reachesNode: boolean) {
    const run = user.start(args);
    let seen = 0;
    proxy.intercept = async (call, forward) => {
      if (call.method !== method || ++seen !== count) return forward();
      if (reachesNode) await forward();
      signalGroup(run.pid, "SIGKILL");
      return run.ended;
    };
    expect(await run.ended, run.output.stderr).toBeNull();
    expect(existsSync(user.file)).toBe(false);
  }

  // Mined, but the answer never came.
  await killAt("eth_sendRawTransaction", 3, true);
  expect(await user.sent()).toBe(3);
  const stranger = { SCRIP_DEPLOYER_KEY: (await node.newKey()).key };
  await user.isRefused(args, /holds a deployment by 0x\w+, and this key is for/, stranger);
  await user.isRefused(["deploy", "--yes"], "The chain was reset", {
    SCRIP_RPC_URL: (await otherNode({})).url,
  });

  // Signed, but never sent.
  await killAt("eth_sendRawTransaction", 2, false);
  expect(await user.sent()).toBe(4);

  // The account is used for something else.
  await node.client.sendTransaction({
    account: privateKeyToAccount(account.key),
    chain: null,
    to: account.address,
  });

  // The node refuses one, and quotes the URL's key.
  proxy.intercept = async (call, forward) =>
    call.method === "eth_sendRawTransaction"
      ? failure(call.id, -32000, `No credit for ${proxy.key}`)
      : forward();
  expect(await user.run(args)).toEqual({
    code: 1,
    text: expect.stringMatching(/No credit for \[hidden\]\n.*run the same command/),
  });

  // Two are pending, and still are when it starts again. From here on blocks come by the clock.
  await node.client.mine({ blocks: 5 });
  await node.client.setAutomine(false);
  await killAt("eth_sendRawTransaction", 2, true);
  expect((await node.client.getBlock({ blockTag: "pending" })).transactions).toHaveLength(2);
  proxy.intercept = async ({ method }, forward) => {
    if (method === "eth_getTransactionReceipt") {
      proxy.intercept = undefined;
      await node.client.setIntervalMining({ interval: 0.1 });
    }
    return forward();
  };
  expect(await user.succeeds(args)).toContain(`${CONTRACTS - 4} of ${CONTRACTS} to pay for`);
  expect(await user.sent()).toBe(CONTRACTS + 1);
  expect(user.read().startBlock).toBe(firstBlock);
});

describe("before anything is spent, it refuses", () => {
  test("to go ahead unasked, or with too little gas money", async () => {
    const account = await node.newKey();
    const user = operator(tempFolder(), account);
    await user.isRefused(["deploy"], /Cost +about [^]*no terminal to ask at/);
    await node.client.setBalance({ ...account, value: parseEther("0.01") });
    await user.isRefused(
      ["deploy", "--yes"],
      /too little gas money. It needs [\d.]+ ETH.* holds 0.01 ETH/,
    );
  });

  test("a test key, unless the chain is local", async () => {
    const user = operator(tempFolder(), { key: HARDHAT_KEY });
    await user.isRefused(["deploy", "--yes"], "is a well-known test key");
    const local = await otherNode({ chainId: 1337 });
    await user.isRefused(["deploy"], /a local chain \(chain 1337\)[^]*no terminal/, {
      SCRIP_RPC_URL: local.url,
    });
  });

  test("a chain without Cancun", async () => {
    const old = await otherNode({ hardfork: "shanghai" });
    const user = operator(tempFolder(), await old.newKey());
    await user.isRefused(["deploy", "--yes"], "need the Cancun opcodes", {
      SCRIP_RPC_URL: old.url,
    });
  });

  test("a key in a flag, a mistyped key and a wrong URL, without quoting them", async () => {
    const { key } = await node.newKey();
    const user = operator(tempFolder(), { key });
    await user.isRefused(["deploy", `--key=${key}`], "unknown option '--key=[hidden]'");
    await user.isRefused(["deploy", `--rpc=${proxy.url}`], "unknown option '--rpc=[hidden]'");
    await user.isRefused(["deploy"], "is not a private key", { SCRIP_DEPLOYER_KEY: `${key}0` });
    await user.isRefused(["deploy"], /Unknown key in \[hidden\]|HTTP 401/, {
      SCRIP_RPC_URL: `${proxy.url}0`,
    });
  });
});

test.runIf(process.platform === "linux")(
  "at a terminal it takes the key from the keystore, and only a yes for an answer",
  async () => {
    const [cwd, home] = [tempFolder(), tempFolder()];
    const account = await node.newKey();
    // A bare environment, since Hardhat ignores its keystore wherever it sees signs of CI.
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      SCRIP_RPC_URL: proxy.url,
      NODE_ENV: "test",
    } as const;
    const password: [string, string] = ["Enter the password", "correct horse\r"];
    async function talk(args: string[], ...dialogue: [string, string][]) {
      const { code, screen, unasked } = await runAtTerminal(args, { cwd, env }, dialogue);
      expect(unasked, screen).toEqual([]);
      expect(screen).not.toMatch(new RegExp(`${account.key.slice(2)}|correct horse|^\\s+at `, "m"));
      return `${screen}\nexit ${code}`;
    }

    expect(await talk(["deploy"])).toMatch(/There is no key to deploy with[^]*exit 1/);
    expect(
      await talk(
        ["store-key"],
        password,
        ["confirm your password", password[1]],
        ["Enter secret", `${account.key}\r`],
      ),
    ).toMatch(/exit 0/);
    expect(Object.values(snapshot(home)).join()).not.toContain(account.key.slice(2));
    expect(await talk(["deploy"], [password[0], "wrong horse\r"])).toMatch(
      /Invalid password[^]*exit 1/,
    );
    // Ctrl-D closes the input.
    expect(await talk(["deploy"], password, ["[y/N]", "\x04"])).toMatch(/not a yes[^]*exit 1/);
    expect(readdirSync(cwd)).toEqual([]);
    expect(await node.client.getTransactionCount(account)).toBe(0);
    expect(await talk(["deploy", "--out", "new/here.json"], password, ["[y/N]", "y\r"])).toMatch(
      /exit 0/,
    );
    expect(await node.client.getTransactionCount(account)).toBe(CONTRACTS);
    expect(readdirSync(join(cwd, "new"))).toEqual(["here.json", "here.json.ignition"]);
  },
);
