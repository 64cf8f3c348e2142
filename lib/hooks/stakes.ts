import { keepPreviousData } from "@tanstack/react-query";
import type { Address } from "viem";
import type { Asset, AssetLabel } from "../chain/asset";
import { readClaimable } from "../chain/claimable";
import type { Reader } from "../chain/client";
import type { DatedCash } from "../chain/payments";
import type { Day } from "../finance/day";
import { groupBy } from "../group";
import { fetchStakes } from "../index/client";
import type { OfferingRow, Page, StakeRow } from "../index/schemas";
import { INSTRUMENTS } from "../instruments";
import { claimSourceOf, type OfferingRef, type Parcel, toCollect } from "../offering/reads";
import { useChainHead } from "./heads";
import { useOwnExchanges, useOwnOfferings } from "./offerings";
import { type IndexLoading, useChainQueryOf, useUndatedIndexQuery } from "./queries";

export interface Stake extends StakeRow {
  claimable: bigint;
  expected: DatedCash[];
  /** Undefined for what has no face. */
  faceOwed: bigint | undefined;
}

/** The index names an account's assets. Every figure is the chain's, and does not wait for the index. */
export function useStakes(
  account: Address,
  wanted?: (stake: Stake) => boolean,
): IndexLoading<Page<Stake>> {
  const listed = useUndatedIndexQuery(["stakes", account], () => fetchStakes(account));
  const assets = listed.data;
  const today = useChainHead().data?.today ?? 0;
  const stakes = useChainQueryOf(
    ["stakes", account, today],
    // Much shorter than the rows, and it changes with them.
    assets?.map(({ book, id, changedAt }) => [book, id, changedAt]).join(),
    (client) => readStakes(client, assets ?? [], account, today),
    { placeholderData: keepPreviousData },
  );
  const items = wanted ? stakes.data?.filter(wanted) : stakes.data;
  return {
    data: items && { items, total: items.length },
    error: listed.error ?? stakes.error,
    behind: listed.behind,
  };
}

/** Cash that waits in an asset's book, or cash and units that wait in the escrow of its `offering`. */
export interface Waiting extends AssetLabel {
  version: number;
  offering?: OfferingRef;
  claimable: bigint;
  uncollected?: Parcel;
}

/** All that "Claim all" would send an account. */
export function useClaims(account: Address): IndexLoading<Page<Waiting>> {
  const stakes = useStakes(account, ({ claimable }) => claimable > 0n);
  const offerings = useOwnOfferings(account);
  const exchanges = useOwnExchanges(account);
  const items = stakes.data &&
    offerings.data &&
    exchanges.data && [
      ...stakes.data.items,
      ...[...offerings.data.items, ...exchanges.data.items]
        .map((offering) => ({
          ...claimSourceOf<OfferingRow | Asset>(offering),
          claimable: offering.own.claimable,
          uncollected: toCollect(offering, offering.own),
        }))
        .filter(({ claimable, uncollected }) => claimable + uncollected.units > 0n),
    ];
  return {
    data: items && { items, total: items.length },
    error: stakes.error ?? offerings.error ?? exchanges.error,
    behind: stakes.behind || offerings.behind || exchanges.behind,
  };
}

function readStakes(
  client: Reader,
  assets: readonly StakeRow[],
  account: Address,
  today: Day,
): Promise<Stake[]> {
  for (const ofBook of groupBy(assets, ({ book }) => book)) {
    const [{ kind, book }] = ofBook;
    void Promise.allSettled(INSTRUMENTS[kind].guessHoldings?.(client, book, ofBook, account) ?? []);
  }
  return Promise.all(assets.map((asset) => readStake(client, asset, account, today)));
}

async function readStake(
  client: Reader,
  asset: StakeRow,
  account: Address,
  today: Day,
): Promise<Stake> {
  const instrument = INSTRUMENTS[asset.kind];
  const [claimable, expected, faceOwed] = await Promise.all([
    readClaimable(client, asset, account),
    instrument.readExpected(client, asset, account, today),
    instrument.readFaceOwed?.(client, asset, account, today),
  ]);
  return { ...asset, claimable, expected, faceOwed };
}
