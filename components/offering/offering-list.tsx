import { type ReactNode, useState } from "react";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { OfferRecord } from "@/components/record/offer-record";
import { Section } from "@/components/ui/layout";
import { Pager } from "@/components/ui/table";
import { KindLabel } from "@/components/ui/values";
import { formatDay } from "@/lib/finance/day";
import { useAppConfig } from "@/lib/hooks/config";
import { useOfferings } from "@/lib/hooks/offerings";
import type { OfferingFilter } from "@/lib/index/client";
import { type OfferingRow, PAGE_SIZE } from "@/lib/index/schemas";
import { formatOfferingPrice } from "@/lib/offering/facts";
import { type Offering, offeringKey } from "@/lib/offering/reads";
import { OfferingLink } from "./offering-link";
import { Progress, StageBadge } from "./progress";

/** It shows nothing where there are none. The lists beside it say so if the index is down. */
export function OfferingList({
  title,
  filter,
  className,
}: {
  title: string;
  filter: OfferingFilter;
  className?: string;
}): ReactNode {
  const [page, setPage] = useState(0);
  const { data, error } = useOfferings({ ...filter, page });
  if (error || (page === 0 && !data?.total)) return null;
  return (
    <Section title={title} className={className}>
      <ul aria-label={title} className="grid grid-cols-1 gap-5 md:grid-cols-2">
        {data?.items.map((offering) => (
          <OfferingCard key={offeringKey(offering)} offering={offering} />
        ))}
      </ul>
      {data && <Pager page={page} size={PAGE_SIZE.offerings} total={data.total} onPage={setPage} />}
    </Section>
  );
}

function OfferingCard({ offering }: { offering: Offering<OfferingRow> }): ReactNode {
  const { asset, stage, terms } = offering;
  const price = formatOfferingPrice(useAppConfig(), asset, terms.price);
  const due = asset.maturity > 0 && formatDay(asset.maturity);
  return (
    <li data-kind={asset.kind} className="panel relative flex flex-col gap-3 p-4 hover:border-edge">
      <UnknownCurrency currency={asset.currency} />
      <div className="flex grow flex-col gap-0.5">
        <div className="flex items-center justify-between">
          <KindLabel kind={asset.kind} />
          <StageBadge stage={stage} />
        </div>
        <h3 className="font-serif text-lg leading-snug">
          <OfferingLink offering={offering} className="after:absolute after:inset-0 after:z-1" />
        </h3>
        <p className="text-sm text-muted wrap-anywhere">
          <bdi translate="no">{asset.issuerName}</bdi> · <bdi translate="no">{asset.subtitle}</bdi>
          {asset.secured && " · Secured"}
          {due && !asset.title.includes(due) && ` · Due ${due}`} ·{" "}
          <span translate="no">At {price}</span>
        </p>
        <OfferRecord issuer={asset.issuer} />
      </div>
      <Progress offering={offering} />
    </li>
  );
}
