import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../test/support";
import { missingBinaries, missingPackages, relaxLockfile } from "./packages.js";
import { ROOT } from "./project.js";

const BINARY = "node_modules/@nomicfoundation/edr-here";
const here = { version: "1.0.0", optional: true, os: [process.platform], cpu: [process.arch] };
const LOCKED = {
  "": {},
  "node_modules/plain": { version: "2.0.0", engines: { node: ">= 22" } },
  [BINARY]: { ...here, engines: { node: ">= 22" } },
  "node_modules/elsewhere": { ...here, os: ["plan9"] },
};

function checkout(installed?: Record<string, string>) {
  const root = tempFolder();
  writeFileSync(join(root, "package-lock.json"), JSON.stringify({ packages: LOCKED }));
  if (!installed) return root;
  for (const path of Object.keys(installed)) {
    mkdirSync(join(root, path), { recursive: true });
    writeFileSync(join(root, path, "package.json"), "{}");
  }
  const packages = Object.fromEntries(
    Object.entries(installed).map(([path, version]) => [path, { version }]),
  );
  writeFileSync(join(root, "node_modules/.package-lock.json"), JSON.stringify({ packages }));
  return root;
}

test("a fresh clone lacks every package for this machine", () => {
  expect(missingPackages(checkout())).toEqual(["node_modules/plain", BINARY]);
});

test("an install is complete until a package is deleted or the lockfile moves on", () => {
  const root = checkout({ "node_modules/plain": "2.0.0", [BINARY]: "1.0.0" });
  expect(missingPackages(root)).toEqual([]);
  rmSync(join(root, "node_modules/plain"), { recursive: true });
  expect(missingPackages(root)).toEqual(["node_modules/plain"]);
  expect(missingPackages(checkout({ "node_modules/plain": "1.9.0", [BINARY]: "1.0.0" }))).toEqual([
    "node_modules/plain",
  ]);
});

test("a native binary that npm skipped is noticed", () => {
  expect(missingBinaries(checkout({ "node_modules/plain": "2.0.0" }))).toEqual([BINARY]);
});

test("only Hardhat's binary loses its Node requirement", () => {
  const root = checkout();
  relaxLockfile(root);
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  expect(packages).toEqual({ ...LOCKED, [BINARY]: here });
});

test("the project's lockfile installs on Node 20, from any registry", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  const entries = Object.entries<{ resolved?: string; engines?: object }>(packages);
  const binaries = entries.filter(([path]) => path.includes("@nomicfoundation/edr-"));
  expect(binaries).not.toEqual([]);
  expect(binaries.filter(([, { engines }]) => engines)).toEqual([]);
  expect(entries.filter(([, { resolved }]) => resolved)).toEqual([]);
});
