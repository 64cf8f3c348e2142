import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { z } from "zod";
import { ROOT, packageFolder } from "../bootstrap/project.js";
import { signalGroup, spawnTied } from "../bootstrap/tied.js";
import { UserError } from "./errors";

/** Each command, and the package that provides it. */
const TOOLS = {
  eslint: "eslint",
  hardhat: "hardhat",
  next: "next",
  playwright: "@playwright/test",
  ponder: "ponder",
  prettier: "prettier",
  solhint: "solhint",
  tsc: "typescript",
  vitest: "vitest",
  wagmi: "@wagmi/cli",
} as const;

const KEPT_OUTPUT_CHARACTERS = 200_000;
const GRACE_MS = 3_000;

export type Tool = keyof typeof TOOLS;

export interface ToolOptions {
  cwd?: string;
  /** Changes to this process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  onOutput?: (text: string) => void;
}

export interface Outcome {
  ok: boolean;
  /** "exit code 1" or "signal SIGKILL". */
  ending: string;
  /** The end of stdout and stderr, without colours. */
  output: string;
}

const running = new Set<ChildProcess>();
let stopping = false;

/**
 * Runs an installed command on this Node until it ends. Its output is always piped: given a
 * terminal, Hardhat fetches a banner. After `stopTools` it never settles, so that no caller takes
 * the interruption for a failure or goes on to its next step.
 */
export function runTool(tool: Tool, args: string[], options: ToolOptions = {}): Promise<Outcome> {
  if (stopping) return new Promise(() => undefined);
  const child = spawnTied(process.execPath, [scriptOf(tool), ...args], {
    cwd: options.cwd ?? ROOT,
    env: { ...process.env, ...options.env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS);
      options.onOutput?.(text);
    });
  }
  running.add(child);
  return new Promise((resolve, reject) => {
    child.once("error", reject);
    child.once("close", (code, signal) => {
      running.delete(child);
      if (stopping) return;
      const ending = code === null ? `signal ${signal}` : `exit code ${code}`;
      resolve({ ok: code === 0, ending, output: stripVTControlCharacters(output).trimEnd() });
    });
  });
}

/** Runs a command quietly, and shows its output only if it fails. */
export async function runOrThrow(
  doing: string,
  tool: Tool,
  args: string[],
  options?: ToolOptions,
): Promise<void> {
  const { ok, ending, output } = await runTool(tool, args, options);
  if (!ok) throw new UserError(`${doing} failed (${ending}):\n${output}`);
}

/** Interrupts every running command, kills those that do not end soon, and waits for them all. */
export async function stopTools(): Promise<void> {
  stopping = true;
  const ended = Promise.allSettled([...running].map((child) => once(child, "close")));
  for (const signal of ["SIGINT", "SIGKILL"] as const) {
    for (const child of running) signalGroup(child.pid, signal);
    await Promise.race([ended, delay(GRACE_MS)]);
  }
}

function scriptOf(tool: Tool): string {
  const folder = packageFolder(TOOLS[tool]);
  const { bin } = z
    .object({ bin: z.union([z.string(), z.record(z.string(), z.string())]) })
    .parse(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
  return join(folder, typeof bin === "string" ? bin : z.string().parse(bin[tool]));
}
