import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { report } from "../bootstrap/project.js";
import { tryLock } from "../system/lock";
import { fingerprint } from "./fingerprint";

export interface Target {
  name: string;
  inputs: readonly string[];
  outputs: readonly string[];
  build: () => Promise<void>;
}

/**
 * Builds a target unless its inputs and outputs are as its last finished build left them. Processes
 * that share a checkout take turns.
 */
export async function buildIfStale(root: string, target: Target): Promise<void> {
  const folder = join(root, "node_modules/.cache/scrip");
  mkdirSync(folder, { recursive: true });
  const unlock = await waitForLock(join(folder, `${target.name}.lock`), target.name);
  try {
    const stamp = join(folder, `${target.name}.stamp`);
    // Read before the build, so that an edit made during it leaves the target stale.
    const inputs = fingerprint(root, target.inputs);
    const state = (): string => `${inputs} ${fingerprint(root, target.outputs)}`;
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === state()) return;
    rmSync(stamp, { force: true });
    await target.build();
    writeFileSync(stamp, state());
  } finally {
    unlock();
  }
}

async function waitForLock(file: string, name: string): Promise<() => void> {
  for (let attempt = 0; ; attempt++) {
    const unlock = tryLock(file);
    if (unlock) return unlock;
    if (attempt === 4) report(`Waiting for another process to build the ${name}`);
    await delay(250);
  }
}
