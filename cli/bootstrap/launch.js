import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { installIfNeeded } from "./install.js";
import { BUNDLED_NODE, OFFLINE_ENV, ROOT, messageOf, report } from "./project.js";
import { spawnTied } from "./tied.js";

/**
 * Installs what is missing, then runs a TypeScript program on the bundled Node with this process's
 * arguments, and ends as it does.
 * @param {string} program Its path in the project.
 * @returns {Promise<void>}
 */
export async function launch(program) {
  try {
    if (Number.parseInt(process.versions.node) < 20) {
      throw new Error(`Scrip needs Node 20 or newer; this is ${process.version}.`);
    }
    Object.assign(process.env, OFFLINE_ENV);
    const fromNpm = process.env.npm_package_json === join(ROOT, "package.json");
    if (fromNpm) stopWithNpm();
    await installIfNeeded();
    // npm runs scripts in the project's root, but paths in arguments are meant from where it was run.
    const cwd = fromNpm && process.cwd() === ROOT ? process.env.INIT_CWD : undefined;
    process.exitCode = await handOver(program, cwd);
  } catch (error) {
    report(`Error: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}

/**
 * @param {string} program
 * @param {string | undefined} cwd
 * @returns {Promise<number>} The exit code.
 */
async function handOver(program, cwd) {
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  const args = ["--import", tsx, join(ROOT, program), ...process.argv.slice(2)];
  const child = spawnTied(BUNDLED_NODE, args, {
    cwd,
    stdio: "inherit",
    env: {
      ...process.env,
      PATH: `${dirname(BUNDLED_NODE)}${delimiter}${process.env.PATH ?? ""}`,
      TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json"),
    },
  });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  const [code, signal] = /** @type {[number | null, NodeJS.Signals]} */ (await once(child, "exit"));
  if (code !== null) return code;
  if (signal !== "SIGINT") report(`Scrip's main process was ended by ${signal}.`);
  return 128 + constants.signals[signal];
}

/**
 * npm runs a script through a shell, which passes no signal on, and a killed npm sends none. So
 * this process stops once the shell or npm is gone.
 * @returns {void}
 */
function stopWithNpm() {
  const before = ancestry();
  setInterval(() => {
    if (ancestry() !== before) process.kill(process.pid, "SIGTERM");
  }, 250).unref();
}

/** @returns {string} The parent's id and, where it is a shell and Linux tells, its parent's. */
function ancestry() {
  try {
    const stat = readFileSync(`/proc/${process.ppid}/stat`, "utf8");
    return `${process.ppid} ${/\((?:ba|da)?sh\) \S (\d+)/.exec(stat)?.[1] ?? ""}`;
  } catch {
    return String(process.ppid);
  }
}
