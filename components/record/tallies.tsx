import type { ReactNode } from "react";
import type { Address } from "viem";
import { UnknownCurrency } from "@/components/asset/unknown-currency";
import { type FactRow, Facts } from "@/components/ui/layout";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { counted } from "@/lib/record/lines";
import { countPayments, isBlank, type Tally } from "@/lib/record/tally";

interface CurrencyRecordProps {
  of: { currency: Address; decimals: number };
  /** By their headings. Blank ones are left out. */
  tallies: Record<string, Tally>;
  /** What comes above them. */
  children?: ReactNode;
}

/** One currency's part of a record. */
export function CurrencyRecord({ of, tallies, children }: CurrencyRecordProps): ReactNode {
  const { symbol } = currencyOf(useAppConfig(), of);
  return (
    <section aria-label={`Record in ${symbol}`} className="flex flex-col gap-3">
      <h3 className="font-medium">
        In <span translate="no">{symbol}</span>
      </h3>
      <UnknownCurrency currency={of.currency} />
      {children}
      <div className="grid grid-cols-1 items-start gap-3 empty:hidden md:grid-cols-2">
        {Object.entries(tallies).map(
          ([heading, tally]) =>
            !isBlank(tally) && (
              <div key={heading} role="group" aria-label={heading} className="panel px-4 pt-3 pb-1">
                <h4 className="mb-1 text-sm font-medium">{heading}</h4>
                <Facts
                  rows={[
                    ["Outstanding", <Money key="owed" units={tally.outstanding} of={of} />],
                    ["Repaid", <Money key="repaid" units={tally.repaid} of={of} />],
                    ...paymentRows(tally),
                  ]}
                />
              </div>
            ),
        )}
      </div>
    </section>
  );
}

function paymentRows(tally: Tally): FactRow[] {
  const { onTime, late, daysLate, longestLate, missed, longestMissed, defaults } = tally;
  if (countPayments(tally) === 0) return [["Payments", "None has fallen due yet"]];
  const days = (count: number): string => counted(count, "day");
  const bad = (text: string): ReactNode => <span className="font-medium text-bad">{text}</span>;
  const lateBy =
    late > 1
      ? `${days(Math.round(daysLate / late))} on average and ${longestLate} at most`
      : days(longestLate);
  const missedBy = `${missed > 1 ? "up to " : ""}${days(longestMissed)} late`;
  return [
    ["Paid on time", onTime.toLocaleString("en")],
    ["Paid late", late > 0 ? `${late}, by ${lateBy}` : "0"],
    ["Missed", missed > 0 ? bad(`${missed}, ${missedBy}`) : "0"],
    ["Defaults", defaults > 0 ? bad(`${defaults}`) : "0"],
  ];
}
