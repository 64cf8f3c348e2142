import type { ReactNode } from "react";
import { CurrencyField, DayCountField, GraceAndFeeFields } from "@/components/issue/common-fields";
import { MoreAssetTerms } from "@/components/issue/more-asset-terms";
import { TermField } from "@/components/issue/term-field";
import { Fieldset } from "@/components/ui/form";
import { Facts } from "@/components/ui/layout";
import {
  classFacts,
  COUPON,
  DENOMINATION,
  FACE,
  ISIN,
  ISSUE_DATE,
  LONGEST_TERM,
  PROGRAMME,
  USUAL_LONGEST_MONTHS,
} from "@/lib/instruments/bond/terms";
import { CAP, MATURITY } from "@/lib/instruments/terms";
import { CustomFieldRows } from "./bond-form-rows";
import { ClassField, FrequencyField, type LayoutProps, RightFields } from "./class-fields";
import { DateFields, InterestFields, PrepayableField, Subhead } from "./schedule-fields";
import { DefaultFields } from "@/components/defaults/default-fields";
import { GLOSSARY } from "@/lib/forms/glossary";
import { highestRateOf } from "@/lib/instruments/bond/issue";

/** A plain bond: its class, then its series. */
export function PlainFields(props: LayoutProps): ReactNode {
  const { draft, bond, hasTables } = props;
  const { classId, classTerms, currency } = bond;
  const hasCoupons = classTerms.frequency !== 0;
  return (
    <>
      <Fieldset legend="Class" hint={GLOSSARY.Class}>
        <ClassField {...props} />
        {classId === null ? (
          <>
            <TermField term={PROGRAMME} wide />
            <FrequencyField label="Coupons" {...{ draft, hasTables }} />
            {hasCoupons && <TermField term={COUPON} />}
            <CurrencyField />
            <TermField term={DENOMINATION(currency)} />
            <TermField term={ISIN} wide />
            <RightFields />
            <CustomFieldRows name="classFields" noun="class field" />
          </>
        ) : (
          <Facts rows={classFacts(classTerms, currency)} className="sm:col-span-2" />
        )}
      </Fieldset>
      <Fieldset legend="Series">
        <TermField term={FACE(currency)} />
        <TermField term={CAP(currency)} />
        <TermField term={ISSUE_DATE} />
        <TermField term={MATURITY} hint="Coupon dates count back from here." />
        <GraceAndFeeFields />
        <DayCountField {...{ hasCoupons, hasTables }} />
        <CustomFieldRows name="seriesFields" noun="series field" />
        <MoreAssetTerms unit={currency}>
          {classId === null && (
            <TermField
              term={LONGEST_TERM}
              hint={`For every series of this class. If empty, ${USUAL_LONGEST_MONTHS} months, or this one's term if that is longer.`}
              wide
            />
          )}
          {hasTables && (
            <>
              <Subhead>Dates and payments</Subhead>
              <DateFields {...{ draft, hasCoupons }} />
              {hasCoupons && <InterestFields draft={draft} />}
              <PrepayableField />
              <Subhead>If it is paid late</Subhead>
              <DefaultFields terms={bond.onDefault} ratePpm={highestRateOf(bond)} />
              <Subhead>Who may hold</Subhead>
            </>
          )}
        </MoreAssetTerms>
      </Fieldset>
    </>
  );
}
