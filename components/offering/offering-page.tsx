"use client";

import type { ReactNode } from "react";
import { Admission } from "@/components/admission/admission";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { Collateral } from "@/components/bundle/collateral";
import { Powers } from "@/components/controls/powers";
import { Description } from "@/components/record/description";
import { NotFound } from "@/components/shell/not-found";
import { Facts, Section } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import { type Asset, readAsset, readBook } from "@/lib/chain/asset";
import { revertOf } from "@/lib/chain/revert";
import { offeringsIn } from "@/lib/deployment";
import { useDocuments } from "@/lib/hooks/asset";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { offeringFacts, SECOND_WALLET } from "@/lib/offering/facts";
import { pitchIn } from "@/lib/offering/pitch";
import { type Offering, readOfferedAsset, readOffering } from "@/lib/offering/reads";
import { OfferingButtons } from "./offering-buttons";
import {
  AssetBrief,
  AssetCertificate,
  OfferDocuments,
  OfferingHeader,
  refIn,
  type RouteProps,
} from "./page-parts";
import { Progress } from "./progress";
import { SubscribeForm } from "./subscribe-form";
import { Subscribers } from "./subscribers";
import { OwnSubscription } from "./subscription";

/** All but the list of subscribers is from the chain, so a refund never waits for the index. */
export function OfferingRoute(path: RouteProps): ReactNode {
  const { deployment } = useAppConfig();
  const asked = refIn(offeringsIn(deployment), path);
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
  const pitch = pitchIn(useDocuments(asset).data ?? []);
  return (
    <div data-kind={asset.kind}>
      <OfferingHeader offering={offering} />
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
            <AssetCertificate asset={asset} />
            <Section title="The offering's terms" className="gap-1!">
              <Facts rows={offeringFacts(config, asset, terms)} />
            </Section>
            <AssetBrief title="What is sold" asset={asset} />
            <Powers asset={asset} />
          </div>
        </div>
        <Collateral asset={asset} />
        <OfferDocuments offering={offering} />
        <Subscribers offering={offering} />
      </div>
    </div>
  );
}
