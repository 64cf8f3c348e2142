import type { Address } from "viem";
import { bundleHref } from "../bundle/security";
import type { ChainClient } from "../chain/chain-client";
import { bundlesIn, type Deployment } from "../deployment";
import { asker, PROBE_GAS } from "./ask";
import type { Target } from "./target";

/** The page of the bundle that this token is, or whose account this is. */
export async function readBundlePage(
  client: ChainClient,
  deployment: Deployment,
  { address, id = 1n }: Target,
): Promise<string | undefined> {
  const known = bundlesIn(deployment);
  const isToken = known.includes(address);
  const ask = asker(client, address, PROBE_GAS);
  const [, bundles, bundleId] = isToken
    ? [0n, address, id]
    : ((await ask<[bigint, Address, bigint]>("token() returns (uint256,address,uint256)")) ?? []);
  if (!bundles || bundleId === undefined || !known.includes(bundles)) return undefined;
  // Any contract can say that it is a bundle's account. The bundle names its real one first.
  const account = await asker(client, bundles)<Address>(
    "bundleOf(uint256) returns (address)",
    bundleId,
  );
  return account && (isToken || account === address)
    ? bundleHref({ bundles, bundleId })
    : undefined;
}
