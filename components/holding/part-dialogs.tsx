import type { ReactNode } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { useDraft } from "@/components/ui/form";
import { retire } from "@/lib/chain/actions/debts";
import { tender } from "@/lib/chain/actions/options";
import type { Holding } from "@/lib/chain/actions/send";
import type { Action } from "@/lib/chain/flow/action";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import type { HoldingDialogProps } from "./actions";
import { AmountField } from "./amount-field";

export function TenderDialog(props: HoldingDialogProps): ReactNode {
  return (
    <PartDialog
      {...props}
      title="Tender bonds"
      description="Hand any part of your holding back to the issuer on the put date."
      action={tender}
    />
  );
}

export function RetireDialog(props: HoldingDialogProps): ReactNode {
  return (
    <PartDialog
      {...props}
      title="Retire your own units"
      description="Give up units that you have not sold, so that you need not pay yourself for them."
      action={(part) => retire([part])}
    />
  );
}

/** Asks for a part of one position. */
function PartDialog({
  chosen: [holding],
  action,
  onClose,
  title,
  description,
}: HoldingDialogProps & {
  title: string;
  description: string;
  action: (part: Holding) => Action;
}): ReactNode {
  const currency = currencyOf(useAppConfig(), holding);
  const [draft, form] = useDraft(() => ({ face: "" }));
  const problems = new Problems();
  const units =
    problems.read("face", () =>
      parseAmountUpTo(draft.face, currency, holding.movable, "You can use"),
    ) ?? 0n;
  return (
    <ActionDialog
      {...{ title, description, form, problems, onClose }}
      action={action({ ...holding, units })}
    >
      <AmountField
        name="face"
        label="Face"
        currency={currency}
        most={holding.movable}
        limit="You can use"
      />
    </ActionDialog>
  );
}
