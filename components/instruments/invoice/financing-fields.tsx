import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { TermField } from "@/components/issue/term-field";
import { SelectField } from "@/components/ui/fields";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { abilitiesOf } from "@/lib/instruments";
import {
  ADVANCE,
  FEE_FROM,
  FEE_PERIOD,
  FEE_RATE,
  FINANCING_CHOICES,
  type FinancingDraft,
  hasAdvance,
  RECOURSE_DATE,
  RECOURSE_DAYS,
} from "@/lib/instruments/invoice/financing";
import { LATE_RATE } from "@/lib/defaults/terms";
import { MoreTerms } from "@/components/issue/more-terms";

/** The fields of a `FinancingDraft`. Terms that `many` invoices share count recourse from each one's due date. */
export function FinancingFields({ many }: { many?: boolean }): ReactNode {
  const { deployment } = useAppConfig();
  const financing = useWatch<FinancingDraft, "financing">({ name: "financing" });
  const { financesInvoices, hasRemedies } = abilitiesOf(newestSet(deployment));
  if (!financesInvoices) return null;
  const recourse = many ? RECOURSE_DAYS : RECOURSE_DATE;
  return (
    <>
      <SelectField
        name="financing"
        label="Financing"
        options={Object.entries(FINANCING_CHOICES)}
        wide
      />
      {financing === "recourse" && <TermField term={recourse} />}
      {hasAdvance({ financing }) && (
        <>
          <TermField term={ADVANCE} />
          <TermField term={FEE_FROM} />
          {financing === "perPeriod" ? (
            <>
              <TermField term={FEE_RATE} hint="Of the invoice, for each period begun." />
              <TermField term={FEE_PERIOD} />
            </>
          ) : (
            <>
              <TermField term={FEE_RATE} hint="A year, on the unpaid advance." />
              <SelectField name="feeYear" label="Day count" options={YEARS} />
            </>
          )}
          <TermField term={recourse} label={`${recourse.label} (optional)`} />
        </>
      )}
      {many && hasRemedies && (
        <MoreTerms>
          <LateRateField />
        </MoreTerms>
      )}
    </>
  );
}

export function LateRateField(): ReactNode {
  return (
    <TermField
      term={LATE_RATE}
      label="Late interest (optional)"
      hint="Use the yearly rate that you agreed with the debtor."
    />
  );
}

const YEARS = [
  ["365", "ACT/365"],
  ["360", "ACT/360"],
] as const;
