import type { Address } from "viem";
import { useAccount } from "wagmi";
import type { AssetRef } from "../assets";
import type { Exchange } from "../exchange/reads";
import { allPages, fetchOfferings, type OfferingFilter } from "../index/client";
import type { OfferingRow, Page } from "../index/schemas";
import {
  type Offering,
  offeringKey,
  type OfferingRef,
  readOffering,
  readSubscription,
  type Subscription,
  toCollect,
} from "../offering/reads";
import { isUndecided } from "../offering/rules";
import { useAppConfig } from "./config";
import type { Loading } from "./heads";
import { type IndexLoading, useChainQueryOf, useIndexQuery } from "./queries";

export interface OwnOffering extends Offering<OfferingRow> {
  own: Subscription;
}

export interface OwnExchange extends Exchange {
  own: Subscription;
}

/** The index names the offerings. How each stands is the chain's word. */
export function useOfferings(filter: OfferingFilter): IndexLoading<Page<Offering<OfferingRow>>> {
  return useIndexQuery(["offerings", filter], async (today, client) => {
    const { items, total } = await fetchOfferings(filter, today);
    return { items: await Promise.all(items.map((row) => readOffering(client, row, row))), total };
  });
}

/** An asset's offerings and exchange offers, newest first, from the index alone. */
export function useOfferingsOf({ book, id }: AssetRef): readonly OfferingRow[] {
  const query = useIndexQuery(["offerings of", book, id], (today) =>
    fetchOfferings({ book, id, type: "all" }, today),
  );
  return query.data?.items ?? [];
}

/** Whether an escrow holds all of the asset as it is, so that it cannot be issued, called or prepaid. */
export function useUnderOffer(asset: AssetRef): boolean {
  return useOfferingsOf(asset).some((row) => {
    const { book, id } = row.newAsset ?? row;
    return row.holdsAsset && book === asset.book && id === asset.id;
  });
}

/** What an offering's escrow holds for the connected account. */
export function useSubscription(offering: OfferingRef): Loading<Subscription> {
  return useChainQueryOf(
    ["subscription", offeringKey(offering)],
    useAccount().address,
    (client, account) => readSubscription(client, offering, account),
  );
}

/** Every offering whose escrow holds units or cash for the account. */
export function useOwnOfferings(account: Address): IndexLoading<Page<OwnOffering>> {
  return useIndexQuery(["own offerings", account], async (today, client) => {
    const rows = await allPages((page) => fetchOfferings({ account, page }, today));
    const read = await Promise.all(
      rows.map(async (row) => {
        const [offering, own] = await Promise.all([
          readOffering(client, row, row),
          readSubscription(client, row, account),
        ]);
        return { ...offering, own };
      }),
    );
    const items = read.filter(({ own }) => own.units + own.claimable > 0n);
    return { items, total: items.length };
  });
}

/** Every exchange offer that has something for the account, or that it could still accept. */
export function useOwnExchanges(account: Address): IndexLoading<Page<OwnExchange>> {
  const { deployment } = useAppConfig();
  return useIndexQuery(["own exchanges", account], async (today, client) => {
    const rows = await allPages((page) =>
      fetchOfferings({ account, page, type: "exchange" }, today),
    );
    const read = await Promise.all(
      rows.map(async (row) => {
        const { readExchange } = await import("../exchange/reads");
        const [exchange, own] = await Promise.all([
          readExchange(client, deployment, row),
          readSubscription(client, row, account),
        ]);
        return { ...exchange, own };
      }),
    );
    const items = read.filter(
      (one) => isUndecided(one.stage) || one.own.claimable + toCollect(one, one.own).units > 0n,
    );
    return { items, total: items.length };
  });
}
