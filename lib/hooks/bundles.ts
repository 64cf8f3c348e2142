import type { Address } from "viem";
import type { Cover } from "../bundle/cover";
import { readCover } from "../bundle/read-cover";
import { type Bundle, readBundle } from "../bundle/reads";
import type { BundleRef } from "../bundle/security";
import { readToday } from "../chain/clock";
import type { Day } from "../finance/day";
import { allPages, fetchPositions } from "../index/client";
import type { PositionRow } from "../index/schemas";
import { useAppConfig } from "./config";
import type { Loading } from "./heads";
import { useChainQuery } from "./queries";

export interface CoveredBundle extends Bundle {
  /** Set while it is pledged. */
  cover: Cover | undefined;
}

/** From the chain alone. */
export function useBundle(ref: BundleRef): Loading<CoveredBundle> {
  const config = useAppConfig();
  return useChainQuery(["bundle", ref.bundles, ref.bundleId], async (client) => {
    const [bundle, today] = await Promise.all([readBundle(client, config, ref), readToday(client)]);
    const debt = bundle.pledge?.debt;
    const cover = debt && (await readCover(client, config.deployment, bundle, debt, today));
    return { ...bundle, cover };
  });
}

export function fetchAllPositions(account: Address, today: Day): Promise<PositionRow[]> {
  return allPages((page) => fetchPositions(account, today, page));
}
