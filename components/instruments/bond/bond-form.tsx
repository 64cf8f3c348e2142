import { type ReactNode, useDeferredValue } from "react";
import { zeroAddress } from "viem";
import { HolderRows, HOLDERS_HINT } from "@/components/issue/common-fields";
import { IssuanceFields } from "@/components/issue/issuance-fields";
import { IssueForm } from "@/components/issue/issue-form";
import type { IssueFormProps } from "@/components/issue/form-props";
import { TermField } from "@/components/issue/term-field";
import { Fieldset, useDraft } from "@/components/ui/form";
import { readOpenBooks } from "@/lib/chain/books";
import { newestSet } from "@/lib/deployment";
import { GLOSSARY } from "@/lib/forms/glossary";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { abilitiesOf } from "@/lib/instruments";
import { readClasses } from "@/lib/instruments/bond/classes";
import { bondDraft, checkBond } from "@/lib/instruments/bond/form";
import { issueBond } from "@/lib/instruments/bond/issue";
import { previewBond } from "@/lib/instruments/bond/preview";
import { putClosing } from "@/lib/instruments/bond/terms";
import { bondFlows } from "./bond-flows";
import { OptionFields } from "./bond-form-rows";
import { PlainFields } from "./plain-fields";
import { PrepaymentFields } from "./schedule-fields";
import { ShapeChoice } from "./shape-choice";
import { ShapedFields } from "./shaped-fields";

export function BondForm({ context, issuer }: IssueFormProps): ReactNode {
  const set = newestSet(useAppConfig().deployment);
  const { hasCovenants, hasTables } = abilitiesOf(set);
  const [draft, form] = useDraft(() => bondDraft(context));
  const classes =
    useChainQueryOf(["classes"], issuer, async (client, { address }) => {
      const books = await readOpenBooks(client, { address, set }, "bond", zeroAddress);
      return (await Promise.all(books.map((book) => readClasses(client, book)))).flat();
    }).data ?? [];
  const checked = checkBond(draft, context, classes);
  const bond = checked.value;
  const { classId, classTerms, currency, optionDates: dates, needsTable, powers } = bond;
  const Layout = draft.shape === "plain" ? PlainFields : ShapedFields;
  const priceOf = needsTable ? "principal" : "face";
  // A chart of 480 rows must not hold up the next key.
  const flows = useDeferredValue(bondFlows(bond));

  return (
    <IssueForm
      kind="bond"
      {...{ form, checked, issuer }}
      action={issueBond}
      draw={previewBond}
      flows={flows}
    >
      {hasTables && <ShapeChoice chosen={draft.shape} />}
      <Layout {...{ draft, bond, classes, hasTables }} />
      {draft.prepayable && <PrepaymentFields />}
      {classTerms.callable && (
        <OptionFields name="calls" noun="call" {...{ dates, priceOf }} hint={GLOSSARY.Call} />
      )}
      {classTerms.puttable && (
        <OptionFields name="puts" noun="put" {...{ dates, priceOf }} hint={GLOSSARY.Put}>
          {hasCovenants && <TermField term={putClosing(bond.series.puts.noticeDays)} />}
        </OptionFields>
      )}
      <Fieldset legend="Holders" hint={HOLDERS_HINT}>
        <HolderRows name="holders" currency={currency} />
      </Fieldset>
      <IssuanceFields fixed={classId === null ? undefined : powers} />
    </IssueForm>
  );
}
