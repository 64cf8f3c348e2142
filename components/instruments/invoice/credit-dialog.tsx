import type { ReactNode } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import type { AssetLabel } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { parseOptionalText, TEXT_LIMITS } from "@/lib/input/text";
import { creditInvoice } from "@/lib/instruments/invoice/credit";

interface CreditDialogProps {
  invoice: AssetLabel;
  debtorOwes: bigint;
  /** The part of that which no credit can take off. */
  lateOwed: bigint;
  onClose: () => void;
}

export function CreditDialog({
  invoice,
  debtorOwes,
  lateOwed,
  onClose,
}: CreditDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), invoice);
  const [draft, form] = useDraft(() => ({ amount: "", number: "" }));
  const problems = new Problems();
  const amount = problems.read("amount", () =>
    parseAmountUpTo(
      draft.amount,
      currency,
      debtorOwes - lateOwed,
      `All that the debtor owes${lateOwed > 0n ? ", late interest aside," : ""} is`,
    ),
  );
  const number = problems.read("number", () => parseOptionalText(draft.number, TEXT_LIMITS.number));
  return (
    <ActionDialog
      title={`Credit ${invoice.title}`}
      description="The debtor will owe this much less. It comes off the most junior tranche first. Unless you hold all of a tranche, you pay its holders their loss now."
      {...{ form, problems, onClose }}
      action={creditInvoice(invoice, amount ?? 0n, number ?? "")}
    >
      <AmountField name="amount" label="Amount to credit" currency={currency} />
      <TextField
        name="number"
        label="Credit note number (optional)"
        hint="With it, the same note cannot be applied twice, by hand or from a file."
      />
    </ActionDialog>
  );
}
