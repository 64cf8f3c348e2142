import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { AssetRef } from "@/lib/assets";
import type { AssetLabel } from "@/lib/chain/asset";
import { readExchange } from "@/lib/exchange/reads";
import { formatTimestamp } from "@/lib/finance/day";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import type { OfferingRow } from "@/lib/index/schemas";
import { assetHref } from "@/lib/instruments";
import { offeringHref, offeringKey } from "@/lib/offering/reads";
import { hasFailed } from "@/lib/offering/rules";

/** On the page of either asset: the way to the offer, and to the other asset. A failed one gives way to any later offer. */
export function ExchangeNotice({
  row,
  on,
  isLatest,
}: {
  row: OfferingRow;
  on: AssetRef;
  isLatest: boolean;
}): ReactNode {
  const { deployment } = useAppConfig();
  const exchange = useChainQuery(["exchange", offeringKey(row)], (client) =>
    readExchange(client, deployment, row),
  ).data;
  if (!exchange || (hasFailed(exchange.stage) && !isLatest)) return null;
  const { asset, newAsset, stage, terms } = exchange;
  const isOld = on.book === asset.book && on.id === asset.id;
  const link = (to: AssetLabel): ReactNode => (
    <Link href={assetHref(to)} translate="no" className="link">
      {to.title}
    </Link>
  );
  return (
    <Notice>
      {isOld ? (
        <>
          Holders {stage === "open" ? "are" : "were"} offered {terms.cashRate > 0n && "cash"}
          {terms.cashRate > 0n && newAsset && " and "}
          {newAsset && link(newAsset)} in exchange for this
        </>
      ) : (
        <>
          This {stage === "open" ? "is" : "was"} offered in exchange for {link(asset)}
        </>
      )}
      {stage === "open" && `, until ${formatTimestamp(terms.deadline)}`}
      {hasFailed(stage) && ", and that did not go ahead"}.{" "}
      <Link href={offeringHref(row)} className="link font-medium">
        See the exchange offer
      </Link>
    </Notice>
  );
}
