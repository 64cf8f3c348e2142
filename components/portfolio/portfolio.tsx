"use client";

import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { memo, type ReactNode, useState } from "react";
import type { Address } from "viem";
import { OwnExchanges } from "@/components/exchange/own-exchanges";
import { HoldingsTable } from "@/components/holding/holdings-table";
import { Subscriptions } from "@/components/offering/subscription";
import { AccountRecoveries } from "@/components/recovery/account-recoveries";
import { Button, ButtonLink } from "@/components/ui/button";
import { AddressField } from "@/components/ui/fields";
import { Form, useDraft } from "@/components/ui/form";
import { PageHeader, Section } from "@/components/ui/layout";
import { Empty, Indexed, Skeleton } from "@/components/ui/states";
import { Pager } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { Account } from "@/components/ui/values";
import { OptIn } from "@/components/wallet/opt-in";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchPositions } from "@/lib/index/client";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { parseAddress } from "@/lib/input/address";
import { Problems } from "@/lib/input/problems";
import { Approvals } from "./approvals";
import { NoAccount, useAskedAccount } from "./asked-account";
import { Totals } from "./totals";
import { readStates } from "@/lib/chain/holdings";
import { Claimable, ComingPayments } from "./income";
import { OwnListings } from "@/components/market/listings";

/** The rows are drawn again only when one has changed, and not at each block. */
const KeptHoldingsTable = memo(HoldingsTable);

const Returns = dynamic(async () => (await import("./returns")).Returns, {
  loading: () => <Skeleton />,
});

const OwnBundles = dynamic(
  async () => (await import("@/components/bundle/own-bundles")).OwnBundles,
  { ssr: false },
);

export function Portfolio(): ReactNode {
  const { account, problem } = useAskedAccount();

  return (
    <>
      <PageHeader title="Portfolio" aside={<LookUp />}>
        {account && <Account address={account} />}
      </PageHeader>
      {account ? <Sections key={account} account={account} /> : <NoAccount problem={problem} />}
    </>
  );
}

function Sections({ account }: { account: Address }): ReactNode {
  const holdings = (
    <div className="flex flex-col gap-9">
      <Holdings account={account} />
      <ComingPayments account={account} />
      <OwnBundles account={account} />
    </div>
  );
  return (
    <div className="flex flex-col gap-9">
      <AccountRecoveries account={account} />
      <Totals account={account} />
      <Claimable account={account} />
      <Subscriptions account={account} />
      <OwnExchanges account={account} />
      <Tabs
        label="Portfolio"
        tabs={{
          Holdings: holdings,
          Returns: <Returns account={account} />,
          "Listings and approvals": (
            <div className="flex flex-col gap-9">
              <OwnListings account={account} />
              <Approvals account={account} />
            </div>
          ),
        }}
      />
      <OptIn account={account} />
    </div>
  );
}

function LookUp(): ReactNode {
  const router = useRouter();
  const [draft, form] = useDraft(() => ({ address: "" }));
  const problems = new Problems();
  const address = draft.address
    ? problems.read("address", () => parseAddress(draft.address))
    : undefined;
  return (
    <Form
      form={form}
      problems={problems.byField}
      onSubmit={() => router.push(address ? `/portfolio?address=${address}` : "/portfolio")}
      className="w-full sm:w-96"
    >
      <div className="grid grid-cols-[1fr_auto] items-start gap-2">
        <AddressField name="address" label="Look up an address" />
        <Button type="submit" className="mt-6">
          View
        </Button>
      </div>
    </Form>
  );
}

function Holdings({ account }: { account: Address }): ReactNode {
  const [page, setPage] = useState(0);
  const positions = useIndexQuery(["positions", account, page], async (today, client) => {
    const { items, total } = await fetchPositions(account, today, page);
    return { items: await readStates(client, account, items), total };
  });
  const empty = (
    <Empty title="This account holds nothing yet">
      Positions show here once they are issued or sent to it.
      <ButtonLink href="/" className="text-ink">
        Browse assets
      </ButtonLink>
    </Empty>
  );
  return (
    <Section title="Holdings">
      <Indexed query={positions} empty={empty} skeleton="h-60">
        {({ items, total }) => (
          <>
            <KeptHoldingsTable owner={account} holdings={items} />
            <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
          </>
        )}
      </Indexed>
    </Section>
  );
}
