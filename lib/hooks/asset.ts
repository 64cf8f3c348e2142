import type { Address } from "viem";
import { useAccount } from "wagmi";
import type { AssetRef } from "../assets";
import { type Asset, type Book, readAsset } from "../chain/asset";
import { type AssetDocument, readDocuments } from "../chain/documents";
import { useReadIssuer } from "../chain/generated/hooks";
import { INSTRUMENTS } from "../instruments";
import type { Loading } from "./heads";
import { useChainQuery, useChainQueryOf } from "./queries";
import { useShown } from "./shown";

/**
 * What every asset's page shows, whatever its kind. The viewer's holdings are asked for with it,
 * so that the parts of the page that wait for the asset need only one more round trip.
 */
export function useAsset(book: Book, id: bigint): Loading<Asset> {
  const instrument = INSTRUMENTS[book.kind];
  useChainQueryOf(["ahead", book.book, id], useAccount().address, (client, account) =>
    Promise.allSettled([
      instrument.readHoldings(client, { ...book, id }, account),
      instrument.readAhead?.(client, { ...book, id }, account),
    ]).then(() => null),
  );
  return useChainQuery(["asset", book.book, id], (client) => readAsset(client, book, id));
}

export function useDocuments(asset: Asset): Loading<AssetDocument[]> {
  return useChainQuery(["documents", asset.book, asset.id], (client) =>
    readDocuments(client, asset),
  );
}

/** The least that a sale of it takes, if its seller names none. */
export function useDefaultLot(asset: AssetRef): bigint | undefined {
  return useChainQuery(
    ["default lot", asset.book, asset.id],
    async (client) => (await INSTRUMENTS[asset.kind].readDefaultLot?.(client, asset)) ?? 1n,
  ).data;
}

export function useIssuerName(address: Address): Loading<string> {
  return useShown(useReadIssuer({ address, functionName: "name" }));
}
