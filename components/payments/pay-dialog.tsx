import { type ReactNode, useState } from "react";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { Button } from "@/components/ui/button";
import { AmountField } from "@/components/ui/amount-field";
import { useDraft } from "@/components/ui/form";
import { pay } from "@/lib/chain/actions/pay";
import type { AssetLabel } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/instruments";
import { dateReachedBy, type Payment, unpaidThrough } from "@/lib/chain/payments";
import { currencyOf } from "@/lib/config";
import { type Day, formatDay } from "@/lib/finance/day";
import { formatMoney } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { amountText, parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { RetireOffer } from "./retire-offer";
import { LateCost } from "@/components/defaults/late-cost";

interface PayDialogProps {
  asset: AssetLabel;
  payments: readonly Payment[];
  /** The date to pay up to at first. Otherwise it offers what is due, or else the next payment. */
  through?: Day;
  onClose: () => void;
}

export function PayDialog({ asset, payments, through, onClose }: PayDialogProps): ReactNode {
  const currency = currencyOf(useAppConfig(), asset);
  const today = useToday();
  const { debt } = INSTRUMENTS[asset.kind];
  const next = payments.find(({ date, unpaid }) => date > today && unpaid > 0n)?.date ?? today;
  // What the amount was chosen from. If another pays meanwhile, it must not run on into later dates.
  const [seen, setSeen] = useState(payments);
  const [left, leftThen] = [unpaidThrough(payments, Infinity), unpaidThrough(seen, Infinity)];
  const most = left > leftThen ? left : leftThen;
  const isEstimate = (day: Day): boolean =>
    payments.some(({ date, estimate }) => estimate && date <= day);
  const offers = [
    { label: "Due now", day: today },
    { label: `Through ${formatDay(next)}`, day: next },
    { label: "Everything", day: Infinity },
  ]
    .map(({ label, day }) => ({
      label: isEstimate(day) ? `${label}, estimated` : label,
      amount: unpaidThrough(payments, day),
    }))
    .filter(({ amount }, index, all) => amount > 0n && amount !== all[index - 1]?.amount);
  const first =
    through === undefined ? (offers[0]?.amount ?? 0n) : unpaidThrough(payments, through);
  const [draft, form] = useDraft(() => ({ amount: amountText(first, currency.decimals) }));

  const problems = new Problems();
  const amount =
    problems.read("amount", () =>
      parseAmountUpTo(draft.amount, currency, most, "All that is left to pay is"),
    ) ?? 0n;

  return (
    <ActionDialog
      title={`Pay ${asset.title}`}
      description={`This pays the holders, and buys you nothing. ${
        debt
          ? "Cash goes to the oldest date first. What is paid early waits for its date."
          : "You can pay in parts. They get the cash at once, senior tranche first."
      }`}
      {...{ form, problems, onClose }}
      action={pay(asset, amount, dateReachedBy(seen, amount))}
    >
      {unpaidThrough(payments, today) > 0n && <LateCost asset={asset} />}
      <AmountField name="amount" label="Amount" currency={currency} />
      <div className="flex flex-wrap gap-2">
        {offers.map((offer) => (
          <Button
            key={offer.label}
            size="small"
            className="max-w-full font-normal"
            onClick={() => {
              setSeen(payments);
              form.setValue("amount", amountText(offer.amount, currency.decimals));
            }}
          >
            {offer.label}: {formatMoney(offer.amount, currency)}
          </Button>
        ))}
      </div>
      {debt && <RetireOffer asset={asset} onRetired={onClose} />}
    </ActionDialog>
  );
}
