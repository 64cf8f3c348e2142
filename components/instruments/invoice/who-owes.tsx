import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { type FactRow, Facts, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Money, StatusBadge } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { formatDay } from "@/lib/finance/day";
import { type Advance, seniorOwed } from "@/lib/finance/fee";
import type { Status } from "@/lib/finance/status";
import { useRoles } from "@/lib/hooks/servicing";
import type { Owing } from "@/lib/instruments/invoice/owing";

const IssuerPayDialog = dynamic(async () => (await import("./issuer-pay-dialog")).IssuerPayDialog, {
  ssr: false,
});

interface WhoOwesProps {
  asset: Asset;
  owing: Owing;
  advance: Advance | undefined;
}

/** The debtor's side and the issuer's, for an invoice with a fee, recourse, late interest or a credit note. */
export function WhoOwes({ asset, owing, advance }: WhoOwesProps): ReactNode {
  const [paying, setPaying] = useState(false);
  const isAgent = useRoles(asset).length > 0;
  const { debtorOwes, issuerOwes, issuerDueDate } = owing;
  const row = (label: string, units: bigint, status?: Status): FactRow => [
    label,
    <span key={label}>
      {status && <StatusBadge status={status} />} <Money units={units} of={asset} />
    </span>,
  ];
  const ifAny = (label: string, units: bigint): FactRow[] =>
    units > 0n ? [row(label, units)] : [];
  const feeToCome = advance ? seniorOwed(advance, asset.maturity) - seniorOwed(advance) : 0n;
  return (
    <Section title="Who owes what">
      <IssuerNotice {...{ asset, owing }} />
      <Facts
        className="panel px-4 py-1"
        rows={[
          row("The debtor owes", debtorOwes, owing.debtorStatus),
          ...ifAny("Late interest in that", owing.lateOwed),
          ...(issuerOwes > 0n ? [row("The issuer owes", issuerOwes, owing.issuerStatus)] : []),
          ...ifAny("Credited", owing.credited),
          ...(advance ? [row("Fee so far", owing.fee)] : []),
          ...ifAny("Fee paid", owing.feePaid),
          ...ifAny("Further fee by the due date", feeToCome),
          ...ifAny("The issuer gets back, when the debtor pays", owing.recoverable),
        ]}
      />
      {issuerOwes === 0n && issuerDueDate > 0 && (
        <p className="text-sm text-muted">
          From {formatDay(issuerDueDate)}, the issuer owes tranche 1 whatever is unpaid.
        </p>
      )}
      {isAgent && issuerOwes > 0n && (
        <Button look="primary" className="self-start" onClick={() => setPaying(true)}>
          Pay what the issuer owes
        </Button>
      )}
      {paying && (
        <IssuerPayDialog invoice={asset} issuerOwes={issuerOwes} onClose={() => setPaying(false)} />
      )}
    </Section>
  );
}

/** The page's status is the debtor's until the debtor has paid. This says where the issuer stands. */
function IssuerNotice({ asset, owing }: Omit<WhoOwesProps, "advance">): ReactNode {
  const { issuerStatus, issuerDueDate, issuerOwes, debtorOwes, recoverable } = owing;
  if (issuerOwes === 0n)
    return (
      recoverable > 0n && <Notice>The issuer has paid tranche 1 in the debtor&apos;s place.</Notice>
    );
  if (issuerStatus === "active")
    return (
      <Notice>
        After its credit notes, the invoice no longer covers the fee. The issuer owes the rest.
      </Notice>
    );
  const defaultDate = formatDay(issuerDueDate + asset.graceDays + 1);
  const debtor = debtorOwes === 0n ? "The debtor has paid in full. " : "";
  const debt = `has owed tranche 1 since ${formatDay(issuerDueDate)}`;
  return issuerStatus === "defaulted" ? (
    <Notice tone="bad">{`${debtor}The issuer ${debt}, and is in default since ${defaultDate}.`}</Notice>
  ) : (
    <Notice tone="warn">{`${debtor}The issuer ${debt}. Unless it pays, it is in default from ${defaultDate}.`}</Notice>
  );
}
