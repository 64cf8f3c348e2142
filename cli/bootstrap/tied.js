import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT, codeOf } from "./project.js";

/** @typedef {import("node:child_process").ChildProcess} ChildProcess */

// Windows has no process groups, and ends a process's children with it by itself.
const HAS_GROUPS = process.platform !== "win32";

/** @type {ChildProcess | undefined} */
let reaper;

/**
 * Spawns a child that cannot outlive this process, even if this process is killed. The child leads
 * its own process group, which a reaper process ends as soon as this one is gone.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 * @returns {ChildProcess}
 */
export function spawnTied(command, args, options) {
  if (!HAS_GROUPS) return spawn(command, args, options);

  const orders = (reaper ??= startReaper()).stdin;
  const child = spawn(command, args, { ...options, detached: true });
  child.once("exit", () => {
    signalGroup(child.pid, "SIGKILL");
    orders?.write(`forget ${child.pid}\n`);
  });
  if (child.pid !== undefined) orders?.write(`watch ${child.pid}\n`);
  return child;
}

/**
 * Signals a child of `spawnTied` and everything that it started.
 * @param {number | undefined} pid
 * @param {NodeJS.Signals} signal
 * @returns {void}
 */
export function signalGroup(pid, signal) {
  if (pid === undefined) return;
  try {
    process.kill(HAS_GROUPS ? -pid : pid, signal);
  } catch (error) {
    // The group has already ended. macOS says EPERM while only zombies are left in it.
    if (codeOf(error) !== "ESRCH" && codeOf(error) !== "EPERM") throw error;
  }
}

/** @returns {ChildProcess} */
function startReaper() {
  const child = spawn(process.execPath, [join(ROOT, "cli/bootstrap/reaper.js")], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Losing the reaper must not take down what it guards.
  child.stdin.on("error", () => undefined);
  child.unref();
  return child;
}
