"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { idsOf } from "@/components/asset/found";
import { NotFound } from "@/components/shell/not-found";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { type FactRow, Facts, Figures, Folded, PageHeader, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Account, Badge, HexValue } from "@/components/ui/values";
import { takeOut } from "@/lib/bundle/empty";
import { totalsOf } from "@/lib/bundle/planning";
import { MAX_POSITIONS, OPENED, waitingIn } from "@/lib/bundle/reads";
import { bundleName, type BundleRef } from "@/lib/bundle/security";
import { revertOf } from "@/lib/chain/revert";
import { bundlesIn } from "@/lib/deployment";
import { formatMoney } from "@/lib/finance/money";
import { type CoveredBundle, useBundle } from "@/lib/hooks/bundles";
import { useAppConfig } from "@/lib/hooks/config";
import { assetHref } from "@/lib/instruments";
import { Contents } from "./contents";
import { CoverView } from "./cover-view";
import { OpenButtons, Recoveries } from "./open-buttons";
import { OwnerButtons } from "./owner-buttons";

const UNKNOWN = (
  <NotFound title="Unknown bundle">This chain has no such bundle. Check the link.</NotFound>
);

export function BundleRoute({ address, id }: { address: string; id: string }): ReactNode {
  const known = bundlesIn(useAppConfig().deployment);
  const bundles = known.find((at) => at.toLowerCase() === address.toLowerCase());
  const [bundleId] = idsOf([id]);
  return bundles && bundleId ? <Found bundle={{ bundles, bundleId }} /> : UNKNOWN;
}

function Found({ bundle }: { bundle: BundleRef }): ReactNode {
  const query = useBundle(bundle);
  if (revertOf(query.error)?.errorName === "ERC721NonexistentToken") return UNKNOWN;
  return (
    <Loaded query={query} skeleton="h-96">
      {(found) => <BundleView bundle={found} />}
    </Loaded>
  );
}

function BundleView({ bundle }: { bundle: CoveredBundle }): ReactNode {
  const { owner, account, opened, contents, cash, pledge } = bundle;
  const start = useTransaction();
  const isOwn = useAccount().address === owner;
  const positions = contents.flatMap(({ held }) => held ?? []);
  const waiting = totalsOf(useAppConfig(), positions, waitingIn);
  const held = cash.map(({ amount, currency }) => formatMoney(amount, currency));
  const figures: FactRow[] = [
    ["Positions", `${contents.length} of at most ${MAX_POSITIONS}`],
    ["Cash in it", held.join(" and ") || "None"],
    ...(waiting ? [["Waiting to be claimed", waiting] as const] : []),
  ];
  return (
    <>
      <PageHeader
        title={bundleName(bundle)}
        eyebrow={
          <>
            <span className="eyebrow text-muted">Bundle</span>
            {pledge && <Badge colour="text-ink">Pledged</Badge>}
          </>
        }
      >
        Cash and positions, held as one token. Owned by <Account address={owner} />
      </PageHeader>
      <div className="flex flex-col gap-9">
        <div className="flex flex-col gap-3">
          {opened && <Notice tone="bad">{OPENED}</Notice>}
          <Recoveries bundle={bundle} />
          <Figures rows={figures} />
          <OpenButtons bundle={bundle}>{isOwn && <OwnerButtons bundle={bundle} />}</OpenButtons>
        </div>
        {pledge && (
          <Section title="Pledge">
            <p>
              It secures{" "}
              <Link href={assetHref(pledge.debt)} prefetch={false} className="link font-medium">
                {pledge.debt.title}
              </Link>
              . Until that is paid in full, nothing leaves it except into the debt.
            </p>
            <CoverView bundle={bundle} />
          </Section>
        )}
        <Section title="Contents">
          <Contents
            bundle={bundle}
            onTakeOut={
              isOwn && !pledge
                ? (lot): void => start(takeOut(bundle, { lots: [lot], cash: false }))
                : undefined
            }
          />
        </Section>
        <Folded title="On the chain">
          <Facts
            className="panel max-w-xl px-4 py-1"
            rows={[
              ["Standard", "ERC-721 with an ERC-6551 account"],
              ["Contract", <HexValue key="at" value={bundle.bundles} name="contract's address" />],
              ["Token id", `${bundle.bundleId}`],
              ["Its account", <HexValue key="account" value={account} name="bundle's account" />],
            ]}
          />
        </Folded>
      </div>
    </>
  );
}
