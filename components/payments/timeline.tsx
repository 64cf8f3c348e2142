import { type ReactNode, useState } from "react";
import { Empty, Loaded } from "@/components/ui/states";
import { Pager, Table } from "@/components/ui/table";
import { Money } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import type { Payment } from "@/lib/chain/payments";
import { type Day, formatDay } from "@/lib/finance/day";
import { ratio } from "@/lib/finance/money";
import { useToday } from "@/lib/hooks/heads";
import { usePayments } from "@/lib/hooks/servicing";
import { Funding } from "./funding";

const PAGE = 6;

export interface Mark {
  date: Day;
  letter: string;
  meaning: string;
}

/** A note's or a bond's payments to come, as the chain has them. `marks` are its call and put dates. */
export function Timeline({
  asset,
  marks = [],
}: {
  asset: Asset;
  marks?: readonly Mark[];
}): ReactNode {
  const [page, setPage] = useState(0);
  return (
    <Loaded query={usePayments(asset)} skeleton="h-64">
      {(payments) =>
        payments.length === 0 ? (
          <Empty title="No payments are to come">Its history has those that were made.</Empty>
        ) : (
          <div className="flex flex-col gap-3">
            <Chart payments={payments} marks={marks} />
            <Table
              label="Payments to come"
              rows={payments.slice(page * PAGE, (page + 1) * PAGE)}
              rowKey={({ date }) => date}
              columns={[
                {
                  name: "Date",
                  cell: ({ date }) => <span className="whitespace-nowrap">{formatDay(date)}</span>,
                },
                {
                  name: "To holders",
                  right: true,
                  cell: ({ amount }) => <Money units={amount} of={asset} />,
                },
                {
                  name: "Funding",
                  right: true,
                  cell: (payment) => <Funding payment={payment} of={asset} />,
                },
              ]}
            />
            <Pager page={page} size={PAGE} total={payments.length} onPage={setPage} />
          </div>
        )
      }
    </Loaded>
  );
}

/** The table beneath it has the same facts in words. */
function Chart({
  payments,
  marks,
}: {
  payments: readonly Payment[];
  marks: readonly Mark[];
}): ReactNode {
  const today = useToday();
  const first = Math.min(today, payments[0]?.date ?? today);
  const last = Math.max(today, payments.at(-1)?.date ?? today);
  const tallest = payments.reduce((most, { amount }) => (amount > most ? amount : most), 0n);
  const left = (date: Day): string => `${(100 * (date - first)) / Math.max(1, last - first)}%`;
  const shown = marks.filter(({ date }) => date >= first && date <= last);
  const meanings = new Map(shown.map(({ letter, meaning }) => [letter, meaning]));

  return (
    <div aria-hidden className="panel px-6 pt-5 pb-3 text-xs text-muted">
      <div className="relative h-32 border-b border-edge">
        <div
          className="absolute inset-y-0 border-l border-dashed border-edge"
          style={{ left: left(today) }}
        />
        {payments.map(({ date, amount, unpaid }) => (
          <div
            key={date}
            className="absolute bottom-0 flex min-h-1.5 -translate-x-1/2 items-end rounded-t-xs border border-b-0 border-accent bg-card"
            style={{
              left: left(date),
              height: `${ratio(amount, tallest) * 100}%`,
              width: `min(0.875rem, ${70 / payments.length}%)`,
            }}
          >
            <div
              className="absolute inset-x-0 bottom-0 bg-accent"
              style={{ height: `${ratio(amount - unpaid, amount) * 100}%` }}
            />
          </div>
        ))}
      </div>
      {[...meanings.keys()].map((letter) => (
        <div key={letter} className="relative h-4 font-medium text-ink">
          {shown
            .filter((mark) => mark.letter === letter)
            .map(({ date }) => (
              <span key={date} className="absolute -translate-x-1/2" style={{ left: left(date) }}>
                {letter}
              </span>
            ))}
        </div>
      ))}
      <p className="-mx-2 mt-1 flex justify-between">
        <span>{first === today ? "Today" : formatDay(first)}</span>
        <span>{formatDay(last)}</span>
      </p>
      <p className="-mx-2 mt-2 flex flex-wrap gap-x-4 gap-y-1">
        <span>
          <span className="mr-1.5 inline-block size-2.5 bg-accent" />
          Funded
        </span>
        <span>
          <span className="mr-1.5 inline-block size-2.5 border border-accent" />
          Not funded
        </span>
        {Array.from(meanings, ([letter, meaning]) => (
          <span key={letter}>
            <span className="mr-1 font-medium text-ink">{letter}</span> {meaning}
          </span>
        ))}
      </p>
    </div>
  );
}
