import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { snapshot, tempFolder } from "../test/support";
import { removeOrphanArtifacts } from "./artifacts";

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
