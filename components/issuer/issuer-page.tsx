"use client";

import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { IssuerPanel } from "@/components/issue/issuer-panel";
import { PageHeader } from "@/components/ui/layout";
import { Empty } from "@/components/ui/states";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { useOwnIssuers } from "@/lib/hooks/issuers";
import { Dues } from "./dues";
import { ShareList } from "./share-list";

export function IssuerPage(): ReactNode {
  const issuers = useOwnIssuers();
  return (
    <>
      <PageHeader title="Issuer">
        What your assets owe their holders, when, and how much of it is funded.
      </PageHeader>
      {useAccount().address ? (
        <div className="flex flex-col gap-9">
          <IssuerPanel issuers={issuers} />
          {issuers.issuer && <Dues key={issuers.issuer.address} issuer={issuers.issuer.address} />}
          {issuers.issuer && <ShareList issuer={issuers.issuer.address} />}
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
