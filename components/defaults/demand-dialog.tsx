import type { ReactNode } from "react";
import type { HoldingDialogProps } from "@/components/holding/holding-action";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { useDraft } from "@/components/ui/form";
import { currencyOf } from "@/lib/config";
import { setDemand } from "@/lib/defaults/demand";
import { readDefaultState } from "@/lib/defaults/reads";
import { formatMoney } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import { amountText, parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { DemandProgress } from "./demand-progress";

const LIMIT = "You can demand repayment of";

export function DemandDialog({ chosen: [holding], onClose }: HoldingDialogProps): ReactNode {
  const { demandable = 0n, demanded = 0n } = holding;
  const currency = currencyOf(useAppConfig(), holding);
  const state = useChainQuery(
    ["default", holding.book, holding.id],
    async (client) => (await readDefaultState(client, holding)) ?? null,
  ).data;
  const [draft, form] = useDraft(() => ({ face: amountText(demandable, currency.decimals) }));
  const problems = new Problems();
  const units = problems.read("face", () =>
    parseAmountUpTo(draft.face, currency, demandable, LIMIT),
  );
  return (
    <ActionDialog
      title="Demand repayment"
      description="Once holders of 25% of the units demand it, all principal and accrued interest fall due. Until then the units that you name are locked."
      {...{ form, problems, onClose }}
      action={units === undefined ? undefined : setDemand({ ...holding, units })}
    >
      {state && <DemandProgress state={state} of={holding} />}
      <AmountField
        name="face"
        label={holding.hasTable ? "Original face" : "Face"}
        currency={currency}
        most={demandable}
        limit={LIMIT}
        hint={demanded > 0n && `It replaces your demand of ${formatMoney(demanded, currency)}.`}
      />
    </ActionDialog>
  );
}
