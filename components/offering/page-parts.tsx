// What the pages of an offering and of an exchange offer share.
import Link from "next/link";
import type { ReactNode } from "react";
import { type Address, zeroHash } from "viem";
import { Certificate } from "@/components/asset/certificate";
import { idsOf } from "@/components/asset/found";
import { IssuerLine } from "@/components/asset/issuer-line";
import { Documents } from "@/components/documents/documents";
import { IssuerRecordLine } from "@/components/record/record-line";
import { type FactRow, Facts, PageHeader, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { KindLabel, StatusBadge } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { formatDay } from "@/lib/finance/day";
import { holdingFacts } from "@/lib/holding/terms";
import { useDocuments } from "@/lib/hooks/asset";
import { useCertificate } from "@/lib/hooks/certificate";
import { useAppConfig } from "@/lib/hooks/config";
import { assetHref, positionName, unitOf } from "@/lib/instruments";
import { EXCHANGE_DOCUMENT_TITLE, OFFER_DOCUMENT_TITLE } from "@/lib/offering/pitch";
import type { Escrowed, OfferingRef } from "@/lib/offering/reads";
import { StageBadge } from "./progress";

/** The segments of the page's path. */
export interface RouteProps {
  address: string;
  id: string;
}

/** Undefined unless the path names one of these contracts, and an id. */
export function refIn(
  contracts: readonly Address[],
  { address, id }: RouteProps,
): OfferingRef | undefined {
  const offerings = contracts.find((at) => at.toLowerCase() === address.toLowerCase());
  const [offeringId] = idsOf([id]);
  return offerings && offeringId !== undefined ? { offerings, offeringId } : undefined;
}

export function OfferingHeader({
  offering: { asset, stage, isExchange },
  part = 0n,
}: {
  offering: Escrowed;
  part?: bigint;
}): ReactNode {
  return (
    <PageHeader
      title={part ? positionName(asset, part) : asset.title}
      eyebrow={
        <>
          <KindLabel kind={asset.kind} />
          <span className="eyebrow text-muted">{isExchange ? "Exchange offer" : "Offering"}</span>
          <StageBadge stage={stage} />
        </>
      }
    >
      <IssuerLine issuer={asset.issuer} />
      <p className="mt-1 min-h-5 text-sm">
        <IssuerRecordLine issuer={asset.issuer} />
      </p>
    </PageHeader>
  );
}

export function AssetCertificate({ asset }: { asset: Asset }): ReactNode {
  const { data, error } = useCertificate(asset);
  return (
    <Certificate
      image={data?.image}
      failed={error !== null}
      alt={`Certificate of ${asset.title}`}
    />
  );
}

/** An asset in a few rows, which follow `rows`, and the way to its own page. */
export function AssetBrief({
  title,
  asset,
  rows = [],
}: {
  title: string;
  asset: Asset;
  rows?: readonly FactRow[];
}): ReactNode {
  const unit = unitOf(useAppConfig(), asset);
  return (
    <Section title={title} className="gap-1!">
      <Facts
        rows={[
          ...rows,
          ["In brief", asset.subtitle],
          ...(asset.maturity ? [["Due", formatDay(asset.maturity)] as const] : []),
          ...holdingFacts(asset.holdingTerms, unit),
          ["Status", <StatusBadge key="status" status={asset.standing.status} />],
        ]}
      />
      <Link href={assetHref(asset)} className="link self-start text-sm">
        See all of its terms
      </Link>
    </Section>
  );
}

export function OfferDocuments({
  offering: { asset, terms, isExchange },
}: {
  offering: Escrowed<Asset>;
}): ReactNode {
  const named = isExchange ? EXCHANGE_DOCUMENT_TITLE : OFFER_DOCUMENT_TITLE;
  const documents = useDocuments(asset).data ?? [];
  const isSwapped =
    terms.documentHash !== zeroHash &&
    documents.some(({ title, hash }) => title === named && hash !== terms.documentHash);
  return (
    <Section title="Documents">
      {isSwapped && (
        <Notice tone="bad">
          The offer document below is not the one that this {isExchange ? "offer" : "offering"}
          &apos;s terms name. Go by the hash in the terms.
        </Notice>
      )}
      <Documents asset={asset} />
    </Section>
  );
}
