import type { AssetRef } from "../assets";
import { type BundleRef, readSecurity } from "../bundle/security";
import { INSTRUMENTS } from "../instruments";
import { useAppConfig } from "./config";
import { useChainQueryOf } from "./queries";

/** The bundle that is or was pledged to a debt. The read goes in one call with the page's others. */
export function useSecurity(asset: AssetRef): BundleRef | null | undefined {
  const { deployment } = useAppConfig();
  return useChainQueryOf(
    ["security", asset.book, asset.id],
    INSTRUMENTS[asset.kind].debt && true,
    (client) => readSecurity(client, deployment, asset),
  ).data;
}
