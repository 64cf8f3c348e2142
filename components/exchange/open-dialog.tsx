import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { useAccount } from "wagmi";
import { MoreTerms } from "@/components/issue/more-terms";
import { DocumentFields } from "@/components/offering/document-fields";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { Dialog } from "@/components/ui/dialog";
import { SelectField, TextField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import type { Asset } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { type Choices, readChoices } from "@/lib/exchange/choices";
import {
  checkExchange,
  choiceKey,
  exchangeDraft,
  presetOf,
  type PurposeName,
  PURPOSES,
  purposesFor,
} from "@/lib/exchange/form";
import { openExchange } from "@/lib/exchange/open";
import { basisOf } from "@/lib/exchange/rules";
import { formatMoney } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchStakes } from "@/lib/index/client";
import { Problems } from "@/lib/input/problems";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";

const TITLE = "Make an exchange offer";

interface OpenProps {
  asset: Asset;
  onClose: () => void;
}

export function OpenDialog({ asset, onClose }: OpenProps): ReactNode {
  const { address = zeroAddress } = useAccount();
  const choices = useIndexQuery(
    ["exchange choices", asset.book, asset.id, address],
    async (_, client) => readChoices(client, asset, address, await fetchStakes(address)),
  );
  if (choices.data) return <OpenForm asset={asset} choices={choices.data} onClose={onClose} />;
  return (
    <Dialog title={TITLE} onClose={onClose}>
      <Loaded query={choices} skeleton="h-72">
        {() => null}
      </Loaded>
    </Dialog>
  );
}

function OpenForm({ asset, choices, onClose }: OpenProps & { choices: Choices }): ReactNode {
  const config = useAppConfig();
  const context = { ...choices, config, asset, today: useToday() };
  const [draft, form] = useDraft(() => exchangeDraft(context));
  const problems = new Problems();
  const exchange = checkExchange(draft, context, problems);
  const { newAsset, terms } = exchange;
  const [unit, currency] = [unitOf(config, asset), currencyOf(config, asset)];
  const basis = basisOf(asset).name;

  // A purpose fills in what is empty, and clears only what another purpose filled in.
  function follow(purpose: PurposeName): void {
    const [before, after] = [presetOf(draft.purpose, context), presetOf(purpose, context)];
    for (const name of ["newAsset", "newUnits"] as const)
      if (["", before[name]].includes(draft[name])) form.setValue(name, after[name]);
  }

  return (
    <ActionDialog
      title={TITLE}
      description={`Offer cash, a new asset or both in exchange for ${asset.title}. It binds only those who accept.`}
      {...{ form, problems, onClose }}
      action={openExchange(exchange)}
    >
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <div
          className="contents"
          onChange={({ target }) =>
            target instanceof HTMLSelectElement && follow(target.value as PurposeName)
          }
        >
          <SelectField
            name="purpose"
            label="Purpose"
            options={purposesFor(asset).map((name) => [name, PURPOSES[name].name])}
            hint={PURPOSES[draft.purpose].hint}
            wide
          />
        </div>
        {choices.targets.length > 1 && (
          <SelectField
            name="part"
            label="Offer for"
            options={choices.targets.map(({ part }) => [
              `${part}`,
              INSTRUMENTS[asset.kind].partName(part),
            ])}
            wide
          />
        )}
        <SelectField
          name="newAsset"
          label="New asset"
          options={[
            ["", "None: only cash"],
            ...choices.candidates.map(
              (one) =>
                [
                  choiceKey(one),
                  `${one.title} (${formatMoney(one.supply, unitOf(config, one))})`,
                ] as const,
            ),
          ]}
          hint={
            <>
              A note, bond or share in {currency.symbol} that you hold all of.{" "}
              <a href="/issue" target="_blank" className="link">
                Issue one in a new tab
              </a>
            </>
          }
          wide
        />
        {newAsset && (
          <AmountField
            name="newUnits"
            label={`New ${INSTRUMENTS[newAsset.kind].unit ? "shares" : "face"} for each ${basis}`}
            currency={unitOf(config, newAsset)}
          />
        )}
        <AmountField
          name="cash"
          label={`Cash for each ${basis}`}
          currency={currency}
          hint={newAsset && "If empty, none."}
          wide={!newAsset}
        />
        <TextField name="lastDay" label="Last day" type="date" hint="It ends at midnight UTC." />
        <AmountField
          name="minimum"
          label="Least take-up (optional)"
          currency={unit}
          hint="If less is handed in, everything goes back."
        />
        <MoreTerms>
          <AmountField
            name="maximum"
            label="Most take-up"
            currency={unit}
            hint={`The escrow is filled for this much. ${draft.maximum.trim() ? "" : `If empty, ${formatMoney(terms.maximum, unit)}.`}`}
            wide
          />
          <DocumentFields />
        </MoreTerms>
      </div>
    </ActionDialog>
  );
}
