import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import { Pager, Table } from "@/components/ui/table";
import { Account, Units } from "@/components/ui/values";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchSubscribers } from "@/lib/index/client";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { deliver } from "@/lib/offering/manage";
import { type Escrowed, offeringKey } from "@/lib/offering/reads";
import { hasFailed } from "@/lib/offering/rules";

const SALE_WORDS = {
  title: "Subscribers",
  units: "Subscribed",
  undo: "Refund",
  nobody: "Nobody has subscribed yet.",
};
const EXCHANGE_WORDS = {
  title: "In escrow",
  units: "Handed in",
  undo: "Give back to",
  nobody: "Nobody has accepted yet.",
};

/** Everyone for whom the escrow holds something. Once it has ended, anyone can send a page of them theirs. */
export function Subscribers({ offering }: { offering: Escrowed }): ReactNode {
  const { asset, stage, isExchange } = offering;
  const start = useTransaction();
  const { address } = useAccount();
  const [page, setPage] = useState(0);
  const subscribers = useIndexQuery(["subscribers", offeringKey(offering), page], () =>
    fetchSubscribers(offering, page),
  );
  const hasEnded = stage === "closed" || hasFailed(stage);
  const words = isExchange ? EXCHANGE_WORDS : SALE_WORDS;
  const title = hasEnded ? "Waiting in escrow" : words.title;
  const accounts = subscribers.data?.items.map(({ account }) => account) ?? [];
  const whom = accounts.length === subscribers.data?.total ? "everyone" : "this page";
  return (
    <Section
      title={title}
      aside={
        address &&
        hasEnded &&
        accounts.length > 0 && (
          <Button onClick={() => start(deliver(offering, accounts))}>
            {stage === "closed" ? "Deliver to" : words.undo} {whom}
          </Button>
        )
      }
    >
      <Indexed
        query={subscribers}
        skeleton="h-12"
        empty={
          <p className="panel px-4 py-3 text-sm text-muted">
            {hasEnded ? "Nobody is waiting for units or cash." : words.nobody}
          </p>
        }
      >
        {({ items, total }) => (
          <>
            <Table
              label={title}
              rows={items}
              rowKey={({ account }) => account}
              columns={[
                { name: "Account", cell: ({ account }) => <Account address={account} /> },
                {
                  name: words.units,
                  right: true,
                  cell: ({ units }) =>
                    units > 0n ? <Units units={units} of={asset} /> : "Cash only",
                },
              ]}
            />
            <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
          </>
        )}
      </Indexed>
    </Section>
  );
}
