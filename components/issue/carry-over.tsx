import type { ReactNode } from "react";
import type { Address } from "viem";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Account } from "@/components/ui/values";
import {
  carryOver,
  lacksProposal,
  mayCarryOver,
  type Passage,
} from "@/lib/chain/actions/carry-over";
import type { IssuerRef } from "@/lib/chain/actions/issuing";
import { useIndexQueryOf } from "@/lib/hooks/queries";
import { fetchUncopied } from "@/lib/index/client";

interface CarryOverProps {
  issuer: IssuerRef;
  passage: Passage;
  account: Address;
}

/** What stands between an issuer from earlier contracts and its next asset, if anything does. */
export function CarryOver(props: CarryOverProps): ReactNode {
  return mayCarryOver(props.passage, props.account) ? (
    <ForAdmin {...props} />
  ) : (
    <ForOthers {...props} />
  );
}

function ForAdmin({ issuer, passage }: CarryOverProps): ReactNode {
  const { from, to } = passage;
  const start = useTransaction();
  const uncopied = useIndexQueryOf(["uncopied", from.address], to?.address, (today, successor) =>
    fetchUncopied(from.address, { successor, today, page: 0 }),
  );
  const lacksPeople = !uncopied.behind && Boolean(uncopied.data?.total);
  if (to && !lacksPeople && !lacksProposal(passage)) return null;
  return (
    <section className="panel flex flex-wrap items-center justify-between gap-x-6 gap-y-3 p-4 sm:p-5">
      <div className="min-w-0 flex-1 basis-72">
        <h2 className="font-serif text-xl">
          {to ? "The carry-over is not finished" : "Carry over to issue new assets"}
        </h2>
        <p className="mt-1 max-w-prose text-sm text-muted">
          {to
            ? "Some of your people or investors are on your earlier contract alone, so they count for your earlier assets and not for new ones."
            : "Scrip has newer contracts, and new assets go there. Your name, your agents and your investor list come with you. What you have issued stays as it is."}
        </p>
      </div>
      <Button look="primary" onClick={() => start(carryOver(issuer))}>
        {to ? "Finish carrying over" : "Carry over"}
      </Button>
    </section>
  );
}

function ForOthers({ issuer, passage: { from, to } }: CarryOverProps): ReactNode {
  const name = <bdi translate="no">{issuer.name}</bdi>;
  if (!to) {
    return (
      <Notice>
        New assets go to Scrip&apos;s newer contracts. Before you can issue one, {name}&apos;s
        admin, <Account address={from.admin} />, must open this page and choose Carry over. You can
        still look after the present assets.
      </Notice>
    );
  }
  if (from.admin !== to.admin) {
    return (
      <Notice tone="warn">
        {name} has two admins: <Account address={from.admin} /> for its earlier assets, and{" "}
        <Account address={to.admin} /> for new ones. Either can hand over to the other, under People
        on the Manage page.{to.roles.length === 0 && " As it stands, you cannot issue."}
      </Notice>
    );
  }
  return (
    to.roles.length === 0 && (
      <Notice>
        You act for {name}&apos;s earlier assets only. Before you can issue, its admin,{" "}
        <Account address={to.admin} />, must finish carrying over or appoint you again.
      </Notice>
    )
  );
}
