import { createHash } from "node:crypto";
import { type Deployment, contractSets } from "../../lib/deployment";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../bootstrap/project.js";
import { fingerprint } from "../build/fingerprint";

/**
 * The database schema for this build of the indexer and these sets of contracts. Rows that other
 * code made are never served, and processes of the same build find each other's.
 */
export function schemaName(deployment: Deployment, root = ROOT): string {
  const sources = [
    "indexer/ponder.config.ts",
    "indexer/ponder.schema.ts",
    "indexer/schema",
    "indexer/src",
    "lib",
  ];
  const build = [manifest.version, manifest.dependencies.ponder, fingerprint(root, sources)];
  const indexed = [deployment.chainId, contractSets(deployment)];
  const hash = createHash("sha256").update(JSON.stringify([build, indexed]));
  return `scrip_${hash.digest("hex").slice(0, 12)}`;
}
