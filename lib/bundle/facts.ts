import type { AssetRef } from "../assets";
import type { Fact, PlanContext } from "../chain/flow/action";
import { bundlesAbi as abi } from "../chain/generated/abis";
import { INSTRUMENTS } from "../instruments";
import { bundleName, readSecurity } from "./security";

/** For the review of a purchase or a subscription. Empty unless a bundle is pledged to it now. */
export async function securityFacts(
  { client, config }: PlanContext,
  asset: AssetRef,
): Promise<Fact[]> {
  const bundle =
    INSTRUMENTS[asset.kind].debt && (await readSecurity(client, config.deployment, asset));
  if (!bundle) return [];
  const { debtBook, debtId } = await client.readContract({
    address: bundle.bundles,
    abi,
    functionName: "bundleOf",
    args: [bundle.bundleId],
  });
  if (debtBook !== asset.book || debtId !== asset.id) return [];
  const advice = "What that is worth is the issuer's own claim: see the cover on the asset's page.";
  return [["Secured by", `${bundleName(bundle)}. ${advice}`]];
}
