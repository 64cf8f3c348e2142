import type { ReactNode } from "react";
import { CurrencyField, DayCountField, GraceAndFeeFields } from "@/components/issue/common-fields";
import { MoreAssetTerms } from "@/components/issue/more-asset-terms";
import { TermField } from "@/components/issue/term-field";
import { Fieldset } from "@/components/ui/form";
import { Facts } from "@/components/ui/layout";
import { SHAPES } from "@/lib/instruments/bond/form-shapes";
import { FLOAT_FROM, LOAN_TERM } from "@/lib/instruments/bond/table-terms";
import {
  classFacts,
  COUPON,
  DENOMINATION,
  FACE,
  ISIN,
  ISSUE_DATE,
  LONGEST_TERM,
  SERIES_NAME,
} from "@/lib/instruments/bond/terms";
import { CAP, MATURITY } from "@/lib/instruments/terms";
import { CustomFieldRows } from "./bond-form-rows";
import { ClassField, FrequencyField, type LayoutProps, RightFields } from "./class-fields";
import { OwnRows } from "./own-rows";
import {
  DateFields,
  FloatingFields,
  InterestFields,
  PrepayableField,
  RepaymentFields,
  Subhead,
} from "./schedule-fields";
import { DefaultFields } from "@/components/defaults/default-fields";
import { highestRateOf } from "@/lib/instruments/bond/issue";

const RATE_LABELS: Partial<Record<LayoutProps["draft"]["shape"], string>> = {
  loan: "Interest rate a year",
  floating: "First rate a year",
  own: "Interest rate a year",
};

/** Any shape but a plain bond: the few fields that it needs, and the rest under "More terms". */
export function ShapedFields(props: LayoutProps): ReactNode {
  const { draft, bond } = props;
  const { shape } = draft;
  const { classTerms, currency } = bond;
  const isNew = bond.classId === null;
  const [isLoan, isOwn] = [shape === "loan", shape === "own"];
  const frequency = isNew && (
    <FrequencyField
      {...{ draft, hasTables: true }}
      label={isOwn ? "Regular periods" : "Payments"}
      hint={isOwn ? "For yields, and for ACT/ACT ICMA." : undefined}
    />
  );
  const currencyAndStart = (
    <>
      {isNew && <CurrencyField />}
      <TermField term={ISSUE_DATE} />
    </>
  );
  const repayment = <RepaymentFields {...{ draft, currency }} />;

  return (
    <>
      <Fieldset legend={SHAPES[shape].name}>
        {isNew ? (
          <TermField term={SERIES_NAME} wide={!isLoan} />
        ) : (
          <Facts
            rows={[["Class", classTerms.name], ...classFacts(classTerms, currency)]}
            className="sm:col-span-2"
          />
        )}
        <TermField term={FACE(currency)} label={isLoan ? "Amount" : undefined} />
        {isNew && <TermField term={COUPON} label={RATE_LABELS[shape]} />}
        {isLoan ? <TermField term={LOAN_TERM} /> : currencyAndStart}
        {!isLoan && !isOwn && (
          <>
            <TermField term={MATURITY} />
            {frequency}
          </>
        )}
        {shape === "sinking" && repayment}
        {shape === "floating" && <FloatingFields />}
        <MoreAssetTerms unit={currency}>
          {isLoan && currencyAndStart}
          {(isLoan || isOwn) && frequency}
          {shape === "floating" && <TermField term={FLOAT_FROM} />}
          <DayCountField hasCoupons hasTables />
          <InterestFields draft={draft} />
          <Subhead>Principal</Subhead>
          {(isLoan || shape === "floating") && repayment}
          <PrepayableField />
          {isNew && <RightFields />}
          <Subhead>Dates</Subhead>
          <DateFields draft={draft} hasCoupons />
          <Subhead>If it is paid late</Subhead>
          <DefaultFields terms={bond.onDefault} ratePpm={highestRateOf(bond)} />
          <Subhead>Class and series</Subhead>
          <ProgrammeFields {...props} />
          <Subhead>Who may hold</Subhead>
        </MoreAssetTerms>
      </Fieldset>
      {isOwn && <OwnRows currency={currency} />}
    </>
  );
}

function ProgrammeFields(props: LayoutProps): ReactNode {
  const { classId, currency } = props.bond;
  return (
    <>
      <ClassField {...props} />
      <GraceAndFeeFields />
      <TermField term={CAP(currency)} />
      {classId === null && (
        <>
          <TermField term={DENOMINATION(currency)} />
          <TermField term={LONGEST_TERM} hint="If empty, this series' own term." />
          <TermField term={ISIN} />
          <CustomFieldRows name="classFields" noun="class field" />
        </>
      )}
      <CustomFieldRows name="seriesFields" noun="series field" />
    </>
  );
}
