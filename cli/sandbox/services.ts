import { createWriteStream, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { z } from "zod";
import { ROOT, messageOf, report } from "../bootstrap/project.js";
import { UserError } from "../system/errors";
import { LOOPBACK, localUrl } from "../system/ports";
import { type Tool, type ToolOptions, runTool } from "../system/tools";
import type { DataFolder } from "./data-folder";

const SHOWN_LINES = 20;
const POLL_MS = 100;
const PATIENCE_MINUTES = 10;

const statusSchema = z.record(z.string(), z.object({ block: z.object({ number: z.number() }) }));

/** Where the parts of one sandbox find each other. */
export interface Wiring {
  folder: DataFolder;
  rpcUrl: string;
  indexerPort: number;
  appPort: number;
  /** Told when a service ends, which none should. */
  onDeath: (error: UserError) => void;
}

/** Starts the indexer on an empty database, and waits until it has indexed block `head`. */
export async function startIndexer(wiring: Wiring, head: number): Promise<void> {
  const { folder, indexerPort } = wiring;
  // Rebuilt at every start, it can hold no rows of another chain and no lock of a killed process.
  rmSync(folder.indexer, { recursive: true, force: true });
  const args = [
    "start",
    "--root",
    join(ROOT, "indexer"),
    "--schema",
    "scrip",
    "--hostname",
    LOOPBACK,
  ];
  supervise(wiring, "indexer", folder.indexerLog, "ponder", args, {
    // Ponder reads .env.local from its working folder, and the checkout's may name a database.
    cwd: folder.path,
    env: {
      ...sharedEnv(wiring),
      SCRIP_INDEXER_DIR: folder.indexer,
      PORT: String(indexerPort),
      DATABASE_URL: undefined,
      DATABASE_PRIVATE_URL: undefined,
    },
  });
  const url = localUrl(indexerPort);
  await waitFor("indexer", folder.indexerLog, async () => {
    await get(`${url}/ready`);
    const chains = Object.values(statusSchema.parse(JSON.parse(await get(`${url}/status`))));
    return chains.some(({ block }) => block.number >= head);
  });
}

/** Starts the built app, and waits until it answers. */
export async function startApp(wiring: Wiring): Promise<void> {
  const { folder, appPort, indexerPort } = wiring;
  const args = ["start", "--hostname", LOOPBACK, "--port", String(appPort)];
  supervise(wiring, "app", folder.appLog, "next", args, {
    env: {
      ...sharedEnv(wiring),
      SCRIP_INDEXER_URL: localUrl(indexerPort),
      SCRIP_SANDBOX: "1",
    },
  });
  await waitFor("app", folder.appLog, async () => {
    await get(`${localUrl(appPort)}/api/health`);
    return true;
  });
}

function sharedEnv({ folder, rpcUrl }: Wiring): Record<string, string> {
  return { NODE_ENV: "production", SCRIP_DEPLOYMENT: folder.deployment, SCRIP_RPC_URL: rpcUrl };
}

function supervise(
  { onDeath }: Wiring,
  name: string,
  log: string,
  tool: Tool,
  args: string[],
  options: ToolOptions,
): void {
  const file = createWriteStream(log).on("error", (error) => report(`Warning: ${error.message}`));
  runTool(tool, args, { ...options, onOutput: (text) => file.write(text) }).then(
    ({ ending, output }) => {
      const tail = output.split("\n").slice(-SHOWN_LINES).join("\n");
      onDeath(new UserError(`The ${name} stopped (${ending}). The end of ${log}:\n${tail}`));
    },
    (error: unknown) => onDeath(new UserError(`The ${name} did not start: ${messageOf(error)}`)),
  );
}

/** Polls until `isReady` says so; throwing means not yet. */
async function waitFor(name: string, log: string, isReady: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MINUTES * 60_000;
  while (!(await isReady().catch(() => false))) {
    if (performance.now() > deadline) {
      throw new UserError(
        `The ${name} was not ready after ${PATIENCE_MINUTES} minutes. See ${log}.`,
      );
    }
    await delay(POLL_MS);
  }
}

async function get(url: string): Promise<string> {
  const response = await fetch(url, { signal: AbortSignal.timeout(10_000) });
  const body = await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return body;
}
