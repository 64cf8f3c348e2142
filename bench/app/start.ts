import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { createPublicClient, http } from "viem";
import { ROOT } from "../../cli/bootstrap/project.js";
import { freePort, localUrl } from "../../cli/system/ports";
import { step } from "../../cli/system/progress";
import { type Run, runCommand } from "../../e2e/support/stack";
import { runIndexer } from "./indexer";
import { type Line, median } from "./lines";
import type { Options } from "./main";
import { HOME, launchBrowser, show } from "./pages";

const STARTS = 3;
const START_TARGET = 1.5;
/** What a Next page with RainbowKit and nothing else loads, in gzipped kB. */
const BARE_PAGE_KB = 364;
/** Long enough for the browser to fetch whatever it would when idle. */
const IDLE_MS = 3_000;

interface Sandbox extends Pick<Run, "stop"> {
  url: string;
  rpcUrl: string;
  seconds: number;
}

/** The first load of the home page, and a second `npm start`, both on the seeded sandbox. */
export async function measureStart({ data, reset }: Options): Promise<Line[]> {
  const folder = join(data, "seeded");
  const first = await step("The first start", () => npmStart(folder, reset ? ["--reset"] : []));
  const kilobytes = await firstLoad(first.url);
  await first.stop();

  const [starts, alone]: [number[], number[]] = [[], []];
  await step("Further starts", async () => {
    for (let round = 0; round < STARTS; round++) {
      const sandbox = await npmStart(folder, []);
      starts.push(sandbox.seconds);
      alone.push(await indexAlone(data, join(folder, "deployment.json"), sandbox.rpcUrl));
      await sandbox.stop();
    }
  });
  return [
    { name: "First-load script on /", unit: "kB", base: BARE_PAGE_KB, value: kilobytes, target: 1 },
    {
      name: "A second start",
      unit: "s",
      base: median(alone),
      value: median(starts),
      target: START_TARGET,
    },
  ];
}

async function npmStart(folder: string, flags: string[]): Promise<Sandbox> {
  const [port, chainPort] = await Promise.all([freePort(), freePort()]);
  const ports = [`--port=${port}`, `--chain-port=${chainPort}`];
  const started = performance.now();
  const run = runCommand("npm", ["start", "--", "--data", folder, ...ports, ...flags], {
    cwd: ROOT,
  });
  await run.printed(/Scrip is ready at \S+\n/);
  const seconds = (performance.now() - started) / 1000;
  return { stop: run.stop, url: localUrl(port), rpcUrl: localUrl(chainPort), seconds };
}

/** Seconds that the indexer alone needs for a running sandbox's chain. */
async function indexAlone(data: string, deploymentFile: string, rpcUrl: string): Promise<number> {
  const path = mkdtempSync(join(data, "indexer-"));
  try {
    const log = join(path, "log");
    const folder = { path, indexer: join(path, "db"), indexerLog: log, appLog: log };
    const head = Number(await createPublicClient({ transport: http(rpcUrl) }).getBlockNumber());
    const indexer = await runIndexer({ folder, deploymentFile, rpcUrl, sandbox: true }, head);
    await indexer.stop();
    return indexer.indexing.whole.wall;
  } finally {
    rmSync(path, { recursive: true, force: true });
  }
}

/** Gzipped kB of every script that a new browser fetches for the home page. */
async function firstLoad(url: string): Promise<number> {
  await using browser = await launchBrowser();
  const page = await browser.newPage();
  const scripts = new Map<string, Promise<Buffer>>();
  page.on("response", (response) => {
    if (/javascript/.test(response.headers()["content-type"] ?? ""))
      scripts.set(response.url(), response.body());
  });
  await show(page, url, HOME);
  await delay(IDLE_MS);
  const bodies = await Promise.all(scripts.values());
  return bodies.reduce((total, body) => total + gzipSync(body).length, 0) / 1000;
}
