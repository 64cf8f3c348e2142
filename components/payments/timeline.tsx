import { type ReactNode, useState } from "react";
import { formatUnits } from "viem";
import { CsvButton } from "@/components/ui/download";
import { Empty, Loaded } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { type Payment, readDebtPayments } from "@/lib/chain/payments";
import { currencyOf } from "@/lib/config";
import { formatDay, isoDay } from "@/lib/finance/day";
import { type Instalment, unitsOnSchedule, withInterest } from "@/lib/finance/instalments";
import type { Unit } from "@/lib/finance/money";
import { toCashDown } from "@/lib/finance/scaled-cash";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { Funding } from "./funding";
import { type ChartRow, type Mark, PaymentChart } from "./payment-chart";
import { LateCost } from "@/components/defaults/late-cost";

const PAGE = 6;

type Row = Payment & ChartRow;

interface TimelineProps {
  asset: Asset;
  /** Every date, past and coming. */
  instalments: readonly Instalment[];
  /** Its call and put dates. */
  marks?: readonly Mark[];
}

/** A note's or a bond's payments: a chart of them all, and a table of those that the chain has to come. */
export function Timeline({ asset, instalments, marks }: TimelineProps): ReactNode {
  const [page, setPage] = useState(0);
  const today = useToday();
  const currency = currencyOf(useAppConfig(), asset);
  const lateOwed = asset.defaults?.lateOwed ?? 0n;
  const query = useChainQuery(["debt payments", asset.book, asset.id], (client) =>
    readDebtPayments(client, asset),
  );

  const money = (name: string, units: (row: Row) => bigint): Column<Row> => ({
    name,
    right: true,
    cell: (row) => units(row) > 0n && <Money units={units(row)} of={asset} />,
  });
  const columns: Column<Row>[] = [
    {
      name: "Date",
      cell: ({ date, estimate }) => (
        <>
          <span className="whitespace-nowrap">{formatDay(date)}</span>
          {estimate && <p className="text-xs text-muted">Estimate</p>}
        </>
      ),
    },
    ...(asset.hasTable
      ? [money("Interest", (row) => row.interest), money("Principal", (row) => row.principal)]
      : []),
    money("To holders", (row) => row.amount),
    { name: "Funding", right: true, cell: (row) => <Funding payment={row} of={asset} /> },
  ];

  return (
    <Loaded query={query} skeleton="h-64">
      {(payments) => {
        const coming = withInterest(payments, instalments, lateOwed).map((payment): Row => ({
          ...payment,
          principal: payment.amount - payment.interest,
        }));
        const face = unitsOnSchedule(payments, asset.supply) || asset.supply;
        const past = instalments
          .filter(({ date }) => date <= today && !coming.some((row) => row.date === date))
          .map(({ date, interest, principal }) => ({
            ...{ date, unpaid: 0n },
            interest: toCashDown(face * interest),
            principal: toCashDown(face * principal),
          }))
          .filter(({ interest, principal }) => interest + principal > 0n);
        const all = [...past, ...coming].sort((a, b) => a.date - b.date);
        return (
          <div className="flex flex-col gap-3">
            <PaymentChart rows={all} of={asset} {...{ today, marks }} />
            {lateOwed > 0n && <LateCost asset={asset} />}
            {coming.length === 0 ? (
              <Empty title="No payments are to come">Its history has those that were made.</Empty>
            ) : (
              <Table
                label="Payments to come"
                rows={coming.slice(page * PAGE, (page + 1) * PAGE)}
                rowKey={({ date }) => date}
                columns={columns}
              />
            )}
            <Pager page={page} size={PAGE} total={coming.length} onPage={setPage} />
            {asset.hasTable && coming.length > 0 && (
              <CsvButton
                label="Export as CSV"
                name={`${asset.title} payments to come`}
                rows={async () => reportOf(coming, currency)}
              />
            )}
          </div>
        );
      }}
    </Loaded>
  );
}

function reportOf(rows: readonly Row[], { decimals, symbol }: Unit): string[][] {
  return [
    ["Date", "Interest", "Principal", "To holders", "Left to pay", "Currency", "Estimate"],
    ...rows.map(({ date, interest, principal, amount, unpaid, estimate }) => [
      isoDay(date),
      ...[interest, principal, amount, unpaid].map((units) => formatUnits(units, decimals)),
      symbol,
      estimate ? "Yes" : "No",
    ]),
  ];
}
