import type { ReactNode } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { useDraft } from "@/components/ui/form";
import type { Action } from "@/lib/chain/flow/action";
import { formatTimestamp } from "@/lib/finance/day";
import type { Unit } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { amountText } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { unitOf } from "@/lib/instruments";
import type { Escrowed } from "@/lib/offering/reads";
import { lastSecondToWithdraw } from "@/lib/offering/rules";

export interface WithdrawProps<Of extends Escrowed> {
  offering: Of;
  held: bigint;
  onClose: () => void;
}

interface UnitsDialogProps extends WithdrawProps<Escrowed> {
  /** What `held` is: "You have handed in". */
  limit: string;
  /** What withdrawing does, in a sentence. */
  effect: string;
  parse: (text: string, unit: Unit) => bigint;
  action: (units: bigint) => Action;
}

/** Asks how much to withdraw from an escrow. */
export function UnitsDialog({
  offering: { asset, terms },
  held,
  limit,
  effect,
  parse,
  action,
  onClose,
}: UnitsDialogProps): ReactNode {
  const unit = unitOf(useAppConfig(), asset);
  const [draft, form] = useDraft(() => ({ units: amountText(held, unit.decimals) }));
  const problems = new Problems();
  const units = problems.read("units", () => parse(draft.units, unit)) ?? held;
  return (
    <ActionDialog
      title={`Withdraw from ${asset.title}`}
      description={`${effect} You can do this until ${formatTimestamp(lastSecondToWithdraw(terms.deadline))}.`}
      {...{ form, problems, onClose }}
      action={action(units)}
    >
      <AmountField name="units" label="To withdraw" currency={unit} most={held} limit={limit} />
    </ActionDialog>
  );
}
