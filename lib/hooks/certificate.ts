import type { AssetRef } from "../assets";
import type { Metadata } from "../chain/metadata";
import type { Loading } from "./heads";
import { useChainQuery } from "./queries";

/** Apart from an asset's other hooks, so that a list of cards does not load them. */
export function useCertificate(asset: AssetRef, part?: bigint): Loading<Metadata> {
  return useChainQuery(["certificate", asset.book, asset.id, part], (client) =>
    client.readCertificate(asset, part),
  );
}
