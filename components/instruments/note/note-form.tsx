import type { ReactNode } from "react";
import {
  CurrencyField,
  DayCountField,
  GraceAndFeeFields,
  HolderRows,
  HOLDERS_HINT,
  impliedFlows,
} from "@/components/issue/common-fields";
import { MoreAssetTerms } from "@/components/issue/more-asset-terms";
import { IssuanceFields } from "@/components/issue/issuance-fields";
import { IssueForm } from "@/components/issue/issue-form";
import type { IssueFormProps } from "@/components/issue/form-props";
import { Fieldset, useDraft } from "@/components/ui/form";
import { issueNote } from "@/lib/instruments/note/issue";
import { noteSchedule } from "@/lib/instruments/note/instrument";
import { previewNote } from "@/lib/instruments/note/preview";
import { checkNote, type NoteDraft, noteDraft } from "@/lib/instruments/note/form";
import { TermField } from "@/components/issue/term-field";
import { CAP, MATURITY } from "@/lib/instruments/terms";
import { FACE, RATE, REFERENCE, START } from "@/lib/instruments/note/terms";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { abilitiesOf } from "@/lib/instruments";
import { DefaultFields } from "@/components/defaults/default-fields";

export function NoteForm({
  context,
  issuer,
  preset,
}: IssueFormProps & { preset?: Partial<NoteDraft> }): ReactNode {
  const [draft, form] = useDraft<NoteDraft>(() => ({ ...noteDraft(context), ...preset }));
  const checked = checkNote(draft, context);
  const { terms, face, currency, onDefault } = checked.value;
  const { hasCovenants } = abilitiesOf(newestSet(useAppConfig().deployment));
  return (
    <IssueForm
      kind="note"
      {...{ form, checked, issuer }}
      action={issueNote}
      draw={previewNote}
      flows={impliedFlows(noteSchedule(terms), face, currency)}
    >
      <Fieldset legend="Terms">
        <TermField term={FACE(currency)} />
        <CurrencyField />
        <TermField term={RATE} />
        <DayCountField hasCoupons={false} />
        <TermField term={START} />
        <TermField term={MATURITY} />
        <GraceAndFeeFields />
        {hasCovenants && (
          <MoreAssetTerms unit={currency}>
            <TermField term={CAP(currency)} />
            <TermField term={REFERENCE} />
            <DefaultFields terms={onDefault} ratePpm={terms.ratePpm} />
          </MoreAssetTerms>
        )}
      </Fieldset>
      <Fieldset legend="Holders" hint={`Each gets a note of its own. ${HOLDERS_HINT}`}>
        <HolderRows name="holders" currency={currency} />
      </Fieldset>
      <IssuanceFields />
    </IssueForm>
  );
}
