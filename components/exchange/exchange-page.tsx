"use client";

import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Admission } from "@/components/admission/admission";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { Collateral } from "@/components/bundle/collateral";
import { Powers } from "@/components/controls/powers";
import {
  AssetBrief,
  AssetCertificate,
  OfferDocuments,
  OfferingHeader,
  refIn,
  type RouteProps,
} from "@/components/offering/page-parts";
import { Progress } from "@/components/offering/progress";
import { Subscribers } from "@/components/offering/subscribers";
import { NotFound } from "@/components/shell/not-found";
import { Facts, Section } from "@/components/ui/layout";
import { Prose } from "@/components/ui/prose";
import { Loaded } from "@/components/ui/states";
import { revertOf } from "@/lib/chain/revert";
import { exchangesIn } from "@/lib/deployment";
import { exchangeFacts, quoteFact, SECOND_WALLET } from "@/lib/exchange/facts";
import { type Exchange, readEligible, readExchange } from "@/lib/exchange/reads";
import { sum } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useSubscription } from "@/lib/hooks/offerings";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { offeringKey } from "@/lib/offering/reads";
import { isUndecided } from "@/lib/offering/rules";
import { AcceptForm } from "./accept-form";
import { OwnAcceptance } from "./acceptance";
import { Comparison } from "./comparison";
import { StageActions } from "./stage-actions";

/** All but the list of those who accepted is from the chain, so nobody's units wait for the index. */
export function ExchangeRoute(path: RouteProps): ReactNode {
  const { deployment } = useAppConfig();
  const asked = refIn(exchangesIn(deployment), path);
  const query = useChainQueryOf(["exchange"], asked, (client, ref) =>
    readExchange(client, deployment, ref),
  );
  if (!asked || revertOf(query.error)?.errorName === "UnknownExchange")
    return (
      <NotFound title="Unknown exchange offer">
        This chain has no such exchange offer. Check the link.
      </NotFound>
    );
  return (
    <Loaded query={query} skeleton="h-96">
      {(exchange) => <ExchangeView exchange={exchange} />}
    </Loaded>
  );
}

function ExchangeView({ exchange }: { exchange: Exchange }): ReactNode {
  const { asset, newAsset, stage, terms } = exchange;
  const config = useAppConfig();
  const { address } = useAccount();
  const own = useSubscription(exchange).data;
  const held = useChainQueryOf(["eligible", offeringKey(exchange)], address, (client, account) =>
    readEligible(client, exchange, account),
  ).data;
  const holding = (own?.units ?? 0n) + sum((held ?? []).map(({ units }) => units));
  return (
    <div data-kind={asset.kind}>
      <OfferingHeader offering={exchange} part={terms.part} />
      <div className="flex flex-col gap-9">
        <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
          <div className="flex min-w-0 flex-col gap-6">
            <UnknownCurrency currency={asset.currency} />
            <div>
              <p className="font-serif text-xl leading-snug wrap-anywhere">
                <Prose>{`${quoteFact(config, exchange).join(": ")}.`}</Prose>
              </p>
              <p className="mt-1 text-sm text-muted">
                Whoever does not accept keeps its units, and all of their rights.
              </p>
            </div>
            <Section title="Progress">
              <div className="panel flex flex-col gap-3 p-4">
                <Progress offering={exchange} />
                {terms.minimum > 0n && (
                  <p className="border-t pt-3 text-[0.8125rem] text-muted">{SECOND_WALLET}</p>
                )}
              </div>
              <StageActions exchange={exchange} />
            </Section>
            {address && own && (
              <OwnAcceptance key={address} {...{ exchange, own }} account={address} />
            )}
            {isUndecided(stage) && <Comparison exchange={exchange} holding={holding} />}
            {stage === "open" && newAsset?.controls.allowListed && <Admission asset={newAsset} />}
            {stage === "open" && (
              <AcceptForm
                key={`form ${address}`}
                {...{ exchange, held }}
                handedIn={own?.units ?? 0n}
              />
            )}
          </div>
          <div className="flex min-w-0 flex-col gap-6">
            <AssetCertificate asset={newAsset ?? asset} />
            <Section title="The offer's terms" className="gap-1!">
              <Facts rows={exchangeFacts(config, exchange)} />
            </Section>
            <AssetBrief title="The old asset" asset={asset} />
            {newAsset && (
              <>
                <AssetBrief
                  title="The new asset"
                  asset={newAsset}
                  rows={[
                    ["Name", newAsset.title],
                    ["Issuer", newAsset.issuerName],
                  ]}
                />
                <Powers asset={newAsset} />
              </>
            )}
          </div>
        </div>
        {newAsset && <Collateral asset={newAsset} />}
        <OfferDocuments offering={exchange} />
        <Subscribers offering={exchange} />
      </div>
    </div>
  );
}
