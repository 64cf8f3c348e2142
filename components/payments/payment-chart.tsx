import clsx from "clsx";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { chartSlider } from "@/components/ui/chart-slider";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { type Day, formatDay } from "@/lib/finance/day";
import { formatAmount, min, ratio, toCents } from "@/lib/finance/money";
import type { CashFlow } from "@/lib/finance/schedule";
import { useAppConfig } from "@/lib/hooks/config";

export interface ChartRow extends CashFlow {
  /** Whether its interest depends on a rate that is still open. */
  estimate?: boolean;
  /** What is still to be paid in for it. Terms that are not issued yet leave it out. */
  unpaid?: bigint;
}

/** A letter under the time axis, such as a call date. */
export interface Mark {
  date: Day;
  letter: string;
  meaning: string;
}

interface ChartProps {
  /** Oldest first, and one for each date. */
  rows: readonly ChartRow[];
  of: { currency: Address; decimals: number };
  /** With it, the chart marks the day and greys what is past and paid. */
  today?: Day;
  marks?: readonly Mark[];
}

const LANES = { interest: "Interest", principal: "Principal" } as const;
type Lane = keyof typeof LANES;

const LOOKS = {
  Past: "bg-edge",
  Funded: "bg-accent",
  "To pay": "bg-accent/50",
  Estimate: "bg-accent/20",
} as const;
type Look = keyof typeof LOOKS;

/** Payments over time. Interest and principal each have a scale, so a coupon can be read beside a bullet. */
export function PaymentChart({ rows, of, today, marks = [] }: ChartProps): ReactNode {
  const { symbol, decimals } = currencyOf(useAppConfig(), of);
  const [picked, setPicked] = useState<Day>();
  const next = rows.find(({ date, unpaid }) => date > (today ?? 0) || unpaid);
  const shown = rows.find(({ date }) => date === picked) ?? next ?? rows.at(-1);
  if (!shown) return null;

  const first = rows[0]?.date ?? shown.date;
  const last = rows.at(-1)?.date ?? shown.date;
  const from = today !== undefined && today < first ? today : first;
  const across = (date: Day): number => (last === from ? 0.5 : (date - from) / (last - from));
  const left = (date: Day): string => `${100 * across(date)}%`;
  const cents = (units: bigint): string => `${toCents(formatAmount(units, decimals))} ${symbol}`;
  const lanes = (["interest", "principal"] as const).filter((lane) =>
    rows.some((row) => row[lane] > 0n),
  );
  const visibleMarks = marks.filter(({ date }) => date >= from && date <= last);
  const meanings = new Map(visibleMarks.map(({ letter, meaning }) => [letter, meaning]));
  const looks = new Set(
    rows.flatMap((row) => lanes.flatMap((lane) => partsOf(row, lane, today).map(([look]) => look))),
  );

  const slider = chartSlider({
    label: "Chart of payments",
    rows,
    shown,
    text: [
      formatDay(shown.date),
      ...lanes.map((lane) => `${lane} ${cents(shown[lane])}`),
      ...(shown.estimate ? ["an estimate"] : []),
    ].join(", "),
    across: ({ date }) => across(date),
    pick: ({ date }) => setPicked(date),
  });

  return (
    <div className="panel px-6 py-4 text-xs text-muted">
      <div {...slider} className="flex touch-pan-y flex-col gap-2 outline-offset-8">
        {lanes.map((lane) => {
          const tallest = rows.reduce((most, row) => (row[lane] > most ? row[lane] : most), 0n);
          return (
            <div key={lane}>
              <p className="-mx-2 flex justify-between gap-3 border-b border-dotted pb-0.5">
                <span className="font-medium text-ink">{LANES[lane]}</span>
                <span translate="no">{cents(tallest)}</span>
              </p>
              <div className={clsx("relative", lanes.length === 1 ? "h-28" : "h-16")}>
                {today !== undefined && today <= last && (
                  <div
                    className="absolute inset-y-0 border-l border-dashed border-edge"
                    style={{ left: left(today) }}
                  />
                )}
                {rows.map(
                  (row) =>
                    row[lane] > 0n && (
                      <div
                        key={row.date}
                        className={clsx(
                          "absolute bottom-0 flex min-h-0.5 -translate-x-1/2 flex-col-reverse",
                          row === shown && "z-1 outline outline-ink",
                        )}
                        style={{
                          left: left(row.date),
                          height: `${ratio(row[lane], tallest) * 100}%`,
                          width: `clamp(1px, ${70 / rows.length}%, 0.875rem)`,
                        }}
                      >
                        {partsOf(row, lane, today).map(([look, units]) => (
                          <div
                            key={look}
                            className={LOOKS[look]}
                            style={{ height: `${ratio(units, row[lane]) * 100}%` }}
                          />
                        ))}
                      </div>
                    ),
                )}
              </div>
              <div className="-mx-2 border-b border-edge" />
            </div>
          );
        })}
      </div>
      <div aria-hidden>
        {Array.from(meanings.keys(), (letter) => (
          <div key={letter} className="relative h-4 font-medium text-ink">
            {visibleMarks
              .filter((mark) => mark.letter === letter)
              .map(({ date }) => (
                <span key={date} className="absolute -translate-x-1/2" style={{ left: left(date) }}>
                  {letter}
                </span>
              ))}
          </div>
        ))}
        <p className="-mx-2 mt-1 flex justify-around not-has-[>:only-child]:justify-between">
          {from < last && <span>{from === today ? "Today" : formatDay(from)}</span>}
          <span>{formatDay(last)}</span>
        </p>
      </div>
      <p className="-mx-2 mt-2 flex flex-wrap gap-x-4 text-sm text-ink">
        <span className="font-medium max-sm:w-full">{formatDay(shown.date)}</span>
        {lanes.map((lane) => (
          <span key={lane} className="max-sm:w-full">
            <span className="text-muted">
              {lane === "interest" && shown.estimate ? "Estimated interest" : LANES[lane]}{" "}
            </span>
            <Money units={shown[lane]} of={of} />
          </span>
        ))}
      </p>
      <p aria-hidden className="-mx-2 mt-2 flex flex-wrap gap-x-4 gap-y-1 empty:hidden">
        {Object.entries(LOOKS).map(
          ([look, colour]) =>
            (today !== undefined || looks.size > 1) &&
            looks.has(look as Look) && (
              <span key={look}>
                <span className={clsx("mr-1.5 inline-block size-2.5", colour)} />
                {look}
              </span>
            ),
        )}
        {Array.from(meanings, ([letter, meaning]) => (
          <span key={letter}>
            <span className="mr-1 font-medium text-ink">{letter}</span> {meaning}
          </span>
        ))}
      </p>
    </div>
  );
}

/** A bar, from the bottom up. Cash for a date is its interest first. */
function partsOf(row: ChartRow, lane: Lane, today?: Day): [Look, bigint][] {
  const { date, interest, principal, estimate } = row;
  const all = interest + principal;
  // One base unit is only the change from rounding an earlier payment up.
  const unpaid = row.unpaid === undefined || all - row.unpaid <= 1n ? all : row.unpaid;
  const lacking = lane === "principal" ? min(unpaid, principal) : unpaid - min(unpaid, principal);
  const parts: [Look, bigint][] = [
    [date <= (today ?? 0) ? "Past" : "Funded", row[lane] - lacking],
    [estimate && lane === "interest" ? "Estimate" : "To pay", lacking],
  ];
  return parts.filter(([, units]) => units > 0n);
}
