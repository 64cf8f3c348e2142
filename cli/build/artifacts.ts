import { existsSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { z } from "zod";

const artifactSchema = z.object({ buildInfoId: z.string() });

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

/** Removes the compiler's records of earlier builds, and those that only tests' contracts came from. */
export function removeUnusedBuildInfo(root: string): void {
  const artifacts = join(root, "artifacts/contracts");
  const used = new Set(
    readdirSync(artifacts, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".json") && !path.startsWith(`test${sep}`))
      .map((path) => readFileSync(join(artifacts, path), "utf8"))
      .map((text) => artifactSchema.parse(JSON.parse(text)).buildInfoId),
  );
  const records = join(root, "artifacts/build-info");
  for (const name of readdirSync(records)) {
    if (!used.has(name.replace(/(\.output)?\.json$/, ""))) rmSync(join(records, name));
  }
}
