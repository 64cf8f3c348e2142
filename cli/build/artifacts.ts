import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/**
 * Removes the artifacts of sources that are gone. Hardhat does so only when it also compiles the
 * tests, so a contract that moved to another file would be found twice.
 */
export function removeOrphanArtifacts(root: string): void {
  const artifacts = join(root, "artifacts/contracts");
  if (!existsSync(artifacts)) return;
  for (const path of readdirSync(artifacts, { recursive: true, encoding: "utf8" })) {
    if (path.endsWith(".sol") && !existsSync(join(root, "contracts", path))) {
      rmSync(join(artifacts, path), { recursive: true, force: true });
    }
  }
}
