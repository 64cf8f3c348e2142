import type { ReactNode } from "react";
import { Facts, Section } from "@/components/ui/layout";
import type { SeriesTerms } from "@/lib/chain/client";
import { formatDay } from "@/lib/finance/day";
import { formatPpm } from "@/lib/finance/money";

export function OptionSchedules({ series: { calls, puts } }: { series: SeriesTerms }): ReactNode {
  const schedules = [
    {
      title: "Calls",
      ...calls,
      rule: `The issuer can repay the whole series on these dates, with ${calls.noticeDays} days' notice.`,
      none: "The issuer cannot repay early.",
    },
    {
      title: "Puts",
      ...puts,
      rule: `Holders can tender in the ${puts.noticeDays} days before these dates, and are then repaid.`,
      none: "Holders cannot demand early repayment.",
    },
  ];
  return (
    <div className="flex flex-col gap-8">
      {schedules.map(({ title, dates, rule, none }) => (
        <Section key={title} title={title}>
          <p className="text-sm text-muted">{dates.length > 0 ? rule : none}</p>
          {dates.length > 0 && (
            <Facts
              className="panel px-4 py-1"
              rows={dates.map(({ date, pricePpm }) => [
                formatDay(date),
                `${formatPpm(pricePpm)} of face`,
              ])}
            />
          )}
        </Section>
      ))}
    </div>
  );
}
