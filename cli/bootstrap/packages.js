import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} LockedPackage
 * @property {string} [version]
 * @property {boolean} [optional]
 * @property {boolean} [dev]
 * @property {string[]} [os]
 * @property {string[]} [cpu]
 * @property {string[]} [libc]
 * @property {Record<string, string>} [engines]
 */
/** @typedef {{ packages: Record<string, LockedPackage> }} Lockfile */

/**
 * The packages that the lockfile wants on this machine and `node_modules` lacks, or has in another
 * version. npm writes its own record last, so after an interrupted install everything is missing.
 * @param {string} root
 * @returns {string[]} Paths, such as "node_modules/viem".
 */
export function missingPackages(root) {
  const record = join(root, "node_modules/.package-lock.json");
  const installed = existsSync(record) ? readLockfile(record).packages : {};
  return wantedPackages(root)
    .filter(([path, { version }]) => installed[path]?.version !== version || !isThere(root, path))
    .map(([path]) => path);
}

/**
 * The native binaries that npm left out. It skips an optional package without a word when the
 * running Node is older than the package asks for, which Hardhat then reports as error HHE27.
 * @param {string} root
 * @returns {string[]}
 */
export function missingBinaries(root) {
  return wantedPackages(root)
    .filter(([path, { optional, dev }]) => optional && !dev && !isThere(root, path))
    .map(([path]) => path);
}

/**
 * Drops `engines` from the lockfile's entries for Hardhat's native binary, so that npm on Node 20
 * installs it and keeps it. npm puts the field back whenever it updates those packages.
 * @param {string} root
 * @returns {void}
 */
export function relaxLockfile(root) {
  const file = join(root, "package-lock.json");
  const lockfile = readLockfile(file);
  const strict = Object.entries(lockfile.packages).filter(
    ([path, { engines }]) => path.includes("@nomicfoundation/edr-") && engines,
  );
  if (strict.length === 0) return;
  for (const [, entry] of strict) delete entry.engines;
  writeFileSync(file, `${JSON.stringify(lockfile, null, 2)}\n`);
}

/**
 * @param {string} root
 * @returns {[string, LockedPackage][]}
 */
function wantedPackages(root) {
  const libc = hostLibc();
  return Object.entries(readLockfile(join(root, "package-lock.json")).packages).filter(
    ([path, entry]) =>
      path !== "" &&
      (!entry.optional ||
        (entry.os?.includes(process.platform) &&
          entry.cpu?.includes(process.arch) &&
          (entry.libc?.includes(libc) ?? true))),
  );
}

/** @returns {string} */
export function hostLibc() {
  const ldd = "/usr/bin/ldd";
  return existsSync(ldd) && readFileSync(ldd, "latin1").includes("musl") ? "musl" : "glibc";
}

/**
 * @param {string} root
 * @param {string} path
 * @returns {boolean}
 */
function isThere(root, path) {
  return existsSync(join(root, path, "package.json"));
}

/**
 * @param {string} file
 * @returns {Lockfile}
 */
function readLockfile(file) {
  return JSON.parse(readFileSync(file, "utf8"));
}
