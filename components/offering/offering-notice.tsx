import dynamic from "next/dynamic";
import Link from "next/link";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { AssetRef } from "@/lib/assets";
import { useOfferingsOf } from "@/lib/hooks/offerings";
import { offeringHref, offeringKey } from "@/lib/offering/reads";

const ExchangeNotice = dynamic(
  async () => (await import("@/components/exchange/exchange-notice")).ExchangeNotice,
  { ssr: false },
);

/** On an asset's page: the way to its latest offering and to its exchange offers, if it has had any. */
export function OfferingNotice({ asset }: { asset: AssetRef }): ReactNode {
  const all = useOfferingsOf(asset);
  const latest = all.find(({ isExchange }) => !isExchange);
  return (
    <>
      {all.map(
        (row, index) =>
          row.isExchange && (
            <ExchangeNotice key={offeringKey(row)} row={row} on={asset} isLatest={index === 0} />
          ),
      )}
      {latest && (
        <Notice>
          {latest.holdsAsset
            ? "All of this is in the escrow of an offering."
            : "This has been through an offering."}{" "}
          <Link href={offeringHref(latest)} className="link font-medium">
            See the offering
          </Link>
        </Notice>
      )}
    </>
  );
}
