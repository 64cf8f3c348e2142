import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { snapshot, tempFolder } from "../test/support";
import { removeOrphanArtifacts, removeUnusedBuildInfo } from "./artifacts";

test("a contract that moved keeps only its new artifact", () => {
  const root = tempFolder();
  const kept = ["artifacts/contracts/new/Book.sol/Book.json", "contracts/new/Book.sol"];
  for (const path of [...kept, "artifacts/contracts/old/Book.sol/Book.json"]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), "");
  }
  removeOrphanArtifacts(root);
  expect(Object.keys(snapshot(root)).sort()).toEqual(kept);
});

test("only the records of the shipped contracts' builds stay", () => {
  const root = tempFolder();
  const files = {
    "contracts/Book.sol/Book.json": "new",
    "contracts/test/Mock.sol/Mock.json": "tests",
    "build-info/new.json": "",
    "build-info/new.output.json": "",
    "build-info/old.json": "",
    "build-info/tests.output.json": "",
  };
  for (const [path, buildInfoId] of Object.entries(files)) {
    mkdirSync(dirname(join(root, "artifacts", path)), { recursive: true });
    writeFileSync(join(root, "artifacts", path), JSON.stringify({ buildInfoId }));
  }
  removeUnusedBuildInfo(root);
  expect(Object.keys(snapshot(join(root, "artifacts/build-info"))).sort()).toEqual([
    "new.json",
    "new.output.json",
  ]);
});
