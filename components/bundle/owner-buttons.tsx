import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { takeOut } from "@/lib/bundle/empty";
import type { Bundle } from "@/lib/bundle/reads";
import { useOwnIssuers } from "@/lib/hooks/issuers";

const DIALOGS = {
  "Add positions": dynamic(async () => (await import("./add-dialog")).AddDialog, { ssr: false }),
  "Add cash": dynamic(async () => (await import("./dialogs")).CashDialog, { ssr: false }),
  Pledge: dynamic(async () => (await import("./dialogs")).PledgeDialog, { ssr: false }),
  "Send it whole": dynamic(async () => (await import("./dialogs")).SendDialog, { ssr: false }),
};

export function OwnerButtons({ bundle }: { bundle: Bundle }): ReactNode {
  const start = useTransaction();
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const isIssuer = useOwnIssuers().issuer !== undefined;
  const { pledge, opened, cash, contents } = bundle;
  const opener = (name: keyof typeof DIALOGS): ReactNode => (
    <Button onClick={() => setOpen(name)}>{name}</Button>
  );
  const Dialog = open && DIALOGS[open];
  return (
    <>
      {opener("Add positions")}
      {opener("Add cash")}
      {!pledge && (
        <>
          {isIssuer && !opened && opener("Pledge")}
          {opener("Send it whole")}
          {cash.length > 0 && (
            <Button onClick={() => start(takeOut(bundle, { lots: [], cash: true }))}>
              Take out the cash
            </Button>
          )}
          {contents.length > 0 && (
            <Button onClick={() => start(takeOut(bundle, { lots: "all", cash: true }))}>
              Empty it
            </Button>
          )}
        </>
      )}
      {Dialog && <Dialog bundle={bundle} onClose={() => setOpen(undefined)} />}
    </>
  );
}
