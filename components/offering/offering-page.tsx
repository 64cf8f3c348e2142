"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { zeroHash } from "viem";
import { Admission } from "@/components/admission/admission";
import { Certificate } from "@/components/asset/certificate";
import { idsOf } from "@/components/asset/found";
import { IssuerLine } from "@/components/asset/issuer-line";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { Powers } from "@/components/controls/powers";
import { Documents } from "@/components/documents/documents";
import { Description } from "@/components/record/description";
import { IssuerRecordLine } from "@/components/record/record-line";
import { NotFound } from "@/components/shell/not-found";
import { Facts, PageHeader, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { KindLabel, StatusBadge } from "@/components/ui/values";
import { type Asset, readAsset, readBook } from "@/lib/chain/asset";
import { revertOf } from "@/lib/chain/revert";
import { offeringsIn } from "@/lib/deployment";
import { formatDay } from "@/lib/finance/day";
import { holdingFacts } from "@/lib/holding/terms";
import { useDocuments } from "@/lib/hooks/asset";
import { useCertificate } from "@/lib/hooks/certificate";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { assetHref, unitOf } from "@/lib/instruments";
import { offeringFacts, SECOND_WALLET } from "@/lib/offering/facts";
import { OFFER_DOCUMENT_TITLE, pitchIn } from "@/lib/offering/pitch";
import { type Offering, readOfferedAsset, readOffering } from "@/lib/offering/reads";
import { OfferingButtons } from "./offering-buttons";
import { Progress, StageBadge } from "./progress";
import { SubscribeForm } from "./subscribe-form";
import { Subscribers } from "./subscribers";
import { OwnSubscription } from "./subscription";

/** All but the list of subscribers is from the chain, so a refund never waits for the index. */
export function OfferingRoute({ address, id }: { address: string; id: string }): ReactNode {
  const { deployment } = useAppConfig();
  const offerings = offeringsIn(deployment).find(
    (at) => at.toLowerCase() === address.toLowerCase(),
  );
  const [offeringId] = idsOf([id]);
  const asked = offerings && offeringId !== undefined ? { offerings, offeringId } : undefined;
  const query = useChainQueryOf(["offering"], asked, async (client, ref) => {
    const offered = await readOfferedAsset(client, ref);
    const book = await readBook(client, deployment, offered.book);
    if (!book) throw new Error(`${offered.book} is not one of Scrip's books on this chain.`);
    return readOffering(client, await readAsset(client, book, offered.id), ref);
  });
  if (!asked || revertOf(query.error)?.errorName === "UnknownOffering")
    return (
      <NotFound title="Unknown offering">This chain has no such offering. Check the link.</NotFound>
    );
  return (
    <Loaded query={query} skeleton="h-96">
      {(offering) => <OfferingView offering={offering} />}
    </Loaded>
  );
}

function OfferingView({ offering }: { offering: Offering<Asset> }): ReactNode {
  const { asset, stage, terms } = offering;
  const config = useAppConfig();
  const certificate = useCertificate(asset);
  const documents = useDocuments(asset).data ?? [];
  const pitch = pitchIn(documents);
  const isSwapped =
    terms.documentHash !== zeroHash &&
    documents.some(
      ({ title, hash }) => title === OFFER_DOCUMENT_TITLE && hash !== terms.documentHash,
    );
  return (
    <div data-kind={asset.kind}>
      <PageHeader
        title={asset.title}
        eyebrow={
          <>
            <KindLabel kind={asset.kind} />
            <span className="eyebrow text-muted">Offering</span>
            <StageBadge stage={stage} />
          </>
        }
      >
        <IssuerLine issuer={asset.issuer} />
        <p className="mt-1 min-h-5 text-sm">
          <IssuerRecordLine issuer={asset.issuer} />
        </p>
      </PageHeader>
      <div className="flex flex-col gap-9">
        <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
          <div className="flex min-w-0 flex-col gap-6">
            <UnknownCurrency currency={asset.currency} />
            {pitch && (
              <figure aria-label="Pitch">
                <blockquote className="font-serif text-xl leading-snug wrap-anywhere">
                  <bdi>{pitch}</bdi>
                </blockquote>
                <figcaption className="mt-1 text-sm text-muted">
                  In the issuer&apos;s words, which nobody has checked.
                </figcaption>
              </figure>
            )}
            <Section title="Progress">
              <div className="panel flex flex-col gap-3 p-4">
                <Progress offering={offering} />
                <p className="border-t pt-3 text-[0.8125rem] text-muted">{SECOND_WALLET}</p>
              </div>
              <OfferingButtons offering={offering} />
            </Section>
            <OwnSubscription offering={offering} />
            {stage === "open" && asset.controls.allowListed && <Admission asset={asset} />}
            {stage === "open" && <SubscribeForm offering={offering} />}
            <Description asset={asset} />
          </div>
          <div className="flex min-w-0 flex-col gap-6">
            <Certificate
              image={certificate.data?.image}
              failed={certificate.error !== null}
              alt={`Certificate of ${asset.title}`}
            />
            <Section title="The offering's terms" className="gap-1!">
              <Facts rows={offeringFacts(config, asset, terms)} />
            </Section>
            <Section title="What is sold" className="gap-1!">
              <Facts
                rows={[
                  ["In brief", asset.subtitle],
                  ...(asset.maturity ? [["Due", formatDay(asset.maturity)] as const] : []),
                  ...holdingFacts(asset.holdingTerms, unitOf(config, asset)),
                  ["Status", <StatusBadge key="status" status={asset.standing.status} />],
                ]}
              />
              <Link href={assetHref(asset)} className="link self-start text-sm">
                See all of its terms
              </Link>
            </Section>
            <Powers asset={asset} />
          </div>
        </div>
        <Section title="Documents">
          {isSwapped && (
            <Notice tone="bad">
              The offer document below is not the one that this offering&apos;s terms name. Go by
              the hash in the terms.
            </Notice>
          )}
          <Documents asset={asset} />
        </Section>
        <Subscribers offering={offering} />
      </div>
    </div>
  );
}
