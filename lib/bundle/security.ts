import type { Address } from "viem";
import type { AssetRef } from "../assets";
import type { Reader } from "../chain/client";
import { bundlesAbi as abi } from "../chain/generated/abis";
import { readRegistration } from "../chain/registries";
import type { Deployment } from "../deployment";

/** Each `Bundles` contract numbers its own. */
export interface BundleRef {
  bundles: Address;
  bundleId: bigint;
}

export function bundleHref({ bundles, bundleId }: BundleRef): string {
  return `/bundle/${bundles}/${bundleId}`;
}

export function bundleName({ bundleId }: BundleRef): string {
  return `Bundle ${bundleId}`;
}

/** The bundle that is or was pledged to a note or a bond series. Null if none ever was. */
export async function readSecurity(
  client: Reader,
  deployment: Deployment,
  { book, id }: AssetRef,
): Promise<BundleRef | null> {
  const bundles = (await readRegistration(client, deployment, book))?.set.contracts.bundles;
  if (!bundles) return null;
  const call = { address: bundles, abi, functionName: "securityOf", args: [book, id] } as const;
  const bundleId = await client.readContract(call);
  return bundleId ? { bundles, bundleId } : null;
}
