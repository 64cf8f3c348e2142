import dynamic from "next/dynamic";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { type FactRow, Figures, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Money } from "@/components/ui/values";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { claim } from "@/lib/chain/actions/claim";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/instruments";
import { readClaimable } from "@/lib/chain/claimable";
import { unpaidThrough } from "@/lib/chain/payments";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { usePayments } from "@/lib/hooks/servicing";
import { ClaimElsewhere } from "./claim-elsewhere";
import { PayDialog } from "./pay-dialog";
import { LATE } from "@/lib/finance/status";

const DefaultNotice = dynamic(
  async () => (await import("@/components/defaults/default-notice")).DefaultNotice,
  { ssr: false },
);

/** Where an asset's payments stand, and what the viewer can do about them. `children` are its instrument's own buttons. */
export function Servicing({ asset, children }: { asset: Asset; children: ReactNode }): ReactNode {
  const { address } = useAccount();
  const start = useTransaction();
  // A link with `?pay` takes a debtor straight to paying.
  const [paying, setPaying] = useState(useSearchParams().has("pay"));
  const payments = usePayments(asset).data;
  const claimable =
    useChainQueryOf(["claimable", asset.book, asset.id], address, (client, holder) =>
      readClaimable(client, asset, holder),
    ).data ?? 0n;
  const payable = payments !== undefined && unpaidThrough(payments, Infinity) > 0n;

  const { paid, due, reserve } = asset.standing;
  const money = (label: string, units: bigint): FactRow => [
    label,
    <Money key={label} units={units} of={asset} />,
  ];
  const owed = [
    money("Due now", due),
    INSTRUMENTS[asset.kind].debt
      ? money("Funded ahead", reserve)
      : money("Left to pay", unpaidThrough(payments ?? [], Infinity)),
  ];
  const figures = [
    money("Paid so far", paid),
    ...(asset.maturity ? owed : []),
    ...(claimable > 0n ? [money("Yours to claim", claimable)] : []),
  ];

  return (
    <Section title="Payments">
      {LATE.includes(asset.standing.status) && <DefaultNotice asset={asset} />}
      <Figures rows={figures} />
      <div className="flex flex-wrap gap-2 empty:hidden">
        {address && claimable > 0n && (
          <Button look="primary" onClick={() => start(claim(address, [asset]))}>
            Claim
          </Button>
        )}
        {address && payable && <Button onClick={() => setPaying(true)}>Pay</Button>}
        {children}
        {address && claimable > 0n && <ClaimElsewhere assets={[asset]} />}
      </div>
      {paying && payable && address && (
        <PayDialog asset={asset} payments={payments} onClose={() => setPaying(false)} />
      )}
    </Section>
  );
}

/** At the top of the page, for whoever followed a link to pay and cannot yet. */
export function PayPrompt({ asset }: { asset: Asset }): ReactNode {
  const { address } = useAccount();
  const [asked] = useState(useSearchParams().has("pay"));
  if (!asked) return null;
  if (asset.standing.dueDate === 0) return <Notice>Nothing is left to pay on this.</Notice>;
  if (address) return null;
  return (
    <div className="panel flex flex-wrap items-center justify-between gap-3 px-4 py-3">
      <p>To pay this, connect the wallet that you will pay from.</p>
      <ConnectButton />
    </div>
  );
}
