import type { ReactNode } from "react";
import type { Mark } from "@/components/payments/payment-chart";
import { Timeline } from "@/components/payments/timeline";
import { Section } from "@/components/ui/layout";
import type { Asset } from "@/lib/chain/asset";
import type { Debt } from "@/lib/finance/analysis";
import { bulletInstalments } from "@/lib/finance/instalments";
import { bondSchedule, type BondTerms } from "@/lib/instruments/bond/instrument";
import type { TableState } from "@/lib/instruments/bond/table";
import { OptionSchedules } from "./option-schedules";

interface SeriesScheduleProps {
  asset: Asset;
  terms: BondTerms;
  repayment: Debt["repayment"];
  closingDays: number;
  table: TableState | undefined;
}

export function SeriesSchedule({ asset, terms, ...state }: SeriesScheduleProps): ReactNode {
  const { series } = terms;
  const { table, repayment } = state;
  const accelerated = Boolean(asset.defaults?.acceleratedOn);
  const prepayments = (table?.prepayments ?? []).filter(
    ({ date }) => !accelerated || date < repayment.date,
  );
  const marks: Mark[] = [
    ...series.calls.dates.map(({ date }) => ({ date, letter: "C", meaning: "Call date" })),
    ...series.puts.dates.map(({ date }) => ({ date, letter: "P", meaning: "Put date" })),
    ...prepayments.map(({ date }) => ({
      date,
      letter: "R",
      meaning: "Repaid early",
    })),
    ...(accelerated ? [{ date: repayment.date, letter: "A", meaning: "Accelerated" }] : []),
  ];
  const instalments = table?.instalments ?? bulletInstalments(bondSchedule(terms), repayment);
  return (
    <div className="flex flex-col gap-8 lg:flex-row">
      <Section title="Payments to come" className="lg:flex-2">
        <Timeline {...{ asset, instalments, marks }} />
      </Section>
      <OptionSchedules {...{ series, accelerated }} {...state} />
    </div>
  );
}
