import type { ReactNode } from "react";
import {
  CurrencyField,
  GraceAndFeeFields,
  HolderRows,
  HOLDERS_HINT,
} from "@/components/issue/common-fields";
import { MoreAssetTerms } from "@/components/issue/more-asset-terms";
import { IssuanceFields } from "@/components/issue/issuance-fields";
import { IssueForm } from "@/components/issue/issue-form";
import type { IssueFormProps } from "@/components/issue/form-props";
import { AmountField } from "@/components/ui/amount-field";
import { AddressField, CheckField } from "@/components/ui/fields";
import { Fieldset, useDraft } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Rows } from "@/components/ui/rows";
import { HexValue, Money } from "@/components/ui/values";
import { issueInvoice, type NewInvoice } from "@/lib/instruments/invoice/issue";
import type { IssuerRef } from "@/lib/chain/actions/issuing";
import { previewInvoice } from "@/lib/instruments/invoice/preview";
import { checkInvoice, invoiceDraft } from "@/lib/instruments/invoice/form";
import { MAX_TRANCHES } from "@/lib/instruments/invoice/instrument";
import { useIndexQueryOf } from "@/lib/hooks/queries";
import { fetchLookalikes } from "@/lib/index/client";
import { invoiceFingerprint } from "@/lib/index/search";
import { shortAddress } from "@/lib/input/address";
import { hasAdvance } from "@/lib/instruments/invoice/financing";
import { FinancingFields, LateRateField } from "./financing-fields";
import { Tranches } from "./tranches";
import { InvoiceImport } from "@/components/import/invoice-import";
import { MoreTerms } from "@/components/issue/more-terms";
import { TermField } from "@/components/issue/term-field";
import {
  AMOUNT,
  DEBTOR,
  DUE_DATE,
  INVOICE_DATE,
  NUMBER,
  SELLER,
} from "@/lib/instruments/invoice/terms";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { abilitiesOf } from "@/lib/instruments";

export function InvoiceForm(props: IssueFormProps): ReactNode {
  return (
    <InvoiceImport {...props}>
      <Fields {...props} />
    </InvoiceImport>
  );
}

function Fields({ context, issuer }: IssueFormProps): ReactNode {
  const [draft, form] = useDraft(() => invoiceDraft(context));
  const checked = checkInvoice(draft, context, issuer?.name ?? "");
  const { terms, currency, tranches } = checked.value;
  const of = { currency: currency.address, decimals: currency.decimals };
  const lookalikes = useLookalikes(issuer, checked.value);
  const { financesInvoices, hasRemedies } = abilitiesOf(newestSet(useAppConfig().deployment));
  const salt = draft.hideDebtor
    ? [
        `Keep this salt, as it is stored nowhere. Only with it can you prove who the debtor is: ${draft.salt}`,
      ]
    : [];

  return (
    <IssueForm
      kind="invoice"
      {...{ form, checked, issuer }}
      action={(signer, invoice) => issueInvoice(signer, invoice, [...lookalikes, ...salt])}
      draw={previewInvoice}
      flows={
        terms.amount > 0n ? (
          <Tranches faces={tranches.map(({ face }) => face)} of={of} />
        ) : undefined
      }
    >
      <Fieldset legend="Invoice">
        <TermField term={NUMBER} />
        <TermField term={SELLER} placeholder={issuer?.name} />
        <TermField term={AMOUNT(currency)} />
        <CurrencyField />
        <TermField term={INVOICE_DATE} />
        <TermField
          term={DUE_DATE}
          hint={
            terms.dueDate > 0 &&
            terms.dueDate < context.today &&
            "This is in the past, so it will start out late."
          }
        />
        <GraceAndFeeFields />
        <MoreAssetTerms unit={currency}>{hasRemedies && <LateRateField />}</MoreAssetTerms>
      </Fieldset>
      {lookalikes.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <Fieldset
        legend="Debtor"
        hint="The chain is public: anyone can read what you enter on this form, for good."
      >
        <TermField term={DEBTOR} />
        <AddressField
          name="debtorWallet"
          label="Debtor's wallet (optional)"
          hint="It can then acknowledge the invoice."
        />
        <CheckField
          name="hideDebtor"
          label="Store only a salted hash of the name"
          wide
          hint={
            draft.hideDebtor && (
              <>
                Keep the salt, to prove the name later: <HexValue value={draft.salt} name="salt" />
              </>
            )
          }
        />
      </Fieldset>
      <Fieldset legend="Tranches and holders" hint={`Tranche 1 is paid first. ${HOLDERS_HINT}`}>
        {financesInvoices && (
          <MoreTerms title="Add an advance or recourse">
            <FinancingFields />
          </MoreTerms>
        )}
        {hasAdvance(draft) ? (
          (["advance", "reserve"] as const).map((name, index) => (
            <div
              key={name}
              role="group"
              aria-label={`The ${name}`}
              className="grid gap-3 border-t pt-4 sm:col-span-2"
            >
              <p className="text-sm">
                <span className="font-medium">Tranche {index + 1}</span> is the {name}:{" "}
                <Money units={tranches[index]?.face ?? 0n} of={of} />
              </p>
              <HolderRows name={`${name}Holders`} currency={currency} />
            </div>
          ))
        ) : (
          <Rows
            name="tranches"
            noun="tranche"
            blank={{ face: "", holders: [] }}
            least={1}
            most={MAX_TRANCHES}
          >
            {(path, index, count) => (
              <>
                {index < count - 1 ? (
                  <AmountField
                    name={`${path}.face`}
                    label={`Face of tranche ${index + 1}`}
                    currency={currency}
                  />
                ) : (
                  <p className="text-sm">
                    <span className="font-medium">Tranche {index + 1}</span> takes{" "}
                    {count === 1 ? "the whole amount" : "the rest"}:{" "}
                    <Money units={tranches[index]?.face ?? 0n} of={of} />
                  </p>
                )}
                <HolderRows name={`${path}.holders`} currency={currency} />
              </>
            )}
          </Rows>
        )}
      </Fieldset>
      <IssuanceFields />
    </IssueForm>
  );
}

/** A warning for each other issuer that has tokenised what looks like the same invoice. */
function useLookalikes(issuer: IssuerRef | undefined, { terms, currency }: NewInvoice): string[] {
  const fingerprint = invoiceFingerprint(terms, currency.decimals);
  const ready = terms.number !== "" && terms.amount > 0n;
  const { data } = useIndexQueryOf(
    ["lookalikes", fingerprint],
    ready ? issuer : undefined,
    (today, { address }) => fetchLookalikes({ fingerprint, issuer: address, today }),
  );
  return (data?.items ?? []).map(
    (other) =>
      `${other.issuerName} (${shortAddress(other.issuer)}) has already issued an invoice with this seller, number and amount. It may be financed twice.`,
  );
}
