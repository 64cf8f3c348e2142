import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { AmountField } from "@/components/ui/amount-field";
import { AddressField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { issueMore, withdrawSurplus } from "@/lib/chain/actions/debts";
import type { Asset } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { formatMoney } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useUnderOffer } from "@/lib/hooks/offerings";
import { useSecurity } from "@/lib/hooks/security";
import { useRoles } from "@/lib/hooks/servicing";
import { parseAddress } from "@/lib/input/address";
import { parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { useReadDebtBook } from "@/lib/chain/generated/hooks";
import { useShown } from "@/lib/hooks/shown";

/** An issuer's own buttons on a note or a bond. `room` is the face that can still be issued. */
export function DebtButtons({ asset, room }: { asset: Asset; room: bigint }): ReactNode {
  const start = useTransaction();
  const currency = currencyOf(useAppConfig(), asset);
  const roles = useRoles(asset);
  const isUnderOffer = useUnderOffer(asset);
  const isSecured = Boolean(useSecurity(asset));
  const [tapping, setTapping] = useState(false);
  const enabled = asset.standing.reserve > 0n;
  const { data = 0n } = useShown(
    useReadDebtBook({
      address: asset.book,
      functionName: "surplusOf",
      args: [asset.id],
      query: { enabled },
    }),
  );
  const surplus = enabled ? data : 0n;
  return (
    <>
      {roles.includes("issuing") && room > 0n && !isUnderOffer && !isSecured && (
        <Button onClick={() => setTapping(true)}>Issue more</Button>
      )}
      {roles.includes("treasury") && surplus > 0n && (
        <Button onClick={() => start(withdrawSurplus(asset))}>
          Take back {formatMoney(surplus, currency)}
        </Button>
      )}
      {tapping && <TapDialog asset={asset} room={room} onClose={() => setTapping(false)} />}
    </>
  );
}

function TapDialog({
  asset,
  room,
  onClose,
}: {
  asset: Asset;
  room: bigint;
  onClose: () => void;
}): ReactNode {
  const currency = currencyOf(useAppConfig(), asset);
  const { address = "" } = useAccount();
  const [draft, form] = useDraft<{ face: string; to: string }>(() => ({ face: "", to: address }));
  const problems = new Problems();
  const face =
    problems.read("face", () =>
      parseAmountUpTo(draft.face, currency, room, "The cap leaves room for"),
    ) ?? 0n;
  const to = problems.read("to", () => parseAddress(draft.to));
  return (
    <ActionDialog
      title="Issue more"
      description="New units get the whole of the next payment, like the old ones. If you have paid any dates in advance, you pay them for the new units now."
      {...{ form, problems, onClose }}
      action={to && issueMore(asset, to, face)}
    >
      <AmountField
        name="face"
        label={asset.hasTable ? "Original face" : "Face"}
        currency={currency}
        hint={`Up to ${formatMoney(room, currency)}.`}
      />
      <AddressField name="to" label="Recipient" />
    </ActionDialog>
  );
}
