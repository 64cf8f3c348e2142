import dynamic from "next/dynamic";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { InvoiceImport } from "@/components/import/invoice-import";
import { NoteForm } from "@/components/instruments/note/note-form";
import { StartContext, useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Units } from "@/components/ui/values";
import { addPositions, makeBundle } from "@/lib/bundle/fill";
import { pledgeBundle } from "@/lib/bundle/pledge";
import { type Pool, seniorNoteFor } from "@/lib/bundle/pool";
import { MAX_POSITIONS } from "@/lib/bundle/reads";
import { bundleHref, bundleName, type BundleRef } from "@/lib/bundle/security";
import type { IssuerRef } from "@/lib/chain/actions/issuing";
import type { Action } from "@/lib/chain/flow/action";
import { readStates } from "@/lib/chain/holdings";
import type { FormContext } from "@/lib/forms/common";
import { useBundle } from "@/lib/hooks/bundles";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { assetHref } from "@/lib/instruments";
import { PositionPicker, usePicks } from "./position-picker";

const OpenDialog = dynamic(
  async () => (await import("@/components/offering/open-dialog")).OpenDialog,
  { ssr: false },
);

export interface StepProps {
  pool: Pool;
  account: Address;
  issuer: IssuerRef;
}

export function ImportStep({ issuer }: StepProps): ReactNode {
  return (
    <Staying>
      <Lead>
        They are issued as Bearer, so that you cannot take them back out of the pledge. Invoices
        that you could take back would count for nothing.
      </Lead>
      <InvoiceImport context={useFormContext()} issuer={issuer} forPool>
        {null}
      </InvoiceImport>
    </Staying>
  );
}

export function BundleStep({ pool: { loose, into } }: StepProps): ReactNode {
  const start = useTransaction();
  const picks = usePicks(loose, MAX_POSITIONS - (into?.positions ?? 0), true);
  const { chosen } = picks;
  if (loose.length === 0)
    return <Empty title="No invoices are left to bundle">Import more to add them.</Empty>;
  return (
    <>
      <Lead>Choose the invoices that will stand behind the note.</Lead>
      <PositionPicker picks={picks} />
      <Button
        look="primary"
        className="self-start"
        disabled={chosen.length === 0}
        onClick={() => start(staying(into ? addPositions(into, chosen) : makeBundle(chosen)))}
      >
        Review and bundle {chosen.length}
      </Button>
    </>
  );
}

export function IssueStep({ pool: { bundle }, issuer }: StepProps): ReactNode {
  if (!bundle || bundle.debtBook)
    return <Empty title="This pool has its note">Import more invoices to start another.</Empty>;
  return <SeniorNote bundle={bundle} issuer={issuer} />;
}

function SeniorNote({ bundle, issuer }: { bundle: BundleRef; issuer: IssuerRef }): ReactNode {
  const context = useFormContext();
  return (
    <Staying>
      <Lead>
        The form suggests 80% of what <BundleLink bundle={bundle} /> is owed, due after its last
        invoice. Name no holders: the offering sells the note.
      </Lead>
      <Loaded query={useBundle(bundle)} skeleton="h-96">
        {(found) => (
          <NoteForm {...{ context, issuer }} preset={seniorNoteFor(found, context.today)} />
        )}
      </Loaded>
    </Staying>
  );
}

export function PledgeStep({ pool: { bundle, notes } }: StepProps): ReactNode {
  const start = useTransaction();
  if (!bundle || bundle.debtBook)
    return <Empty title="The bundle is pledged">It comes back once the note is paid.</Empty>;
  return (
    <>
      <Lead>
        Pledge <BundleLink bundle={bundle} /> to its note. If that is not listed, go back a step and
        issue it.
      </Lead>
      <Table
        label="Notes to secure"
        rows={notes}
        rowKey={(note) => assetHref(note)}
        columns={[
          { name: "Note", cell: ({ title }) => title },
          { name: "Face", right: true, cell: (note) => <Units units={note.supply} of={note} /> },
          {
            name: "Actions",
            right: true,
            unnamed: true,
            cell: (note) => (
              <Button
                look="primary"
                size="small"
                aria-label={`Pledge to ${note.title}`}
                onClick={() => start(staying(pledgeBundle(bundle, note)))}
              >
                Pledge
              </Button>
            ),
          },
        ]}
      />
    </>
  );
}

export function OfferStep({ pool: { bundle, secured }, account }: StepProps): ReactNode {
  const [open, setOpen] = useState(false);
  const { data: rows = [] } = useChainQuery(["pool note", account, secured], (client) =>
    readStates(client, account, secured),
  );
  const [first] = rows;
  if (!bundle) return null;
  if (secured.length === 0)
    return (
      <Notice>
        This pool is done: <BundleLink bundle={bundle} /> secures {bundle.debtTitle}, which is on
        offer or sold. To start another, choose the first step above.
      </Notice>
    );
  return (
    <>
      <Lead>
        <BundleLink bundle={bundle} /> secures {bundle.debtTitle}. Investors see its contents and
        its cover on the offering&apos;s page.
      </Lead>
      <Button look="primary" className="self-start" disabled={!first} onClick={() => setOpen(true)}>
        Open an offering
      </Button>
      {open && first && (
        <OpenDialog
          owner={account}
          chosen={[first]}
          holdings={rows}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

function useFormContext(): FormContext {
  return { currencies: useAppConfig().deployment.currencies, today: useToday() };
}

/** The same action, whose end offers no way off this page. */
function staying(action: Action): Action {
  return {
    ...action,
    plan: async (context) => ({ ...(await action.plan(context)), resultHref: undefined }),
  };
}

function Staying({ children }: { children: ReactNode }): ReactNode {
  const start = useTransaction();
  return (
    <StartContext value={(action, onDone) => start(staying(action), onDone)}>
      {children}
    </StartContext>
  );
}

function Lead({ children }: { children: ReactNode }): ReactNode {
  return <p className="max-w-3xl text-muted">{children}</p>;
}

function BundleLink({ bundle }: { bundle: BundleRef }): ReactNode {
  return (
    <Link href={bundleHref(bundle)} prefetch={false} className="link">
      {bundleName(bundle)}
    </Link>
  );
}
