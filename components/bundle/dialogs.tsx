import type { ReactNode } from "react";
import { CurrencyField } from "@/components/issue/common-fields";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { AmountField } from "@/components/ui/amount-field";
import { AddressField, SelectField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import { sendBundle } from "@/lib/bundle/empty";
import { addCash } from "@/lib/bundle/fill";
import { pledgeBundle } from "@/lib/bundle/pledge";
import type { Bundle } from "@/lib/bundle/reads";
import { formatMoney } from "@/lib/finance/money";
import { checkCurrency } from "@/lib/forms/common";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { useIndexQuery } from "@/lib/hooks/queries";
import { allPages, fetchDues, fetchIssuers } from "@/lib/index/client";
import type { AssetRow } from "@/lib/index/schemas";
import { parseAddress } from "@/lib/input/address";
import { parseAmount } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { abilitiesOf, unitOf } from "@/lib/instruments";

export interface BundleDialogProps {
  bundle: Bundle;
  onClose: () => void;
}

export function CashDialog({ bundle, onClose }: BundleDialogProps): ReactNode {
  const { currencies } = useAppConfig().deployment;
  const [draft, form] = useDraft<{ currency: string; amount: string }>(() => ({
    currency: bundle.pledge?.debt.currency ?? currencies[0]?.address ?? "",
    amount: "",
  }));
  const problems = new Problems();
  const currency = checkCurrency(draft.currency, { currencies, today: useToday() }, problems);
  const amount = problems.read("amount", () => parseAmount(draft.amount, currency)) ?? 0n;
  return (
    <ActionDialog
      title="Add cash"
      {...{ form, problems, onClose }}
      action={addCash(bundle, currency, amount)}
    >
      <CurrencyField />
      <AmountField name="amount" label="Amount" currency={currency} />
    </ActionDialog>
  );
}

export function SendDialog({ bundle, onClose }: BundleDialogProps): ReactNode {
  const [draft, form] = useDraft(() => ({ to: "" }));
  const problems = new Problems();
  const to = problems.read("to", () => parseAddress(draft.to));
  if (to === bundle.owner) problems.add("to", "That is your own address.");
  return (
    <ActionDialog
      title="Send the bundle whole"
      description="The recipient must be allowed to hold each position in it."
      {...{ form, problems, onClose }}
      action={to && sendBundle(bundle, to)}
    >
      <AddressField name="to" label="Recipient" />
    </ActionDialog>
  );
}

export function PledgeDialog({ bundle, onClose }: BundleDialogProps): ReactNode {
  const config = useAppConfig();
  const debts = useIndexQuery(["securable", bundle.owner], async (today) => {
    const { items } = await fetchIssuers(bundle.owner);
    const lists = items.map(({ address: issuer }) =>
      allPages((page) => fetchDues({ issuer, dues: "ahead", today, page })),
    );
    return (await Promise.all(lists))
      .flat()
      .filter((debt) => abilitiesOf(debt).hasRemedies && !debt.secured);
  });
  const [draft, form] = useDraft(() => ({ debt: "" }));
  const keyOf = ({ book, id }: AssetRow): string => `${book}/${id}`;
  const debt = debts.data?.find((row) => keyOf(row) === draft.debt);
  const problems = new Problems();
  if (!debt) problems.add("debt", "Choose one of your notes or bond series, or issue one first.");
  return (
    <ActionDialog
      title="Pledge the bundle"
      description="Its cash then pays the debt, and it comes back once that is paid in full."
      {...{ form, problems, onClose }}
      action={debt && pledgeBundle(bundle, debt)}
    >
      <Loaded query={debts} skeleton="h-16">
        {(rows) => (
          <SelectField
            name="debt"
            label="Debt"
            options={[
              ["", rows.length > 0 ? "Choose one" : "You have none that can be secured"],
              ...rows.map((row): [string, string] => [
                keyOf(row),
                `${row.title}: ${formatMoney(row.supply, unitOf(config, row))}`,
              ]),
            ]}
          />
        )}
      </Loaded>
    </ActionDialog>
  );
}
