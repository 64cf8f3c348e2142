import { createHash } from "node:crypto";
import { BaseError, HttpRequestError, createPublicClient, http } from "viem";
import type { Deployment } from "../../lib/deployment";
import { redactor } from "../../lib/server/secrets";
import manifest from "../../package.json" with { type: "json" };
import { ROOT, messageOf } from "../bootstrap/project.js";
import { fingerprint } from "../build/fingerprint";
import { UserError } from "../system/errors";

/** Throws unless the RPC is on the deployment's chain, and Scrip's contracts are there. */
export async function checkChain(deployment: Deployment, rpcUrl: string): Promise<void> {
  const { registryAbi } = await import("../../lib/chain/generated/abis");
  const client = createPublicClient({ transport: http(rpcUrl), ccipRead: false });
  const { chainId, contracts, startBlock } = deployment;
  function unanswered(error: unknown): never {
    const status = error instanceof HttpRequestError && error.status;
    const cause = error instanceof BaseError ? error.details : messageOf(error);
    const detail = status ? `HTTP status ${status}` : redactor(rpcUrl)(cause).slice(0, 200);
    throw new UserError(`The RPC in SCRIP_RPC_URL does not answer (${detail}).`);
  }

  const actualId = await client.getChainId().catch(unanswered);
  if (actualId !== chainId) {
    throw new UserError(
      `The RPC in SCRIP_RPC_URL is on chain ${actualId}, but the deployment is on chain ${chainId}.`,
    );
  }
  const address = contracts.registry;
  const isRegistry =
    (await client.getCode({ address }).catch(unanswered)) !== undefined &&
    (await client
      .readContract({ address, abi: registryAbi, functionName: "kindOf", args: [address] })
      .then(
        () => true,
        (error: BaseError) => {
          const outage = error.walk((cause) => cause instanceof HttpRequestError);
          return outage ? unanswered(outage) : false;
        },
      ));
  if (!isRegistry) {
    throw new UserError(
      `Chain ${chainId} has no Scrip Registry at ${address}. ` +
        "The deployment file is another chain's, or the node has not caught up.",
    );
  }
  const head = await client.getBlockNumber().catch(unanswered);
  if (head < startBlock) {
    throw new UserError(`The deployment starts at block ${startBlock}, but the chain has ${head}.`);
  }
}

/**
 * The database schema for this build of the indexer and this deployment. Rows that other code made
 * are never served, and processes of the same build find each other's.
 */
export function schemaName({ chainId, startBlock, contracts }: Deployment, root = ROOT): string {
  const sources = ["indexer/ponder.config.ts", "indexer/ponder.schema.ts", "indexer/src", "lib"];
  const build = [manifest.version, manifest.dependencies.ponder, fingerprint(root, sources)];
  const hash = createHash("sha256").update(JSON.stringify([build, chainId, startBlock, contracts]));
  return `scrip_${hash.digest("hex").slice(0, 12)}`;
}
