import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../cli/bootstrap/project.js";
import { freePort, localUrl } from "../../cli/system/ports";
import { descendants, expectGone } from "../../cli/test/processes";
import { snapshot } from "../../cli/test/support";
import manifest from "../../package.json";
import { startNode } from "../network/node";
import { ciiInvoice, facturXPdf } from "../support/files";
import { runCommand } from "../support/stack";
import { Consumer, outputOf } from "./consumer";

const READY = /Scrip is ready at \S+\n/;
const tool = (name: string) => join(ROOT, "node_modules/.bin", name);

/** The browser tests that make up the main job: issue, split and transfer, inspect. */
const MAIN_JOB = [
  "issues an invoice in tranches",
  "issues a callable and puttable bond",
  "a holder splits a note",
  "it knows Scrip's own contracts",
];

const BOND = {
  issue: "2027-01-15",
  maturity: "2028-01-15",
  settlement: "2027-04-15",
  couponBps: 500,
  frequency: 2,
  dayCount: "30/360",
  face: "1200",
  yield: 0.05,
};

// Between them, the two cover both ways in which the package gets its binaries.
describe.each([
  {
    name: "the tarball, with no install scripts",
    scripts: false,
    async source(consumer: Consumer) {
      const pack = consumer.start("npm", ["pack", ROOT, "--json"]);
      return `./${JSON.parse(await outputOf(pack))[0].filename}`;
    },
  },
  { name: "git", scripts: true, source: async () => `git+${pathToFileURL(ROOT)}` },
])("installed from $name", ({ scripts, source }) => {
  let consumer: Consumer;
  let installed: string[];

  beforeAll(async () => {
    consumer = new Consumer();
    const flags = [`--ignore-scripts=${!scripts}`, "--no-audit"];
    await outputOf(consumer.start("npm", ["install", await source(consumer), ...flags]));
    installed = consumer.fingerprint();
  });
  afterAll(() => consumer.remove());

  test("--help and --version answer, and fetch nothing", async () => {
    expect(await outputOf(consumer.scrip(["--version"]))).toBe(`${manifest.version}\n`);
    expect(await outputOf(consumer.scrip(["--help"]))).toMatch(
      /--port[^]*--chain-port[^]*--data[^]*default: ".scrip"[^]*--reset/,
    );
    expect(existsSync(consumer.cache)).toBe(false);
  });

  test("quote and read take files from the working folder", async () => {
    consumer.write("bonds.json", JSON.stringify([BOND]));
    expect(JSON.parse(await outputOf(consumer.scrip(["quote", "bonds.json"])))).toMatchObject([
      { couponAmounts: [30, 30], accrued: 15 },
    ]);
    const invoice = {
      number: "007",
      issueDate: "2027-01-15",
      dueDate: "2027-02-15",
      currency: "EUR",
      seller: "Tidewater",
      debtor: "Acme",
      amount: "1250.50",
    };
    consumer.write("invoice.pdf", facturXPdf(ciiInvoice(invoice)));
    expect(JSON.parse(await outputOf(consumer.scrip(["read", "invoice.pdf"])))).toEqual({
      invoices: [invoice],
      problems: [],
    });
  });

  test("the sandbox runs the main job, keeps its chain in ./.scrip, and ends with npx", async () => {
    const [port, chainPort] = [await freePort(), await freePort()];
    const flags = ["--port", `${port}`, "--chain-port", `${chainPort}`];
    // The shell outlives npx, whose end would otherwise make the test kill its whole group.
    const script = '{ npx --no -- scrip "$@" & echo $! > npx.pid; } | cat';
    const sandbox = consumer.start("sh", ["-c", script, "sh", ...flags]);
    onTestFinished(async () => void (await sandbox.stop()));
    await sandbox.printed(READY);
    expect(sandbox.output.stdout).toBe(`Scrip is ready at ${localUrl(port)}\n`);

    const specs = ["test", "--project=sandbox", "--reporter=json", `--grep=${MAIN_JOB.join("|")}`];
    const browser = runCommand(tool("playwright"), specs, {
      cwd: ROOT,
      env: {
        SCRIP_E2E_URL: localUrl(port),
        SCRIP_RPC_URL: localUrl(chainPort),
        SCRIP_DEPLOYMENT: join(consumer.project, ".scrip/deployment.json"),
      },
    });
    expect(JSON.parse(await outputOf(browser)).stats.expected).toBe(MAIN_JOB.length);
    expect((await fetch(`${localUrl(port)}/icon.svg`)).status).toBe(200);
    for (const path of ["/nowhere", "/_next/image?url=%2Ficon.svg&w=64&q=75"]) {
      expect((await fetch(localUrl(port) + path)).status).toBe(404);
    }

    const npx = Number(readFileSync(join(consumer.project, "npx.pid"), "utf8"));
    const children = descendants(npx);
    process.kill(npx, "SIGKILL");
    await sandbox.ended;
    await expectGone(children);

    const journal = () => readFileSync(join(consumer.project, ".scrip/chain.journal"), "utf8");
    const before = journal();
    const again = consumer.scrip([...flags, "--data", ".scrip"]);
    onTestFinished(async () => void (await again.stop()));
    await again.printed(READY);
    expect(again.output.stderr).not.toMatch(/Seeding|Fetching|Warning/);
    expect(journal().startsWith(before)).toBe(true);
  });

  test("it deploys to another chain, and serves that", async () => {
    const node = await startNode();
    onTestFinished(() => node.close());
    const env = { SCRIP_RPC_URL: node.url, SCRIP_DEPLOYER_KEY: (await node.newKey()).key };
    const currency = await node.newCurrency("USD", 6);
    await outputOf(consumer.scrip(["deploy", "--currency", currency, "--yes"], env));

    const port = await freePort();
    const server = consumer.scrip(["serve", "--deployment=deployment.json", `--port=${port}`], env);
    onTestFinished(async () => void (await server.stop()));
    await server.printed(READY);
    const health = async () => (await fetch(`${localUrl(port)}/api/health`)).status;
    await expect.poll(health, { timeout: 120_000 }).toBe(200);
    const { contracts } = JSON.parse(
      readFileSync(join(consumer.project, "deployment.json"), "utf8"),
    );
    expect(await (await fetch(localUrl(port))).text()).toContain(contracts.registry);
  });

  test("the exports type-check, and run on the host's Node", async () => {
    consumer.write(
      "use.ts",
      `import { errorsAbi, registryAbi } from "scrip/abis";
      import { BadTerms, type BondTerms, quoteBond } from "scrip/bonds";
      import { encodeFunctionData, zeroAddress } from "viem";

      const terms: BondTerms = ${JSON.stringify(BOND)};
      const accrued: string = quoteBond(terms).accrued;
      const call = encodeFunctionData({ abi: registryAbi, functionName: "kindOf", args: [zeroAddress] });
      let problems: string[] = [];
      try {
        // @ts-expect-error There is no such day count.
        quoteBond({ ...terms, dayCount: "30/365" });
        // @ts-expect-error There is no such function.
        encodeFunctionData({ abi: registryAbi, functionName: "kindOff" });
      } catch (error) {
        if (error instanceof BadTerms) problems = error.problems;
      }
      console.log(JSON.stringify({ accrued, call, problems, errors: errorsAbi.length > 0 }));`,
    );
    const options = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
    await outputOf(consumer.start(tool("tsc"), [...options, "use.ts"]));
    expect(JSON.parse(await outputOf(consumer.start("node", ["use.js"])))).toEqual({
      accrued: "15.000000000",
      call: expect.stringMatching(/^0x\w{8}0{64}$/),
      problems: [expect.stringMatching(/^dayCount must be one of/)],
      errors: true,
    });
  });

  test("a Hardhat project imports the Solidity sources", async () => {
    consumer.write(
      "contracts/Reader.sol",
      `// SPDX-License-Identifier: MIT
      pragma solidity ^0.8.28;
      import {Calendar} from "scrip/contracts/finance/Calendar.sol";
      import {IBondBook} from "scrip/contracts/instruments/bond/IBondBook.sol";
      import {ERC3525} from "scrip/contracts/standards/erc3525/ERC3525.sol";
      contract Reader {
          IBondBook public book;
          function today() external view returns (uint32) { return Calendar.today(); }
      }`,
    );
    const installedFile = (path: string) => join(consumer.project, "node_modules", path);
    const solidity = {
      version: manifest.dependencies.solc,
      path: installedFile("solc/soljson.js"),
    };
    consumer.write("hardhat.config.js", `export default ${JSON.stringify({ solidity })};`);
    // Hardhat itself needs a newer Node than the host may have, and the native binary for it.
    const hardhat = [installedFile(".bin/hardhat"), "build"];
    const env = { NODE_PATH: join(ROOT, "node_modules") };
    await outputOf(consumer.start(process.execPath, hardhat, env));
    expect(readdirSync(join(consumer.project, "artifacts/contracts/Reader.sol"))).toContain(
      "Reader.json",
    );
  });

  test("nothing was written into the install, and it names no folder of its build", () => {
    const before = new Set(installed);
    expect(consumer.fingerprint().filter((entry) => !before.has(entry))).toEqual([]);
    expect(readdirSync(consumer.temp).filter((name) => name.startsWith("scrip-indexer"))).toEqual(
      [],
    );
    if (scripts) expect(existsSync(join(consumer.cache, "scrip"))).toBe(false);

    const files = Object.entries(snapshot(join(consumer.project, "node_modules/scrip")));
    const tellTales = files.filter(([, text]) => text.includes(ROOT) || text.includes("git-clone"));
    expect(tellTales.map(([path]) => path)).toEqual([]);
  });
});
