"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { IssuerPanel } from "@/components/issue/issuer-panel";
import { PageHeader } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { useOwnIssuers } from "@/lib/hooks/issuers";

const PoolFlow = dynamic(async () => (await import("./pool-flow")).PoolFlow, { ssr: false });

export function PoolPage(): ReactNode {
  const issuers = useOwnIssuers();
  const { address } = useAccount();
  const { bundles } = newestSet(useAppConfig().deployment).contracts;
  const { issuing } = issuers;
  return (
    <div data-kind="note">
      <PageHeader title="Borrow against invoices">
        Put your invoices in a bundle, pledge it to a note, and offer that note. What your customers
        pay goes to the note first, and the rest comes back to you. You can leave this page and go
        on later.
      </PageHeader>
      <div className="flex flex-col gap-5">
        <IssuerPanel issuers={issuers} />
        {!bundles && <Notice>Version 1 of the contracts has no bundles.</Notice>}
        {issuers.lacksRole && (
          <Notice>This takes the issuing role. The issuer&apos;s admin can give it to you.</Notice>
        )}
        {bundles && address && issuing && (
          <PoolFlow key={address + issuing.address} account={address} issuer={issuing} />
        )}
      </div>
    </div>
  );
}
