import { existsSync } from "node:fs";
import { join } from "node:path";
import { npm } from "./install.js";
import { missingBinaries, relaxLockfile } from "./packages.js";
import { BUNDLED_NODE, ROOT, report } from "./project.js";

if (existsSync(join(ROOT, "package-lock.json"))) {
  relaxLockfile(ROOT);
  if (missingBinaries(ROOT).length > 0 && existsSync(BUNDLED_NODE)) {
    report("Installing the native binaries that need a newer Node.");
    await npm(BUNDLED_NODE, ["install", "--no-save", "--ignore-scripts", "--include=optional"]);
  }
}
