import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { readDeployment } from "../../lib/server/deployment-file";
import { snapshot, tempFolder } from "../test/support";
import { loadDeployment } from "../deploy/file";
import { schemaName } from "../services/schema-name";
import { claimServeFolder } from "./folder";
import { readSettings } from "./settings";

const address = (digit) => `0x${String(digit).repeat(40)}`;
const names = "registry market claimer invoiceRenderer noteRenderer bondRenderer shareRenderer";
const contracts = Object.fromEntries(names.split(" ").map((name, index) => [name, address(index)]));
const deployment = { format: 1, chainId: 5, startBlock: 9, contracts, currencies: [] };
const upgrade = { version: 2, startBlock: 20, contracts: { ...contracts, registry: address(9) } };

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["", "is not a deployment file: it is not JSON"],
  ['{"format": 1, "chai', "is not a deployment file: it is not JSON"],
  ["[]", "is not a deployment file"],
  [
    { contracts: { ...contracts, registry: "0x12" } },
    "is not a deployment file (contracts.registry",
  ],
  [{ format: 2, contracts: [] }, "is in format 2, and this Scrip reads format 1"],
  [{ version: 99 }, "lists contracts of version 99, and this Scrip knows versions up to"],
  [{ upgrades: [{ version: 99, contracts: {} }] }, "lists contracts of version 99"],
  [{ version: "2" }, "is not a deployment file (version"],
  [{ upgrades: [{ startBlock: 20, contracts }] }, "is not a deployment file (upgrades.0.version"],
])("refuses the deployment file %j", (content, message) => {
  const file = join(tempFolder(), "deployment.json");
  writeFileSync(
    file,
    typeof content === "string" ? content : JSON.stringify({ ...deployment, ...content }),
  );
  expect(() => loadDeployment(file)).toThrow(`${file} ${message}`);
});

test.each([
  ["all", { SCRIP_RPC_URL: "" }, /^Set SCRIP_RPC_URL/],
  [
    "all",
    { SCRIP_RPC_URL: "wss://rpc.example/key" },
    /^SCRIP_RPC_URL must .* https:\/\/ or http:\/\/\.$/,
  ],
  ["all", { SCRIP_SAFE_ORIGIN: "*" }, /^SCRIP_SAFE_ORIGIN must be one origin/],
  ["all", { DATABASE_URL: "mysql://a:key@db.example" }, /^DATABASE_URL must .* postgresql:\/\/\.$/],
  ["all", { SCRIP_LOG_RANGE: "10k" }, /whole number of blocks/],
  ["all", { SCRIP_RPC_RATE: "5" }, /from 20 to 9999 requests a second/],
  ["all", { SCRIP_POLL_SECONDS: "12s" }, /SCRIP_POLL_SECONDS must be a whole number from 1/],
  ["all", { SCRIP_POLL_SECONDS: "0" }, /SCRIP_POLL_SECONDS must be a whole number from 1/],
  ["reader", {}, /set DATABASE_URL/],
  ["app", {}, /set SCRIP_INDEXER_URL/],
])("role %s refuses %j", (role, env, message) => {
  const usual = { SCRIP_RPC_URL: "https://rpc.example", DATABASE_URL: "", SCRIP_INDEXER_URL: "" };
  for (const [name, value] of Object.entries({ ...usual, ...env })) vi.stubEnv(name, value);
  expect(() => readSettings(role)).toThrow(message);
});

test("a folder with other files in it is refused and left alone", () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "app.log"), "mine");
  expect(() => claimServeFolder(folder)).toThrow('it holds "app.log"');
  expect(snapshot(folder)).toEqual({ "app.log": "mine" });
});

test("the schema changes with the code and the contracts, but not with the currencies", () => {
  const root = tempFolder();
  const names = [schemaName(deployment, root)];
  const currencies = [{ address: address(8), symbol: "USD", decimals: 6 }];
  expect(schemaName({ ...deployment, currencies }, root)).toBe(names[0]);
  names.push(schemaName({ ...deployment, chainId: 6 }, root));
  names.push(schemaName({ ...deployment, contracts: { ...contracts, market: address(9) } }, root));
  names.push(schemaName({ ...deployment, upgrades: [upgrade] }, root));
  for (const folder of ["indexer/schema", "indexer/src", "lib"]) {
    mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, folder, "new.ts"), "");
    names.push(schemaName(deployment, root));
  }
  expect(new Set(names).size).toBe(7);
});

test("what is running sees a currency that the file gains, but not a set that its index lacks", () => {
  const file = join(tempFolder(), "deployment.json");
  const currencies = [{ address: address(8), symbol: "USD", decimals: 6 }];
  writeFileSync(file, JSON.stringify({ ...deployment, currencies, upgrades: [upgrade] }));
  vi.stubEnv("SCRIP_DEPLOYMENT", file);
  vi.stubEnv("SCRIP_UPGRADES", "0");
  expect(readDeployment()).toMatchObject({ currencies, upgrades: [] });
  vi.stubEnv("SCRIP_UPGRADES", "1");
  expect(readDeployment().upgrades).toEqual([upgrade]);
});
