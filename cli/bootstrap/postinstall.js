import { existsSync } from "node:fs";
import { join } from "node:path";
import { installBinaries } from "./binaries.js";
import { npm } from "./install.js";
import { missingBinaries, relaxLockfile } from "./packages.js";
import { BUNDLED_NODE, IS_PACKAGE, ROOT, messageOf, report } from "./project.js";

if (IS_PACKAGE) {
  // The exports need no binary, so a failure here must not fail the install.
  await installBinaries().catch((error) =>
    report(`Warning: ${messageOf(error)} Scrip will try again when it starts.`),
  );
} else if (existsSync(join(ROOT, "package-lock.json"))) {
  relaxLockfile(ROOT);
  if (missingBinaries(ROOT).length > 0 && existsSync(BUNDLED_NODE)) {
    report("Installing the native binaries that need a newer Node.");
    await npm(BUNDLED_NODE, ["install", "--no-save", "--ignore-scripts", "--include=optional"]);
  }
}
