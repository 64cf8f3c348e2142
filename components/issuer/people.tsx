import { type ReactNode, useState } from "react";
import { type Address, zeroAddress } from "viem";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { AddressField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Account, HexValue } from "@/components/ui/values";
import { acceptAdmin, proposeAdmin, setAgent } from "@/lib/chain/actions/issuer-admin";
import type { Action } from "@/lib/chain/flow/action";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchAgents, fetchInvitations } from "@/lib/index/client";
import { parseAddress } from "@/lib/input/address";
import { Problems } from "@/lib/input/problems";
import { type IssuerTabProps, Setting } from "./setting";

export function People({
  issuer,
  settings: { admin, pendingAdmin },
  isAdmin,
}: IssuerTabProps): ReactNode {
  const start = useTransaction();
  const agents = useIndexQuery(["agents", issuer.address], async () => {
    const items = await fetchAgents(issuer.address);
    return { items, total: items.length };
  });
  return (
    <div className="flex flex-col gap-9">
      <Section title="Admin">
        <Setting
          action={
            isAdmin && (
              <AskAccount title="Hand over" action={(account) => proposeAdmin(issuer, account)} />
            )
          }
        >
          <Account address={admin} /> appoints agents, puts the investor list in force, and gets
          resale fees.
        </Setting>
        {pendingAdmin !== zeroAddress && (
          <Setting
            action={
              isAdmin && (
                <Button size="small" onClick={() => start(proposeAdmin(issuer, zeroAddress))}>
                  Withdraw
                </Button>
              )
            }
          >
            <Account address={pendingAdmin} /> is proposed as the new admin, and has yet to accept
            on this page.
          </Setting>
        )}
      </Section>
      <Section
        title="Agents"
        aside={
          isAdmin && (
            <AskAccount
              title="Appoint an agent"
              action={(account) => setAgent(issuer, account, true)}
            />
          )
        }
      >
        <Indexed
          query={agents}
          empty={
            <Empty title="There are no agents">
              An agent can issue and service assets, and use the controls.
            </Empty>
          }
        >
          {({ items }) => (
            <Table
              label="Agents"
              rows={items}
              rowKey={({ account }) => account}
              columns={[
                { name: "Agent", cell: ({ account }) => <Account address={account} /> },
                {
                  name: "Actions",
                  right: true,
                  unnamed: true,
                  cell: ({ account }) =>
                    isAdmin && (
                      <Button size="small" onClick={() => start(setAgent(issuer, account, false))}>
                        Dismiss
                      </Button>
                    ),
                },
              ]}
            />
          )}
        </Indexed>
      </Section>
    </div>
  );
}

/** The second step of a hand-over. */
export function Invitations({ account }: { account: Address }): ReactNode {
  const start = useTransaction();
  return useIndexQuery(["invitations", account], () => fetchInvitations(account)).data?.items.map(
    (issuer) => (
      <Setting
        key={issuer.address}
        action={
          <Button look="primary" onClick={() => start(acceptAdmin(issuer))}>
            Accept
          </Button>
        }
      >
        You are proposed as the admin of <bdi>{issuer.name}</bdi>, at{" "}
        <HexValue value={issuer.address} name="issuer's address" />
      </Setting>
    ),
  );
}

function AskAccount({
  title,
  action,
}: {
  title: string;
  action: (account: Address) => Action;
}): ReactNode {
  const [open, setOpen] = useState(false);
  const [draft, form] = useDraft(() => ({ account: "" }));
  const problems = new Problems();
  const account = problems.read("account", () => parseAddress(draft.account));
  function close(): void {
    setOpen(false);
    form.reset();
  }
  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        {title}
      </Button>
      {open && (
        <ActionDialog
          {...{ title, form, problems }}
          onClose={close}
          action={account && action(account)}
        >
          <AddressField name="account" label="Account" />
        </ActionDialog>
      )}
    </>
  );
}
