import type { ReactNode } from "react";
import { Admission } from "@/components/admission/admission";
import { ExchangeButton } from "@/components/exchange/exchange-button";
import { Collateral } from "@/components/bundle/collateral";
import { OwnHoldings } from "@/components/holding/own-holdings";
import { type FactRow, Facts, PageHeader, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { Badge, HexValue, KindLabel, StatusBadge } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { holdingFacts } from "@/lib/holding/terms";
import { useAppConfig } from "@/lib/hooks/config";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";
import { indentJson } from "@/lib/chain/metadata";
import { useCertificate } from "@/lib/hooks/certificate";
import { Certificate } from "./certificate";
import { History } from "./history";
import { Holders } from "./holders";
import { IssuerLine } from "./issuer-line";
import { KnownFaults } from "./known-faults";
import { Outstanding } from "./outstanding";
import { UnknownCurrency } from "./unknown-currency";
import { PayPrompt, Servicing } from "@/components/payments/servicing";
import { Powers } from "@/components/controls/powers";
import { AssetRecovery } from "@/components/recovery/veto-notice";
import { Documents } from "@/components/documents/documents";
import { AssetOffers } from "@/components/market/listings";
import { Description } from "@/components/record/description";
import { IssuerRecordLine } from "@/components/record/record-line";
import { Prices } from "@/components/market/prices";
import { OfferingNotice } from "@/components/offering/offering-notice";
import { DownloadButton } from "@/components/ui/download";
import { defaultFacts } from "@/lib/defaults/terms";

interface AssetViewProps {
  asset: Asset;
  /** The page's title, where it is about one part of the asset: a single note. */
  title?: string;
  part?: bigint;
  terms: readonly FactRow[];
  /** What its own terms leave open, where they are version 1's. */
  faults?: readonly string[];
  /** What the viewer should see first. */
  notice?: ReactNode;
  /** The standard's own ids, for the technical view. */
  ids: readonly FactRow[];
  /** The instrument's own buttons, beside paying and claiming. */
  buttons: ReactNode;
  /** What it adds below the payments. */
  owing?: ReactNode;
  /** The instrument's own tabs, which come first. */
  tabs: Record<string, ReactNode>;
}

/** What every asset's page has. Only the offers, the holders and the history need the index. */
export function AssetView({
  asset,
  title = asset.title,
  part,
  terms,
  faults,
  notice,
  ids,
  buttons,
  owing,
  tabs,
}: AssetViewProps): ReactNode {
  const instrument = INSTRUMENTS[asset.kind];
  const config = useAppConfig();
  const unit = unitOf(config, asset);
  const metadata = useCertificate(asset, part);

  const acceleratedOn = asset.defaults?.acceleratedOn ?? 0;
  const image = metadata.data?.image;

  const technical = (
    <div className="grid grid-cols-1 gap-8 lg:grid-cols-[2fr_3fr]">
      <Section title="On the chain">
        <Facts
          className="panel px-4 py-1"
          rows={[
            ["Standard", instrument.standard],
            ["Contract", <HexValue key="book" value={asset.book} name="contract's address" />],
            ...ids,
            [
              "Currency",
              <HexValue key="currency" value={asset.currency} name="currency's address" />,
            ],
          ]}
        />
      </Section>
      <Section title="Raw metadata">
        <Loaded query={metadata}>
          {({ json }) => (
            <pre
              tabIndex={0}
              className="panel max-h-[32rem] overflow-auto p-4 font-mono text-[0.8125rem]"
            >
              {indentJson(json)}
            </pre>
          )}
        </Loaded>
      </Section>
    </div>
  );

  return (
    <>
      <PageHeader
        title={title}
        aside={
          image && (
            <DownloadButton
              label="Certificate as SVG"
              name={title}
              extension="svg"
              content={async () => (await fetch(image)).blob()}
            />
          )
        }
        eyebrow={
          <>
            <KindLabel kind={asset.kind} />
            <StatusBadge status={asset.standing.status} />
            {acceleratedOn > 0 && <Badge colour="text-bad">Accelerated</Badge>}
          </>
        }
      >
        <IssuerLine issuer={asset.issuer} />
        <p className="mt-1 min-h-5 text-sm">
          <IssuerRecordLine issuer={asset.issuer} />
        </p>
      </PageHeader>
      <div className="flex flex-col gap-9">
        <AssetRecovery asset={asset} />
        <OfferingNotice asset={asset} />
        <PayPrompt asset={asset} />
        {notice}
        {asset.controls.paused && (
          <Notice tone="warn">
            The issuer has paused transfers of this asset. Its cash can still be claimed.
          </Notice>
        )}
        <KnownFaults asset={asset} own={faults} />
        <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[3fr_2fr]">
          <div className="flex flex-col gap-6">
            <UnknownCurrency currency={asset.currency} />
            <Certificate
              image={image}
              failed={metadata.error !== null}
              alt={`Certificate of ${title}`}
            />
            <Servicing asset={asset}>
              {buttons}
              <ExchangeButton asset={asset} />
            </Servicing>
            {owing}
            <Description asset={asset} />
          </div>
          {/* On a narrow screen, what the viewer can do comes before the long list of terms. */}
          <div className="flex min-w-0 flex-col gap-9 lg:col-span-2">
            <OwnHoldings asset={asset} />
            {asset.controls.allowListed && <Admission asset={asset} />}
            <AssetOffers asset={asset} />
          </div>
          <div className="flex flex-col gap-6 lg:col-start-2 lg:row-start-1">
            <Section title="Terms" className="gap-1!">
              <Facts
                rows={[
                  [
                    instrument.unit ? "Supply" : "Face outstanding",
                    <Outstanding key="outstanding" asset={asset} />,
                  ],
                  ...terms,
                  ...defaultFacts(config, asset.defaults?.terms),
                  ...holdingFacts(asset.holdingTerms, unit),
                ]}
              />
            </Section>
            <Powers asset={asset} />
          </div>
        </div>

        <Collateral asset={asset} />
        <Prices asset={asset} />
        <Tabs
          label="Details"
          tabs={{
            ...tabs,
            Holders: <Holders asset={asset} />,
            History: <History asset={asset} />,
            Documents: <Documents asset={asset} />,
            Metadata: technical,
          }}
        />
      </div>
    </>
  );
}
