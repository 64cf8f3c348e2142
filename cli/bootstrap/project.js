// This folder runs before anything is installed, on the host's Node 20: built-in modules only.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

/**
 * Whether this is the installed package, which comes built and is never written to. A checkout has
 * the developer's commands, which are not packed.
 */
export const IS_PACKAGE = !existsSync(join(ROOT, "cli/tasks.js"));

/** Where data is kept unless a flag says otherwise. In the package, it is relative. */
export const DEFAULT_DATA = IS_PACKAGE ? ".scrip" : join(ROOT, ".scrip");

/** A checkout's Node, which the `node` package installs. Hardhat and Ponder need a newer one than npm does. */
export const BUNDLED_NODE = join(
  ROOT,
  "node_modules/node/bin",
  process.platform === "win32" ? "node.exe" : "node",
);

/** Settings that stop the tools from making requests of their own. */
export const OFFLINE_ENV = {
  HARDHAT_DISABLE_TELEMETRY: "true",
  NEXT_TELEMETRY_DISABLED: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  PONDER_TELEMETRY_DISABLED: "1",
  npm_config_update_notifier: "false",
};

/**
 * Finds a package as Node would, wherever npm put it, even if it does not export its manifest.
 * @param {string} name
 * @param {string} [from] The folder of the package that depends on it.
 * @returns {string | undefined}
 */
export function findPackage(name, from = ROOT) {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/**
 * @param {string} name
 * @param {string} [from]
 * @returns {string} The folder of a package that must be installed.
 */
export function packageFolder(name, from) {
  const folder = findPackage(name, from);
  if (folder === undefined) throw new Error(`"${name}" is not installed. Run "npm install".`);
  return folder;
}

/**
 * Progress goes to stderr, so that stdout holds only a command's result.
 * @param {string} message
 * @returns {void}
 */
export function report(message) {
  process.stderr.write(`${message}\n`);
}

/**
 * @param {unknown} error
 * @returns {string}
 */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * @param {unknown} error
 * @returns {unknown} The error's `code`, such as "ENOENT".
 */
export function codeOf(error) {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
