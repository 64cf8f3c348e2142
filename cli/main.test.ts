import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { type Run, runScrip, startStack } from "../e2e/support/stack";
import { ROOT } from "./bootstrap/project.js";
import { LOOPBACK, freePort } from "./system/ports";
import { descendants, expectGone } from "./test/processes";
import { tempFolder } from "./test/support";

async function expectRefusal(run: Run, message: RegExp | string) {
  onTestFinished(async () => void (await run.stop()));
  expect(await run.ended).toBe(1);
  expect(run.output.stderr).toMatch(message);
  expect(run.output.stderr).not.toMatch(/^\s+at /m);
  expect(run.output.stdout).toBe("");
}

test("--help lists the sandbox's flags", async () => {
  const run = runScrip(["--help"]);
  expect(await run.ended).toBe(0);
  expect(run.output.stdout).toMatch(/--port[^]*--chain-port[^]*--data[^]*--reset/);
});

test.each([
  [["--port", "http"], /--port.*'http' is invalid. A port is a whole number from 1 to 65535/],
  [["--port", "0"], /--port.*'0' is invalid/],
  [["--port", "80.5"], /--port.*'80.5' is invalid/],
  [["--chain-port", "65536"], /--chain-port.*'65536' is invalid/],
  [["--port"], /--port.*argument missing/],
  [["--port", "4000", "--chain-port", "4000"], /must differ, but both are 4000/],
  [["--data", ""], /--data.*Give the path of a folder/],
  [["--data", "--reset"], /--data.*Give the path of a folder/],
  [["--prot", "4000"], /unknown option '--prot'[^]*Did you mean --port/],
  [["4000"], /With npm they go after "--"/],
])("%j is refused", async (flags, message) => {
  const folder = tempFolder();
  await expectRefusal(await startStack(folder, flags), message);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["--port", "the app"],
  ["--chain-port", "the chain"],
])("a busy %s is named before anything is written", async (flag, owner) => {
  const squatter = createServer().listen(0, LOOPBACK);
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address() as AddressInfo;
  const folder = tempFolder();

  await expectRefusal(
    await startStack(folder, [flag, String(port), "--reset"]),
    `Port ${port}, for ${owner}, is already in use. Choose another with ${flag}.`,
  );
  expect(readdirSync(folder)).toEqual([]);
});

test("a port that browsers ban is refused", async () => {
  await expectRefusal(
    await startStack(tempFolder(), ["--port=10080"]),
    "is one that browsers refuse",
  );
});

test("--reset does not touch a folder that is not Scrip's", async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "app.log"), "mine");
  await expectRefusal(await startStack(folder, ["--reset"]), "is not a Scrip sandbox");
  expect(readdirSync(folder)).toEqual(["app.log"]);
});

test("through npm, --data is relative to where npm was run, and the sandbox ends with npm", async () => {
  const cwd = tempFolder();
  const flags = ["--data=here", `--port=${await freePort()}`, `--chain-port=${await freePort()}`];
  const npm = spawn("npm", ["--prefix", ROOT, "start", "--", ...flags], { cwd, stdio: "ignore" });
  onTestFinished(() => void npm.kill());
  await expect
    .poll(() => existsSync(join(cwd, "here/chain.journal")), { timeout: 120_000 })
    .toBe(true);

  const children = descendants(Number(npm.pid));
  npm.kill("SIGKILL");
  await expectGone(children);
});
