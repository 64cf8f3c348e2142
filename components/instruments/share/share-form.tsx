import type { ReactNode } from "react";
import { CurrencyField, HolderRows, HOLDERS_HINT } from "@/components/issue/common-fields";
import { MoreAssetTerms } from "@/components/issue/more-asset-terms";
import { IssuanceFields } from "@/components/issue/issuance-fields";
import { IssueForm } from "@/components/issue/issue-form";
import type { IssueFormProps } from "@/components/issue/form-props";
import { Fieldset, useDraft } from "@/components/ui/form";
import { issueShare } from "@/lib/instruments/share/issue";
import { previewShare } from "@/lib/instruments/share/preview";
import { SHARES } from "@/lib/finance/deeds";
import { checkShare, shareDraft } from "@/lib/instruments/share/form";
import { TermField } from "@/components/issue/term-field";
import { RESALE_FEE } from "@/lib/instruments/terms";
import { DESCRIPTION, NAME, SUPPLY, SYMBOL } from "@/lib/instruments/share/terms";

export function ShareForm({ context, issuer }: IssueFormProps): ReactNode {
  const [draft, form] = useDraft(() => shareDraft(context));
  const checked = checkShare(draft, context);
  const flows = (
    <p className="text-sm text-muted">
      Nothing is ever due. Whenever you distribute income, every share gets an equal part of it at
      once.
    </p>
  );
  return (
    <IssueForm
      kind="share"
      {...{ form, checked, issuer, flows }}
      action={issueShare}
      draw={previewShare}
    >
      <Fieldset legend="Terms">
        <TermField term={NAME} wide />
        <TermField term={DESCRIPTION} wide />
        <TermField term={SYMBOL} />
        <TermField term={SUPPLY} />
        <CurrencyField />
        <TermField term={RESALE_FEE} />
        <MoreAssetTerms unit={SHARES} />
      </Fieldset>
      <Fieldset legend="Holders" hint={HOLDERS_HINT}>
        <HolderRows name="holders" currency={SHARES} label="Holder's shares" />
      </Fieldset>
      <IssuanceFields />
    </IssueForm>
  );
}
