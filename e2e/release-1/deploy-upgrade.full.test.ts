import { existsSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { signalGroup } from "../../cli/bootstrap/tied.js";
import { CREATIONS } from "../../cli/deploy/estimate";
import { loadDeployment } from "../../cli/deploy/file";
import { checkChain } from "../../cli/serve/deployment";
import { startExplorer } from "../../cli/test/explorer";
import { operatorOn } from "../../cli/test/operator";
import { snapshot, tempFolder } from "../../cli/test/support";
import { CONTRACTS_VERSION } from "../../lib/deployment";
import { RpcProxy } from "../network/proxy";
import { startStoredNetwork } from "./chains";
import { readFixture, unpackDeployment } from "./stored";

const stored = readFixture("deployment.json");
const UPGRADE = ["deploy", "--upgrade", "--yes"];
/** What version 1 has to verify. */
const STORED_CONTRACTS = 24;
/** With Issuer, Offerings, two Escrows and BundleAccount, which other contracts' creations make. */
const SOURCES = CREATIONS.length + 5;

/** Release 1's deployment, in the hands of somebody with a new key. */
async function setUp() {
  const node = await startStoredNetwork();
  const proxy = await RpcProxy.start(node.url);
  onTestFinished(async () => void (await Promise.all([proxy.close(), node.close()])));
  const folder = tempFolder();
  unpackDeployment(folder);
  return { node, proxy, folder, user: operatorOn({ node, proxy }, folder, await node.newKey()) };
}

test("release 1's file is taken as it is, and its journal is read but never continued", async () => {
  const { node, folder, user } = await setUp();
  const before = snapshot(folder);
  expect(await user.succeeds(["deploy"])).toMatch(
    /are version 1. Add --upgrade[^]*already deployed/,
  );
  expect(snapshot(folder)).toEqual(before);
  await checkChain(loadDeployment(user.file), node.url);
  await expect(checkChain({ ...stored, version: 2 }, node.url)).rejects.toThrow("is of version 1");

  rmSync(user.file);
  await user.isRefused(UPGRADE, /nothing to upgrade: .*deployment.json is missing/);
  await user.succeeds(["deploy", "--currency", stored.currencies[0].address]);
  expect(user.read()).toEqual({ ...stored, version: 1 });

  rmSync(user.file);
  const journal = join(folder, "deployment.json.ignition/journal.jsonl");
  writeFileSync(journal, readFileSync(journal, "utf8").split("\n").slice(0, 40).join("\n"));
  await user.isRefused(["deploy", "--yes"], "holds an unfinished deployment of version 1");
  expect(await user.sent()).toBe(0);
});

test("it is upgraded across kills, keeps its fields, and has both versions verified", async () => {
  const { node, proxy, folder, user } = await setUp();
  const mine = {
    ...stored,
    note: "ours",
    contracts: { ...stored.contracts, market: stored.contracts.market.toLowerCase() },
    currencies: [{ ...stored.currencies[0], logo: "usd.svg" }],
  };
  writeFileSync(user.file, JSON.stringify(mine));
  const firstState = snapshot(`${user.file}.ignition`);
  const eur = await node.newCurrency("EUR", 18);
  const startBlock = Number(await node.client.getBlockNumber()) + 1;
  await user.isRefused(["deploy", "--upgrade"], /Cost +about [^]*no terminal to ask at/);

  for (const reachesNode of [true, false]) {
    const run = user.start(UPGRADE);
    let seen = 0;
    proxy.intercept = async ({ method }, forward) => {
      if (method !== "eth_sendRawTransaction" || ++seen !== 3) return forward();
      if (reachesNode) await forward();
      signalGroup(run.pid, "SIGKILL");
      return run.ended;
    };
    expect(await run.ended, run.output.stderr).toBeNull();
    expect(user.read()).toEqual(mine);
  }
  proxy.intercept = undefined;
  expect(await user.succeeds([...UPGRADE, "--currency", eur])).toContain("beside version 1");
  const upgraded = user.read();
  expect(upgraded).toEqual({
    ...mine,
    currencies: [...mine.currencies, { address: eur, symbol: "EUR", decimals: 18 }],
    upgrades: [{ version: CONTRACTS_VERSION, startBlock, contracts: expect.any(Object) }],
  });
  await checkChain(loadDeployment(user.file), node.url);

  // As if it had been killed just before it wrote the file.
  writeFileSync(user.file, JSON.stringify(mine));
  await user.succeeds(["deploy", "--upgrade", "--currency", eur]);
  expect(await user.succeeds(UPGRADE)).toContain("nothing to upgrade");
  expect(user.read()).toEqual(upgraded);
  expect(await user.sent()).toBe(CREATIONS.length);
  expect(snapshot(`${user.file}.ignition`)).toEqual(firstState);

  // Version 1's sources are in its folder alone. Without that, the rest is still verified.
  using explorer = await startExplorer("EXPLORERKEY123456789", () => true);
  const verify = ["verify", "--explorer-url", explorer.url];
  const env = { SCRIP_EXPLORER_KEY: "EXPLORERKEY123456789" };
  renameSync(`${user.file}.ignition`, join(folder, "away"));
  const before = snapshot(folder);
  expect(await user.run(verify, env)).toEqual({
    code: 1,
    text: expect.stringMatching(/version 1 were left out. Their sources are in .*json.ignition/),
  });
  const record = `deployment.json.v${CONTRACTS_VERSION}.ignition/verified.json`;
  expect(snapshot(folder)).toEqual({ ...before, [record]: expect.any(String) });
  expect(explorer.submissions).toHaveLength(SOURCES);
  renameSync(join(folder, "away"), `${user.file}.ignition`);
  await user.succeeds(verify, env);
  expect(explorer.submissions).toHaveLength(SOURCES + STORED_CONTRACTS);
  const canCarryOver = ({ contracts }: typeof stored) =>
    explorer.submissions
      .find(({ contractaddress }) => contractaddress === contracts.registry)
      ?.sourceCode.includes("function carryOver");
  expect([stored, ...upgraded.upgrades].map(canCarryOver)).toEqual([false, true]);

  const saved = tempFolder();
  await user.succeeds(["verify", "--save", saved]);
  expect(readdirSync(saved)).toHaveLength(STORED_CONTRACTS + 2);
  expect(existsSync(join(saved, `v${CONTRACTS_VERSION}/Registry.input.json`))).toBe(true);
});
