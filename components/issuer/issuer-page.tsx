"use client";

import dynamic from "next/dynamic";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { IssuerPanel } from "@/components/issue/issuer-panel";
import { OfferingList } from "@/components/offering/offering-list";
import { ButtonLink } from "@/components/ui/button";
import { Figures, PageHeader, Section } from "@/components/ui/layout";
import { Empty, Indexed, Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { Money } from "@/components/ui/values";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { currencyOf } from "@/lib/config";
import { useQueue } from "@/lib/hooks/admission";
import { useAppConfig } from "@/lib/hooks/config";
import { useIssuerSettings } from "@/lib/hooks/issuer-settings";
import { useOwnIssuers } from "@/lib/hooks/issuers";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchRaised } from "@/lib/index/client";
import type { IssuerRow } from "@/lib/index/schemas";
import { abilitiesOf } from "@/lib/instruments";
import { issuerHref } from "@/lib/record/links";
import { AssetList } from "./asset-list";
import { Dues } from "./dues";
import { Investors } from "./investors";
import { IssuerControls } from "./issuer-controls";
import { Invitations, People } from "./people";
import { Receivables } from "./receivables";
import { Setting } from "./setting";
import { TotalDebt } from "./total-debt";

const Statements = dynamic(
  async () => (await import("@/components/collecting/statements")).Statements,
  { ssr: false },
);

export function IssuerPage(): ReactNode {
  const issuers = useOwnIssuers(useSearchParams().get("address") ?? "");
  const { address } = useAccount();
  return (
    <>
      <PageHeader
        title="Manage"
        aside={
          issuers.issuer && (
            <ButtonLink href={issuerHref(issuers.issuer.address)} prefetch={false}>
              Your public page
            </ButtonLink>
          )
        }
      >
        What your assets have raised and what they owe, and who may hold them.
      </PageHeader>
      {address ? (
        <div className="flex flex-col gap-6">
          <Invitations account={address} />
          <IssuerPanel issuers={issuers} />
          {issuers.issuer && (
            <IssuerTabs
              key={issuers.issuer.contracts[0]}
              issuer={issuers.issuer}
              account={address}
            />
          )}
        </div>
      ) : (
        <Empty title="No wallet is connected">
          Connect one that acts for an issuer.
          <ConnectButton />
        </Empty>
      )}
    </>
  );
}

function IssuerTabs({ issuer, account }: { issuer: IssuerRow; account: Address }): ReactNode {
  const requests = useQueue(issuer.address, 0).data?.total;
  const opened = useSearchParams().get("tab");
  const payments = (
    <div className="flex flex-col gap-9">
      <div className="grid items-start gap-x-6 gap-y-9 md:grid-cols-2">
        <Raised issuer={issuer.address} />
        <TotalDebt issuer={issuer.address} />
      </div>
      <Dues issuer={issuer.address} />
      <Receivables issuer={issuer.address} />
      <OfferingList title="Offerings" filter={{ issuer: issuer.address }} />
      <AssetList title="Shares" issuer={issuer.address} kind="share" />
    </div>
  );
  return (
    <Loaded query={useIssuerSettings(issuer)} skeleton="h-60">
      {(contracts): ReactNode => {
        const administered = contracts.filter(({ admin }) => admin === account);
        const props = { issuer, contracts, administered };
        return (
          <Tabs
            label="Issuer"
            opened={opened}
            waiting={{ Investors: requests }}
            tabs={{
              Payments: payments,
              Assets: <AssetList title="All assets" issuer={issuer.address} />,
              Investors: <Investors {...props} />,
              Controls: <IssuerControls {...props} />,
              People: <People {...props} />,
              ...(contracts.some(({ set }) => abilitiesOf(set).financesInvoices) && {
                "Bank statements": <Statements name={issuer.name} contracts={contracts} />,
              }),
            }}
          />
        );
      }}
    </Loaded>
  );
}

function Raised({ issuer }: { issuer: Address }): ReactNode {
  const config = useAppConfig();
  const raised = useIndexQuery(["raised", issuer], () => fetchRaised(issuer));
  return (
    <Section title="Raised">
      <Indexed
        query={raised}
        skeleton="h-12"
        empty={
          <Setting>You have sold nothing yet. Use Sell on any position that you hold.</Setting>
        }
      >
        {({ items }) => (
          <div className="flex flex-col gap-2">
            <Figures
              rows={items.map((total) => [
                `Raised, ${currencyOf(config, total).symbol}`,
                <Money key={total.currency} units={total.units} of={total} />,
              ])}
            />
            <p className="text-sm text-muted">
              By your sales on Scrip. Units that you issued straight to holders do not count.
            </p>
          </div>
        )}
      </Indexed>
    </Section>
  );
}
