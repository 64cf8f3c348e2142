import type { ReactNode } from "react";
import { TermField } from "@/components/issue/term-field";
import { AmountField } from "@/components/ui/amount-field";
import {
  AddressField,
  CheckField,
  NumberField,
  SelectField,
  TextField,
} from "@/components/ui/fields";
import { Fieldset } from "@/components/ui/form";
import { Rows } from "@/components/ui/rows";
import type { Unit } from "@/lib/finance/money";
import { MOST_ROWS } from "@/lib/finance/table/table";
import { GLOSSARY, hintOf } from "@/lib/forms/glossary";
import type { BondDraft } from "@/lib/instruments/bond/form";
import { MAX_PREPAYMENT_PRICES } from "@/lib/instruments/bond/form-options";
import { REPAYMENTS, SHAPES } from "@/lib/instruments/bond/form-shapes";
import {
  ANCHOR,
  BUSINESS_DAY_NAMES,
  CALENDAR_NAMES,
  FIRST_COUPON,
  INSTALMENT,
  LAST_COUPON,
  MARGIN,
  RATE_AGENT,
  RATE_CAP,
  RATE_FLOOR,
  RATE_INDEX,
  REPAY_FROM,
} from "@/lib/instruments/bond/table-terms";

// The fields that give a series a table.

/** A heading among the many fields of "More terms". */
export function Subhead({ children }: { children: string }): ReactNode {
  return <p className="eyebrow border-t pt-4 text-muted sm:col-span-2">{children}</p>;
}

export function RepaymentFields({
  draft: { shape, repayment },
  currency,
}: {
  draft: BondDraft;
  currency: Unit;
}): ReactNode {
  return (
    <>
      <SelectField
        name="repayment"
        label="Repayment"
        wide
        options={SHAPES[shape].repayments.map((kind) => [kind, REPAYMENTS[kind]])}
        hint={repayment === "table" && "Whatever is left is repaid at maturity."}
      />
      {(repayment === "annuity" || repayment === "equal") && (
        <>
          <TermField term={REPAY_FROM} />
          <TermField term={INSTALMENT(currency)} />
        </>
      )}
      {repayment === "table" && (
        <Rows
          name="repayments"
          noun="repayment"
          blank={{ date: "", amount: "" }}
          least={1}
          most={MOST_ROWS}
          perPage={12}
          columns="sm:grid-cols-2"
        >
          {(path) => (
            <>
              <TextField name={`${path}.date`} label="Due date" type="date" />
              <AmountField name={`${path}.amount`} label="Principal" currency={currency} />
            </>
          )}
        </Rows>
      )}
    </>
  );
}

export function FloatingFields(): ReactNode {
  return (
    <>
      <TermField term={RATE_INDEX} />
      <TermField term={MARGIN} />
      <TermField term={RATE_FLOOR} />
      <TermField term={RATE_CAP} />
      <AddressField
        name={RATE_AGENT.name}
        label={RATE_AGENT.label}
        hint={hintOf(RATE_AGENT)}
        wide
      />
    </>
  );
}

export function InterestFields({ draft }: { draft: BondDraft }): ReactNode {
  return (
    <>
      <CheckField
        name="levelCoupons"
        label="Level periods"
        hint="Each whole period pays the same part of a year's rate. The day count then applies only to part of one."
        wide
      />
      {SHAPES[draft.shape].hasSteps && (
        <Rows name="steps" noun="rate step" blank={{ from: "", rate: "" }} columns="sm:grid-cols-2">
          {(path) => (
            <>
              <TextField name={`${path}.from`} label="For periods from" type="date" />
              <NumberField name={`${path}.rate`} label="Rate a year" suffix="%" />
            </>
          )}
        </Rows>
      )}
    </>
  );
}

export function DateFields({
  draft,
  hasCoupons,
}: {
  draft: BondDraft;
  hasCoupons: boolean;
}): ReactNode {
  return (
    <>
      {hasCoupons && (
        <>
          {draft.shape !== "own" && (
            <>
              <TermField term={FIRST_COUPON} />
              <TermField term={LAST_COUPON} />
            </>
          )}
          <TermField term={ANCHOR} />
          <CheckField
            name="endOfMonth"
            label="Keep to month-ends"
            hint="If dates count from a month's last day."
          />
        </>
      )}
      <SelectField
        name="businessDay"
        label="Business days"
        hint="Where a payment goes from a closed day."
        options={[["", "Dates do not move"], ...Object.entries(BUSINESS_DAY_NAMES)]}
      />
      {draft.businessDay && (
        <>
          <SelectField name="calendar" label="Calendar" options={Object.entries(CALENDAR_NAMES)} />
          <CheckField
            name="adjustAccrual"
            label="Move periods too"
            hint="Interest runs to the moved date."
            wide
          />
          <Rows name="holidays" noun="holiday" blank={{ date: "" }}>
            {(path) => <TextField name={`${path}.date`} label="Also closed on" type="date" />}
          </Rows>
        </>
      )}
    </>
  );
}

export function PrepayableField(): ReactNode {
  return <CheckField name="prepayable" label="Prepayable" hint={GLOSSARY.Prepayment} />;
}

export function PrepaymentFields(): ReactNode {
  return (
    <Fieldset
      legend="Prepayment"
      hint="Each price holds from its date until the next. With no date, it holds from the issue date."
    >
      <NumberField name="prepayment.noticeDays" label="Notice of a prepayment" suffix="days" />
      <Rows
        name="prepayment.dates"
        noun="prepayment price"
        blank={{ date: "", price: "100" }}
        least={1}
        most={MAX_PREPAYMENT_PRICES}
        columns="sm:grid-cols-2"
      >
        {(path) => (
          <>
            <TextField name={`${path}.date`} label="From (optional)" type="date" />
            <NumberField name={`${path}.price`} label="Price, of principal" suffix="%" />
          </>
        )}
      </Rows>
    </Fieldset>
  );
}
