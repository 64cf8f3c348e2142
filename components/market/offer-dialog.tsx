import type { ReactNode } from "react";
import { WhoMayHold } from "@/components/admission/who-may-hold";
import { AmountField } from "@/components/ui/amount-field";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AddressField, NumberField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import type { AssetLabel } from "@/lib/chain/asset";
import type { Action } from "@/lib/chain/flow/action";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";
import { type Offer, priceBasisOf } from "@/lib/chain/market";
import { currencyOf } from "@/lib/config";
import { formatMoney } from "@/lib/finance/money";
import { checkOffer, type OfferContext, offerDraft } from "@/lib/forms/offer";
import { useDefaultLot } from "@/lib/hooks/asset";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { Problems } from "@/lib/input/problems";

interface OfferDialogProps {
  title: string;
  asset: AssetLabel;
  most: bigint;
  /** The listing's present offer, when it is being changed. */
  offer?: Offer;
  action: (offer: Offer) => Action;
  onClose: () => void;
  /** Above the fields. */
  children?: ReactNode;
}

export function OfferDialog({
  title,
  asset,
  most,
  offer,
  action,
  onClose,
  children,
}: OfferDialogProps): ReactNode {
  const config = useAppConfig();
  const instrument = INSTRUMENTS[asset.kind];
  const defaultLot = useDefaultLot(asset);
  const context: OfferContext = {
    unit: unitOf(config, asset),
    priceCurrency: instrument.unit && currencyOf(config, asset),
    defaultLot: defaultLot ?? 1n,
    today: useToday(),
    most,
  };
  const [draft, form] = useDraft(() => offerDraft(context, offer));
  const problems = new Problems();
  const checked = checkOffer(draft, context, problems);
  const price = {
    name: "price",
    label: "Price",
    hint: `In ${context.priceCurrency?.symbol ?? "percent"} ${priceBasisOf(asset)}.`,
  };

  return (
    <ActionDialog
      description="Buyers can take any part of it, down to the minimum lot."
      {...{ title, form, problems, onClose }}
      action={defaultLot === undefined ? undefined : action(checked)}
    >
      <WhoMayHold asset={asset} />
      {children}
      <AmountField
        name="units"
        label={asset.hasTable ? "Original face for sale" : "For sale"}
        currency={context.unit}
        most={most}
        limit="You can offer"
      />
      <div className="grid items-start gap-4 sm:grid-cols-2">
        {context.priceCurrency ? (
          <AmountField {...price} currency={context.priceCurrency} />
        ) : (
          <NumberField {...price} suffix="%" />
        )}
        <AmountField
          name="minLot"
          label="Minimum lot (optional)"
          currency={context.unit}
          hint={
            context.defaultLot > 1n &&
            `If empty, one ${instrument.name.toLowerCase()}: ${formatMoney(context.defaultLot, context.unit)}.`
          }
        />
        <TextField name="expiry" label="Last day" type="date" />
        <AddressField name="buyer" label="Only buyer (optional)" />
      </div>
    </ActionDialog>
  );
}
