import type { ReactNode } from "react";
import type { HoldingDialogProps } from "@/components/holding/holding-action";
import { MoreTerms } from "@/components/issue/more-terms";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { AddressField, NumberField, ParagraphField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { currencyOf } from "@/lib/config";
import { formatMoney } from "@/lib/finance/money";
import { useDefaultLot } from "@/lib/hooks/asset";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { INLINE_TEXT_LIMIT } from "@/lib/input/document";
import { Problems } from "@/lib/input/problems";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";
import { checkOffering, offeringDraft } from "@/lib/offering/form";
import { openOffering } from "@/lib/offering/open";
import { DocumentFields } from "./document-fields";

export function OpenDialog({ chosen: [asset], onClose }: HoldingDialogProps): ReactNode {
  const config = useAppConfig();
  const [unit, currency] = [unitOf(config, asset), currencyOf(config, asset)];
  const defaultLot = useDefaultLot(asset);
  const context = { asset, unit, currency, defaultLot: defaultLot ?? 1n, today: useToday() };
  const [draft, form] = useDraft(() => offeringDraft(context));
  const problems = new Problems();
  const offering = checkOffering(draft, context, problems);
  const all = formatMoney(asset.supply, unit);

  return (
    <ActionDialog
      title="Open an offering"
      description={`Investors subscribe for up to ${all} of ${asset.title}. You are paid if the minimum is met, and otherwise they are refunded.`}
      {...{ form, problems, onClose }}
      action={defaultLot === undefined ? undefined : openOffering(asset, offering)}
    >
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <AmountField
          name="minimum"
          label="Minimum"
          currency={unit}
          hint="The least that must be sold."
          wide
        />
        {INSTRUMENTS[asset.kind].unit ? (
          <AmountField name="price" label="Price" currency={currency} hint="For one share." />
        ) : (
          <NumberField
            name="price"
            label="Price"
            suffix="%"
            hint={`In percent of ${asset.hasTable ? "original face" : "face"}.`}
          />
        )}
        <TextField name="lastDay" label="Last day" type="date" hint="It ends at midnight UTC." />
        <ParagraphField
          name="pitch"
          label="Pitch (optional)"
          hint={`What the money is for, in up to ${INLINE_TEXT_LIMIT} characters. It is public.`}
          wide
        />
        <MoreTerms>
          <AmountField
            name="maximum"
            label="Maximum"
            currency={unit}
            hint={`If empty, all ${all}.`}
            wide
          />
          <AmountField
            name="least"
            label="Least for one investor"
            currency={unit}
            hint={context.defaultLot > 1n && `If empty, ${formatMoney(context.defaultLot, unit)}.`}
          />
          <AmountField name="most" label="Most for one investor" currency={unit} />
          <AddressField name="arranger" label="Arranger" />
          <NumberField
            name="fee"
            label="Arranger's fee"
            suffix="%"
            hint="Up to 5% of the proceeds, paid only if it closes."
          />
          <DocumentFields />
        </MoreTerms>
      </div>
    </ActionDialog>
  );
}
