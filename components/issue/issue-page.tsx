"use client";

import { type ReactNode, Suspense } from "react";
import { INSTRUMENT_VIEWS } from "@/components/instruments";
import { PageHeader } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded, Skeleton } from "@/components/ui/states";
import type { Kind } from "@/lib/assets";
import { INSTRUMENTS } from "@/lib/instruments";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainHead } from "@/lib/hooks/heads";
import { useOwnIssuers } from "@/lib/hooks/issuers";
import { IssuerPanel } from "./issuer-panel";

/** The frame of each form. The form waits for the chain's date, from which its own dates start. */
export function IssuePage({ kind }: { kind: Kind }): ReactNode {
  const { Form } = INSTRUMENT_VIEWS[kind];
  const { currencies } = useAppConfig().deployment;
  const issuers = useOwnIssuers();
  return (
    <div data-kind={kind}>
      <PageHeader
        title={INSTRUMENTS[kind].issueTitle}
        eyebrow={<span className="eyebrow text-accent">{INSTRUMENTS[kind].standard}</span>}
      >
        {INSTRUMENTS[kind].summary}
      </PageHeader>
      <div className="flex flex-col gap-5">
        <IssuerPanel issuers={issuers} />
        {issuers.lacksRole && (
          <Notice>
            You can draft here, but you do not have this issuer&apos;s issuing role. Its admin can
            give it to you, under People on the Manage page.
          </Notice>
        )}
        <Loaded query={useChainHead()} skeleton="h-96">
          {({ today }) => (
            <Suspense fallback={<Skeleton className="h-96" />}>
              <Form context={{ currencies, today }} issuer={issuers.issuing} />
            </Suspense>
          )}
        </Loaded>
      </div>
    </div>
  );
}
