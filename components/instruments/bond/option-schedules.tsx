import type { ReactNode } from "react";
import { Section } from "@/components/ui/layout";
import type { SeriesTerms } from "@/lib/chain/client";
import { type Day, formatDay } from "@/lib/finance/day";
import { useToday } from "@/lib/hooks/heads";
import { describePrice } from "@/lib/instruments/bond/coupon";
import type { TableState } from "@/lib/instruments/bond/table";
import { putWindows, survives } from "@/lib/instruments/bond/puts";
import type { PutWindow } from "@/lib/instruments/instrument";

/** `repayment` is at maturity, an announced call, or the day that acceleration has set. */
export function OptionSchedules({
  series: { calls, puts, maturity },
  closingDays,
  repayment,
  table,
  accelerated,
}: {
  series: SeriesTerms;
  closingDays: number;
  repayment: { date: Day; pricePpm: number };
  table: TableState | undefined;
  accelerated: boolean;
}): ReactNode {
  const today = useToday();
  const hasTable = table !== undefined;
  const prepayment = table?.terms.prepayment;

  function callWindow({ date }: { date: Day }): ReactNode {
    if (accelerated) return "Not used: the series is accelerated";
    if (repayment.date < maturity)
      return date === repayment.date ? (
        <strong className="font-medium text-ink">Called for this date</strong>
      ) : (
        "Not used"
      );
    return today + calls.noticeDays > date
      ? "Notice has passed"
      : `Announce by ${formatDay(date - calls.noticeDays)}`;
  }

  function putWindow(put: PutWindow): ReactNode {
    const { first, last } = put;
    if (accelerated && put.date >= repayment.date) return "Overtaken by acceleration";
    if (!survives(put, repayment)) return "The call comes first";
    if (today > last || first > last) return "Closed";
    if (today >= first)
      return <strong className="font-medium text-good">Open until {formatDay(last)}</strong>;
    return `Tender from ${formatDay(first)} to ${formatDay(last)}`;
  }

  return (
    <div className="flex flex-col gap-8 empty:hidden lg:flex-1">
      {prepayment && (
        <Windows
          title="Prepayment"
          meaning="The issuer may repay early, on a day that it chooses."
          dates={prepayment.dates}
          describe={() =>
            accelerated
              ? "Overtaken by acceleration"
              : `Any part, from this day, with ${prepayment.noticeDays} days' notice`
          }
          hasTable
        />
      )}
      <Windows
        title="Calls"
        meaning="The issuer may repay the whole series early, on these dates."
        dates={calls.dates}
        describe={callWindow}
        hasTable={hasTable}
      />
      <Windows
        title="Puts"
        meaning="A holder may choose to be repaid early, on these dates."
        dates={putWindows(puts, closingDays)}
        describe={putWindow}
        hasTable={hasTable}
      />
    </div>
  );
}

function Windows<Exercise extends { date: Day; pricePpm: number }>({
  title,
  meaning,
  dates,
  describe,
  hasTable,
}: {
  title: string;
  meaning: string;
  dates: readonly Exercise[];
  describe: (exercise: Exercise) => ReactNode;
  hasTable: boolean;
}): ReactNode {
  if (dates.length === 0) return null;
  return (
    <Section title={title}>
      <p className="text-sm text-muted">{meaning}</p>
      <ul className="panel divide-y text-sm">
        {dates.map((exercise) => (
          <li key={exercise.date} className="px-4 py-2">
            <p className="flex justify-between gap-4">
              <span>{formatDay(exercise.date)}</span>
              <span className="text-right">{describePrice(exercise.pricePpm, { hasTable })}</span>
            </p>
            <p className="text-muted">{describe(exercise)}</p>
          </li>
        ))}
      </ul>
    </Section>
  );
}
