import type { ReactNode } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { useDraft } from "@/components/ui/form";
import type { AssetLabel } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { amountText, parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { payAsIssuer } from "@/lib/instruments/invoice/recourse";

interface IssuerPayDialogProps {
  invoice: AssetLabel;
  issuerOwes: bigint;
  onClose: () => void;
}

export function IssuerPayDialog({ invoice, issuerOwes, onClose }: IssuerPayDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), invoice);
  const [draft, form] = useDraft(() => ({ amount: amountText(issuerOwes, currency.decimals) }));
  const problems = new Problems();
  const amount = problems.read("amount", () =>
    parseAmountUpTo(draft.amount, currency, issuerOwes, "All that the issuer owes is"),
  );
  return (
    <ActionDialog
      title={`Pay what you owe on ${invoice.title}`}
      description="You can pay in parts. The holders of tranche 1 get the cash at once."
      {...{ form, problems, onClose }}
      action={payAsIssuer(invoice, amount ?? 0n)}
    >
      <AmountField name="amount" label="Amount" currency={currency} />
    </ActionDialog>
  );
}
