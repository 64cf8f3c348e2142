import type { ReactNode } from "react";
import { NumberField, SelectField, TextField } from "@/components/ui/fields";
import { Form, useDraft } from "@/components/ui/form";
import { type FactRow, Facts } from "@/components/ui/layout";
import { Empty } from "@/components/ui/states";
import {
  analyse,
  type Analysis,
  type DatedYield,
  type Debt,
  isEstimate,
} from "@/lib/finance/analysis";
import { formatDay, isoDay } from "@/lib/finance/day";
import { formatRate, PPM } from "@/lib/finance/money";
import { useToday } from "@/lib/hooks/heads";
import { parseDate } from "@/lib/input/date";
import { parsePercent } from "@/lib/input/number";
import { Problems } from "@/lib/input/problems";

/** Price from yield, or yield from price, for a note or a bond. */
export function Calculator({ debt }: { debt: Debt }): ReactNode {
  const { schedule, repayment } = debt;
  const basis = "rows" in schedule ? "outstanding principal" : "face";
  const today = useToday();
  const [draft, form] = useDraft(() => ({
    given: "price",
    price: "100",
    rate: "5",
    settlement: isoDay(Math.max(today, schedule.start)),
  }));
  if (debt.accelerated)
    return (
      <Empty title="There is no yield to work out">It is accelerated, so all of it is due.</Empty>
    );
  if (today >= repayment.date)
    return <Empty title="There is no yield to work out">Its last payment date has come.</Empty>;

  const problems = new Problems();
  const settlement = problems.read("settlement", () => parseDate(draft.settlement)) ?? today;
  if (settlement < schedule.start || settlement >= repayment.date) {
    problems.add(
      "settlement",
      `Enter a date from ${formatDay(schedule.start)} to ${formatDay(repayment.date - 1)}.`,
    );
  }
  const given =
    draft.given === "price"
      ? {
          cleanPrice:
            (problems.read("price", () => parsePercent(draft.price, 1, 10 * PPM)) ?? 0) / 10_000,
        }
      : {
          rate:
            (problems.read("rate", () => parsePercent(draft.rate, -PPM / 2, 10 * PPM)) ?? 0) / PPM,
        };
  const valid = Object.keys(problems.byField).length === 0;
  const analysis = valid ? analyse(debt, settlement, given) : undefined;
  if (valid && !analysis) problems.add(draft.given, "No yield gives this price on that day.");

  return (
    <div className="grid grid-cols-1 items-start gap-8 md:grid-cols-[2fr_3fr]">
      <Form form={form} problems={problems.byField} onSubmit={() => undefined}>
        <SelectField
          name="given"
          label="Start from"
          options={[
            ["price", "A clean price"],
            ["rate", "A yield"],
          ]}
        />
        {draft.given === "price" ? (
          <NumberField key="price" name="price" label={`Price, of ${basis}`} suffix="%" />
        ) : (
          <NumberField key="rate" name="rate" label="Yield" suffix="%" />
        )}
        <TextField name="settlement" label="Settlement date" type="date" />
      </Form>
      {analysis && (
        <div aria-live="polite">
          <Facts
            className="panel px-4 py-1"
            rows={resultRows(analysis, repayment.date < schedule.maturity)}
          />
          <p className="mt-2 text-sm text-muted">
            Prices are per 100 of {basis}. Yields compound{" "}
            {["once", "twice"][debt.compounding - 1] ?? `${debt.compounding} times`} a year, suppose
            that every payment is made on time, and leave out arrears.
            {isEstimate(debt) &&
              " They are estimates: rates that are not fixed yet count at the last rate."}
          </p>
        </div>
      )}
    </div>
  );
}

function resultRows(
  {
    accrued,
    cleanPrice,
    dirtyPrice,
    toRepayment,
    toCall,
    toPut,
    toPrepayment,
    toWorst,
    modifiedDuration,
    averageLife,
  }: Analysis,
  called: boolean,
): FactRow[] {
  const dated = (label: string, found: DatedYield | undefined): FactRow[] =>
    found ? [[label, `${formatRate(found.rate)} to ${formatDay(found.date)}`]] : [];
  return [
    ["Clean price", cleanPrice.toFixed(4)],
    ["Accrued interest", accrued.toFixed(4)],
    ["Dirty price", dirtyPrice.toFixed(4)],
    ...dated(called ? "Yield to the announced call" : "Yield to maturity", toRepayment),
    ...dated("Yield to call", toCall),
    ...dated("Yield to put", toPut),
    ...dated("Yield to the earliest prepayment", toPrepayment),
    ...dated("Yield to worst", toWorst),
    ["Modified duration", `${modifiedDuration.toFixed(2)} years`],
    ...(averageLife === undefined
      ? []
      : [["Average life", `${averageLife.toFixed(2)} years`] as const]),
  ];
}
