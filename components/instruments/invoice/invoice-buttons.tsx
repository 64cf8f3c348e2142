import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import type { AssetRef } from "@/lib/assets";
import { acknowledgeInvoice, cancelInvoice } from "@/lib/instruments/invoice/actions";
import type { Asset } from "@/lib/chain/asset";
import type { InvoiceTerms } from "@/lib/chain/client";
import { assetHref, INSTRUMENTS } from "@/lib/instruments";
import { sum } from "@/lib/finance/money";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { useRoles } from "@/lib/hooks/servicing";
import { canBeCredited, type Owing } from "@/lib/instruments/invoice/owing";

const CreditDialog = dynamic(async () => (await import("./credit-dialog")).CreditDialog, {
  ssr: false,
});

export function InvoiceButtons({
  asset,
  terms,
  acknowledged,
  owing: { debtorOwes, lateOwed },
}: {
  asset: Asset;
  terms: InvoiceTerms;
  acknowledged: boolean;
  owing: Owing;
}): ReactNode {
  const { address } = useAccount();
  const start = useTransaction();
  const roles = useRoles(asset);
  const [crediting, setCrediting] = useState(false);
  const { data: holdings = [] } = useChainQueryOf(
    ["holdings", asset.book, asset.id],
    address,
    (client, account) => INSTRUMENTS.invoice.readHoldings(client, asset, account),
  );
  if (asset.standing.dueDate === 0) return null;
  return (
    <>
      {address === terms.debtor && !acknowledged && (
        <Button onClick={() => start(acknowledgeInvoice(asset))}>Acknowledge</Button>
      )}
      {roles.length > 0 && debtorOwes > 0n && <PayLinkButton invoice={asset} />}
      {roles.includes("issuing") && debtorOwes > lateOwed && canBeCredited(asset) && (
        <Button onClick={() => setCrediting(true)}>Add a credit note</Button>
      )}
      {crediting && (
        <CreditDialog
          invoice={asset}
          {...{ debtorOwes, lateOwed }}
          onClose={() => setCrediting(false)}
        />
      )}
      {roles.includes("issuing") && sum(holdings.map(({ units }) => units)) === asset.supply && (
        <Button onClick={() => start(cancelInvoice(asset))}>Cancel the invoice</Button>
      )}
    </>
  );
}

/** Copies a link that takes the debtor straight to paying. If the browser will not, it shows the link. */
export function PayLinkButton({ invoice, size }: { invoice: AssetRef; size?: "small" }): ReactNode {
  const [outcome, setOutcome] = useState<{ copied: boolean; link: string } | null>(null);
  function copy(): void {
    const link = `${location.origin}${assetHref(invoice)}?pay`;
    navigator.clipboard.writeText(link).then(
      () => setOutcome({ copied: true, link }),
      () => setOutcome({ copied: false, link }),
    );
  }
  if (outcome?.copied === false)
    return <span className="text-sm wrap-anywhere select-all">{outcome.link}</span>;
  return (
    <Button size={size} aria-live="polite" onClick={copy} onBlur={() => setOutcome(null)}>
      {outcome ? "The payment link is copied" : "Copy the debtor's payment link"}
    </Button>
  );
}
