import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { OfferingLink } from "@/components/offering/offering-link";
import { StageBadge } from "@/components/offering/progress";
import { actionsColumn, SubscriptionButtons } from "@/components/offering/subscription";
import { ClaimElsewhere } from "@/components/payments/claim-elsewhere";
import { type FactRow, Figures, Section } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { Money, Units } from "@/components/ui/values";
import { describeReturn } from "@/lib/exchange/facts";
import type { Exchange } from "@/lib/exchange/reads";
import { useAppConfig } from "@/lib/hooks/config";
import type { OwnExchange } from "@/lib/hooks/offerings";
import { claimSourceOf, offeringKey, type Subscription, toCollect } from "@/lib/offering/reads";
import { isUndecided } from "@/lib/offering/rules";

const WithdrawDialog = dynamic(async () => (await import("./withdraw-dialog")).WithdrawDialog, {
  ssr: false,
});

/** On an exchange offer's page: what its escrow holds for the viewer. */
export function OwnAcceptance({
  exchange,
  own,
  account,
}: {
  exchange: Exchange;
  own: Subscription;
  account: Address;
}): ReactNode {
  const { asset, newAsset, stage } = exchange;
  const waiting = toCollect(exchange, own);
  const waits = isUndecided(stage);
  const rows = (
    [
      waits && own.units > 0n && ["Handed in", <Units key="old" units={own.units} of={asset} />],
      waits &&
        own.paid > 0n && ["Cash at the close", <Money key="paid" units={own.paid} of={asset} />],
      waits &&
        newAsset &&
        own.newUnits > 0n && [
          "New units at the close",
          <Units key="new" units={own.newUnits} of={newAsset} />,
        ],
      waiting.units > 0n && [
        "Units to collect",
        <Units key="units" units={waiting.units} of={waiting.asset} />,
      ],
      own.claimable > 0n && [
        "Yours to claim",
        <Money key="cash" units={own.claimable} of={asset} />,
      ],
    ] satisfies (FactRow | false | undefined)[]
  ).filter((row) => typeof row === "object");
  if (rows.length === 0) return null;
  return (
    <Section title="In escrow for you">
      <Figures rows={rows} />
      <div className="flex flex-wrap gap-2 empty:hidden">
        <SubscriptionButtons offering={exchange} {...{ own, account, WithdrawDialog }} />
        {own.claimable > 0n && <ClaimElsewhere assets={[claimSourceOf(exchange)]} />}
      </div>
    </Section>
  );
}

/** In a portfolio. */
export function Acceptances({
  account,
  rows,
}: {
  account: Address;
  rows: readonly OwnExchange[];
}): ReactNode {
  const config = useAppConfig();
  const isOwn = useAccount().address === account;
  function outcome(row: OwnExchange): ReactNode {
    const { asset, units } = toCollect(row, row.own);
    if (units > 0n)
      return (
        <>
          <Units units={units} of={asset} /> of {asset.title} to collect
        </>
      );
    if (!isUndecided(row.stage)) return "Cash to claim";
    return row.own.units > 0n && describeReturn(config, row, row.own.units);
  }
  return (
    <Section title="Exchange offers">
      <Table
        label="Exchange offers"
        rows={rows}
        rowKey={offeringKey}
        columns={[
          { name: "Offer for", cell: (row) => <OfferingLink offering={row} /> },
          { name: "Stage", cell: ({ stage }) => <StageBadge stage={stage} /> },
          {
            name: "Handed in",
            right: true,
            cell: ({ own, asset }) =>
              own.units > 0n ? <Units units={own.units} of={asset} /> : "Nothing",
          },
          { name: "You get", right: true, cell: outcome },
          actionsColumn(account, isOwn, "See the offer", WithdrawDialog),
        ]}
      />
    </Section>
  );
}
