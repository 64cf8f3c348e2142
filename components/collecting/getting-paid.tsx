import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Asset } from "@/lib/chain/asset";
import { useRoles } from "@/lib/hooks/servicing";
import type { Deposit } from "@/lib/instruments/invoice/collecting/deposit";

const Arrived = dynamic(async () => (await import("./arrived")).Arrived, { ssr: false });
const WaysDialog = dynamic(async () => (await import("./ways-dialog")).WaysDialog, { ssr: false });

interface Props {
  asset: Asset;
  /** Undefined for a version that has none. */
  deposit: Deposit | undefined;
}

export function DepositNotice({ asset, deposit }: Props): ReactNode {
  if (!deposit || deposit.sweepable + deposit.excess === 0n) return null;
  return <Arrived asset={asset} deposit={deposit} />;
}

/** Leads to how the debtor pays without calling a contract. It goes after an invoice's buttons. */
export function GettingPaid({ asset, deposit }: Props): ReactNode {
  const isTreasury = useRoles(asset).includes("treasury");
  const [isShown, setShown] = useState(false);
  if (!deposit) return null;
  const isOpen = deposit.toSend + deposit.sweepable > 0n;
  return (
    <>
      {(isOpen || isTreasury) && (
        <Button look="quiet" onClick={() => setShown(true)}>
          {isOpen ? "Ways to pay" : "Deposit address"}
        </Button>
      )}
      {isOpen && (
        <p className="order-last w-full text-sm text-muted">
          If the debtor pays by bank, holders rely on the issuer to pass it on.
        </p>
      )}
      {isShown && (
        <WaysDialog {...{ asset, deposit, isOpen, isTreasury }} onClose={() => setShown(false)} />
      )}
    </>
  );
}
