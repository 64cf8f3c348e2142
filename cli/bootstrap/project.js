// This folder runs before anything is installed, on the host's Node 20: built-in modules only.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

/** The Node that the `node` package installs. Hardhat and Ponder need a newer one than npm does. */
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
