import dynamic from "next/dynamic";
import { type ComponentType, type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { ClaimElsewhere } from "@/components/payments/claim-elsewhere";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button, ButtonLink } from "@/components/ui/button";
import { type FactRow, Figures, Section } from "@/components/ui/layout";
import { type Column, Table } from "@/components/ui/table";
import { Money, Units } from "@/components/ui/values";
import { claim } from "@/lib/chain/actions/claim";
import type { Asset } from "@/lib/chain/asset";
import { useOwnOfferings, useSubscription } from "@/lib/hooks/offerings";
import {
  canWithdraw,
  claimSourceOf,
  type Escrowed,
  type Offering,
  offeringHref,
  offeringKey,
  type Subscription,
  toCollect,
} from "@/lib/offering/reads";
import { hasFailed, isUndecided } from "@/lib/offering/rules";
import { OfferingLink } from "./offering-link";
import { StageBadge } from "./progress";
import type { WithdrawProps } from "./units-dialog";

const WithdrawDialog = dynamic(async () => (await import("./withdraw-dialog")).WithdrawDialog, {
  ssr: false,
});

/** On an offering's page: what its escrow holds for the viewer. */
export function OwnSubscription({ offering }: { offering: Offering<Asset> }): ReactNode {
  const { asset } = offering;
  const { address } = useAccount();
  const own = useSubscription(offering).data;
  if (!address || !own || own.units + own.claimable === 0n) return null;
  const subscribed: FactRow[] = [
    ["Subscribed", <Units key="units" units={own.units} of={asset} />],
    ["Paid", <Money key="paid" units={own.paid} of={asset} />],
  ];
  const cash: FactRow = ["Yours to claim", <Money key="cash" units={own.claimable} of={asset} />];
  return (
    <Section title="In escrow for you">
      <Figures
        rows={[...(own.units > 0n ? subscribed : []), ...(own.claimable > 0n ? [cash] : [])]}
      />
      <div className="flex flex-wrap gap-2 empty:hidden">
        <SubscriptionButtons
          key={address}
          {...{ offering, own, WithdrawDialog }}
          account={address}
        />
        {own.claimable > 0n && <ClaimElsewhere assets={[claimSourceOf(offering)]} />}
      </div>
    </Section>
  );
}

/** In a portfolio. It shows nothing for an account that has subscribed to nothing. */
export function Subscriptions({ account }: { account: Address }): ReactNode {
  const isOwn = useAccount().address === account;
  const rows = useOwnOfferings(account).data?.items.filter(({ own }) => own.units > 0n) ?? [];
  if (rows.length === 0) return null;
  return (
    <Section title="Subscriptions">
      <Table
        label="Subscriptions"
        rows={rows}
        rowKey={offeringKey}
        columns={[
          { name: "Offering", cell: (row) => <OfferingLink offering={row} /> },
          { name: "Stage", cell: ({ stage }) => <StageBadge stage={stage} /> },
          {
            name: "Subscribed",
            right: true,
            cell: ({ own, asset }) => <Units units={own.units} of={asset} />,
          },
          {
            name: "Paid",
            right: true,
            cell: ({ own, asset }) => <Money units={own.paid} of={asset} />,
          },
          actionsColumn(account, isOwn, "Subscribe for more", WithdrawDialog),
        ]}
      />
    </Section>
  );
}

/** The last column of a portfolio's table of escrows. `invitation` names the way to one that is open. */
export function actionsColumn<Of extends Escrowed>(
  account: Address,
  isOwn: boolean,
  invitation: string,
  WithdrawDialog: ComponentType<WithdrawProps<Of>>,
): Column<Of & { own: Subscription }> {
  return {
    name: "Actions",
    right: true,
    unnamed: true,
    cell: (row) =>
      isOwn && (
        <div className="flex flex-wrap gap-1.5 md:justify-end">
          {isUndecided(row.stage) && (
            <ButtonLink size="small" href={offeringHref(row)} prefetch={false}>
              {row.stage === "open" ? invitation : "Close it"}
            </ButtonLink>
          )}
          <SubscriptionButtons<Of>
            offering={row}
            own={row.own}
            size="small"
            {...{ account, WithdrawDialog }}
          />
        </div>
      ),
  };
}

/** What an account can do about what is its own in an escrow. */
export function SubscriptionButtons<Of extends Escrowed>({
  offering,
  own,
  account,
  WithdrawDialog,
  size,
}: {
  offering: Of;
  own: Subscription;
  account: Address;
  WithdrawDialog: ComponentType<WithdrawProps<Of>>;
  size?: "small";
}): ReactNode {
  const start = useTransaction();
  const [withdrawing, setWithdrawing] = useState(false);
  const collects = toCollect(offering, own).units > 0n;
  const isRefund = hasFailed(offering.stage) && own.units > 0n;
  return (
    <>
      {canWithdraw(offering) && own.units > 0n && (
        <Button size={size} onClick={() => setWithdrawing(true)}>
          Withdraw
        </Button>
      )}
      {(collects || own.claimable > 0n) && (
        <Button
          size={size}
          look={size ? "plain" : "primary"}
          onClick={() => start(claim(account, [claimSourceOf(offering)]))}
        >
          {collects ? "Collect" : isRefund ? "Claim the refund" : "Claim"}
        </Button>
      )}
      {withdrawing && (
        <WithdrawDialog
          offering={offering}
          held={own.units}
          onClose={() => setWithdrawing(false)}
        />
      )}
    </>
  );
}
