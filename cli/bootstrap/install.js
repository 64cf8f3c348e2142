import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { missingPackages } from "./packages.js";
import { BUNDLED_NODE, ROOT, codeOf, report } from "./project.js";
import { spawnTied } from "./tied.js";

const INSTALL_RECORD = join(ROOT, "node_modules/.package-lock.json");
const EVERYTHING = ["--include=dev", "--include=optional"];
/** An npm that runs one of our scripts hands its flags down, as in "npm pack --dry-run". */
const OWN_FLAGS = ["--loglevel=error", "--no-dry-run", "--no-global", "--no-json"];

/**
 * Brings `node_modules` in line with the lockfile, if it is not.
 * @returns {Promise<void>}
 */
export async function installIfNeeded() {
  if (isInstalled()) return;
  const unlock = await lockInstall();
  try {
    if (!isUsable()) {
      report("Installing packages. This takes a few minutes, once.");
      await npm(process.execPath, ["ci", ...EVERYTHING]);
    }
    if (!existsSync(BUNDLED_NODE)) {
      throw new Error(
        'The "node" package did not get its binary, which it fetches in an install script. ' +
          'If npm is set to ignore scripts, run "npm rebuild node --ignore-scripts=false".',
      );
    }
    if (!isInstalled()) {
      report("Updating packages.");
      // npm writes its record again at the end. If it never gets there, the next start begins anew.
      rmSync(INSTALL_RECORD);
      await npm(BUNDLED_NODE, ["install", "--no-save", ...EVERYTHING]);
    }
    const missing = missingPackages(ROOT);
    if (missing.length > 0) {
      throw new Error(
        `npm did not install the locked version of ${missing.slice(0, 5).join(", ")}. ` +
          'Run "npm install" to see why.',
      );
    }
  } finally {
    unlock();
  }
}

/**
 * Runs npm on the given Node, with its output on stderr.
 * @param {string} node
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export async function npm(node, args, options) {
  const child = spawnTied(node, [findNpm(), ...args, ...OWN_FLAGS], {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
    ...options,
  });
  const [code] = await once(child, "exit");
  if (code !== 0) throw new Error(`"npm ${args[0]}" failed. Its own message is above.`);
}

/** @returns {boolean} Whether an install has run to its end here. */
function isUsable() {
  return existsSync(BUNDLED_NODE) && existsSync(INSTALL_RECORD);
}

/** @returns {boolean} */
function isInstalled() {
  return isUsable() && missingPackages(ROOT).length === 0;
}

/** @returns {string} The path of npm's own script. */
function findNpm() {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [
      join(folder, "npm"),
      join(folder, "node_modules/npm/bin/npm-cli.js"),
      join(folder, "../lib/node_modules/npm/bin/npm-cli.js"),
    ]);
  const script = [process.env.npm_execpath ?? "", ...candidates]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith("npm-cli.js"));
  if (script === undefined) throw new Error("npm was not found. Put it on the PATH.");
  return script;
}

/**
 * Makes two first starts in one checkout take turns.
 * @returns {Promise<() => void>} Releases the lock.
 */
async function lockInstall() {
  const checkout = createHash("sha256").update(ROOT).digest("hex").slice(0, 16);
  const file = join(tmpdir(), `scrip-install-${checkout}.pid`);
  for (let waiting = false; ;) {
    try {
      writeFileSync(file, String(process.pid), { flag: "wx" });
      return () => rmSync(file, { force: true });
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    await delay(500);
    if (!isHeld(file)) rmSync(file, { force: true });
    else if (!waiting) {
      waiting = true;
      report(`Waiting for another install in this checkout (see ${file}).`);
    }
  }
}

/**
 * @param {string} file
 * @returns {boolean}
 */
function isHeld(file) {
  try {
    const pid = Number(readFileSync(file, "utf8"));
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
