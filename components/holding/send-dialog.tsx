import type { ReactNode } from "react";
import { WhoMayHold } from "@/components/admission/who-may-hold";
import { PartingDialog } from "./parting-dialog";
import { AddressField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { positionKey } from "@/lib/assets";
import { send } from "@/lib/chain/actions/send";
import { positionName, unitOf } from "@/lib/instruments";
import { useAppConfig } from "@/lib/hooks/config";
import { parseAddress } from "@/lib/input/address";
import { parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import type { HoldingDialogProps } from "./holding-action";
import { AmountField } from "@/components/ui/amount-field";
import { Locked } from "./locked";

export function SendDialog({ owner, chosen, onClose }: HoldingDialogProps): ReactNode {
  const config = useAppConfig();
  const [draft, form] = useDraft(() => ({ to: "", amounts: chosen.map(() => "") }));

  const [first] = chosen;
  const isOneAsset = chosen.every(({ book, id }) => book === first.book && id === first.id);

  const problems = new Problems();
  const to = problems.read("to", () => parseAddress(draft.to));
  if (to === owner) problems.add("to", "That is your own address.");
  const moves = chosen.map((holding, index) => ({
    ...holding,
    units:
      problems.read(`amounts.${index}`, () =>
        parseAmountUpTo(
          draft.amounts[index] ?? "",
          unitOf(config, holding),
          holding.movable,
          "You can send",
        ),
      ) ?? 0n,
  }));

  return (
    <PartingDialog
      title="Send"
      description="Cash that is already released stays yours."
      {...{ form, problems, onClose }}
      action={to && send(to, moves)}
      leaving={moves}
    >
      {isOneAsset && <WhoMayHold asset={first} />}
      <Locked rows={chosen} />
      <AddressField name="to" label="Recipient" />
      {chosen.map((holding, index) => (
        <AmountField
          key={positionKey(holding)}
          name={`amounts.${index}`}
          label={positionName(holding, holding.part)}
          currency={unitOf(config, holding)}
          most={holding.movable}
          limit="You can send"
        />
      ))}
    </PartingDialog>
  );
}
