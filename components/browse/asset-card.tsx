import Link from "next/link";
import type { ReactNode } from "react";
import { Certificate } from "@/components/asset/certificate";
import { Outstanding } from "@/components/asset/outstanding";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { Prose } from "@/components/ui/prose";
import { KindLabel, StatusBadge } from "@/components/ui/values";
import { assetHref } from "@/lib/instruments";
import { formatDay } from "@/lib/finance/day";
import { useCertificate } from "@/lib/hooks/certificate";
import type { AssetRow } from "@/lib/index/schemas";

export function AssetCard({ asset }: { asset: AssetRow }): ReactNode {
  const certificate = useCertificate(asset);

  return (
    <li className="panel relative flex flex-col gap-3 p-3 hover:border-edge">
      <Certificate image={certificate.data?.image} failed={certificate.error !== null} alt="" />
      <UnknownCurrency currency={asset.currency} />
      <div className="flex grow flex-col gap-0.5 px-1">
        <div className="flex items-center justify-between">
          <KindLabel kind={asset.kind} />
          <StatusBadge status={asset.status} />
        </div>
        <h3 className="font-serif text-lg leading-snug wrap-anywhere">
          <Link href={assetHref(asset)} prefetch={false} className="after:absolute after:inset-0">
            <Prose money="hover">{asset.title}</Prose>
          </Link>
        </h3>
        <p className="text-sm text-muted wrap-anywhere">
          <bdi translate="no">{asset.issuerName}</bdi> · <bdi translate="no">{asset.subtitle}</bdi>
          {asset.secured && " · Secured"}
        </p>
      </div>
      <p className="mx-1 flex flex-wrap justify-between gap-x-3 border-t pt-2.5 text-sm wrap-anywhere">
        <span className="text-muted">
          {asset.maturity ? `Due ${formatDay(asset.maturity)}` : "No maturity"}
        </span>
        <Outstanding asset={asset} />
      </p>
    </li>
  );
}
