// The installed package needs two binaries that no dependency can be relied on to bring: a newer
// Node than the host may have, and Hardhat's chain, which npm skips on an older Node.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { npm } from "./install.js";
import { hostLibc } from "./packages.js";
import { ROOT, findPackage, messageOf, packageFolder, report } from "./project.js";

/** @typedef {{ name: string, version: string }} Binary */
/** @typedef {{ node: string, env: Record<string, string> }} Runtime */

/** Filled by the install script. It is no `node_modules`, which a later install would prune. */
const IN_PACKAGE = join(ROOT, ".binaries");
const IN_CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "scrip");

/**
 * Fetches what this host lacks into the package, while it is being installed.
 * @returns {Promise<void>}
 */
export async function installBinaries() {
  for (const binary of [missingNode(), missingChain()]) {
    if (binary) await fetchOnce(binary, IN_PACKAGE);
  }
}

/**
 * How to run the package on this host. What the install did not fetch goes into the user's cache.
 * @returns {Promise<Runtime>}
 */
export async function packageRuntime() {
  const [node, chain] = [missingNode(), missingChain()];
  const program = process.platform === "win32" ? "bin/node.exe" : "bin/node";
  return {
    node: node ? join(await provide(node), node.name, program) : process.execPath,
    env: chain
      ? { NODE_PATH: [await provide(chain), process.env.NODE_PATH].filter(Boolean).join(delimiter) }
      : {},
  };
}

/** @returns {Binary | undefined} The Node that a checkout runs on, unless the host's is as good. */
function missingNode() {
  const version = readManifest(ROOT).devDependencies.node;
  if (Number.parseInt(process.versions.node) === Number.parseInt(version)) return undefined;
  const system = `${process.platform.replace("win32", "win")}-${process.arch}`;
  return { name: system === "darwin-arm64" ? `node-bin-${system}` : `node-${system}`, version };
}

/** @returns {Binary | undefined} Hardhat's native binary, unless npm installed it. */
function missingChain() {
  const edr = packageFolder("@nomicfoundation/edr", packageFolder("hardhat"));
  const linux = hostLibc() === "musl" ? "-musl" : "-gnu";
  const abi = process.platform === "linux" ? linux : process.platform === "win32" ? "-msvc" : "";
  const name = `@nomicfoundation/edr-${process.platform}-${process.arch}${abi}`;
  return findPackage(name, edr) ? undefined : { name, version: readManifest(edr).version };
}

/**
 * @param {Binary} binary
 * @returns {Promise<string>} The `node_modules` that holds it.
 */
async function provide(binary) {
  const store = existsSync(folderOf(binary, IN_PACKAGE)) ? IN_PACKAGE : IN_CACHE;
  await fetchOnce(binary, store);
  return join(folderOf(binary, store), "node_modules");
}

/**
 * The folder appears in one rename, so neither a kill nor a second start can leave half of it.
 * @param {Binary} binary
 * @param {string} store
 * @returns {Promise<void>}
 */
async function fetchOnce(binary, store) {
  const folder = folderOf(binary, store);
  if (existsSync(folder)) return;
  const spec = `${binary.name}@${binary.version}`;
  report(`Fetching ${spec} into ${store}, once.`);
  try {
    mkdirSync(store, { recursive: true });
    const draft = mkdtempSync(join(store, "draft-"));
    try {
      await download(spec, draft);
      renameSync(join(draft, "binary"), folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  } catch (error) {
    if (!existsSync(folder)) throw new Error(`${spec} could not be fetched: ${messageOf(error)}`);
  }
}

/**
 * Installs a package in `draft/binary`. The download runs in the user's project, whose .npmrc may
 * name the registry.
 * @param {string} spec
 * @param {string} draft
 * @returns {Promise<void>}
 */
async function download(spec, draft) {
  await npm(process.execPath, ["pack", spec, `--pack-destination=${draft}`], {
    cwd: process.env.INIT_CWD ?? process.cwd(),
    stdio: ["ignore", "ignore", 2],
  });
  const tarballs = readdirSync(draft).map((name) => join(draft, name));
  const prefix = join(draft, "binary");
  mkdirSync(prefix);
  writeFileSync(join(prefix, "package.json"), "{}");
  const flags = ["--no-save", "--no-audit", "--no-engine-strict", "--ignore-scripts"];
  await npm(process.execPath, ["install", ...tarballs, `--prefix=${prefix}`, ...flags], {
    cwd: prefix,
    stdio: ["ignore", "ignore", 2],
  });
}

/**
 * @param {Binary} binary
 * @param {string} store
 * @returns {string}
 */
function folderOf({ name, version }, store) {
  return join(store, `${name.replace(/^@.*\//, "")}-${version}`);
}

/**
 * @param {string} folder
 * @returns {{ version: string, devDependencies: { node: string } }}
 */
function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}
