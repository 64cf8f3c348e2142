import { type ReactNode, useState } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { type FactRow, Facts } from "@/components/ui/layout";
import { CopyButton, HexValue } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { useAppConfig } from "@/lib/hooks/config";
import { debtorHref, type Deposit } from "@/lib/instruments/invoice/collecting/deposit";
import { formatReference, referenceOf } from "@/lib/instruments/invoice/collecting/reference";
import { RecoverDialog } from "./recover-dialog";

interface WaysDialogProps {
  asset: Asset;
  deposit: Deposit;
  /** Whether the debtor still owes anything. */
  isOpen: boolean;
  isTreasury: boolean;
  onClose: () => void;
}

/** An invoice's payment reference and deposit address. */
export function WaysDialog(props: WaysDialogProps): ReactNode {
  const { asset, deposit, isOpen, isTreasury, onClose } = props;
  const reference = referenceOf(useAppConfig().deployment.chainId, asset);
  const [recovering, setRecovering] = useState(false);
  if (recovering) return <RecoverDialog asset={asset} onClose={onClose} />;
  const byBank: FactRow = [
    "Payment reference",
    <span key="reference">
      {formatReference(reference)}
      <CopyButton text={reference} label="Copy the payment reference" />
    </span>,
  ];
  const byTransfer: FactRow = [
    "Deposit address",
    <HexValue key="deposit" value={deposit.address} name="deposit address" />,
  ];
  return (
    <Dialog
      title={isOpen ? "Ways to pay" : "Deposit address"}
      description={
        isOpen
          ? "By bank, the debtor quotes the reference and pays the issuer, who passes it on. By token transfer, it pays the deposit address, where the issuer cannot take what the invoice is owed."
          : "The debtor owes nothing more. Whatever still arrives here can be recovered, to be refunded."
      }
      onClose={onClose}
    >
      <Facts rows={isOpen ? [byBank, byTransfer] : [byTransfer]} />
      <DialogActions>
        {isTreasury && <Button onClick={() => setRecovering(true)}>Recover a deposit</Button>}
        {isOpen && (
          <ButtonLink look="primary" href={debtorHref(asset)} prefetch={false}>
            The debtor&apos;s page
          </ButtonLink>
        )}
      </DialogActions>
    </Dialog>
  );
}
