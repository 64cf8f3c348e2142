import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { Bar, Section } from "@/components/ui/layout";
import { Empty, Loaded } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money, StatusBadge } from "@/components/ui/values";
import { readClassSeries, type SeriesState } from "@/lib/chain/instruments/bond-class";
import { formatDay } from "@/lib/finance/day";
import { formatShare, ratio } from "@/lib/finance/money";
import { useChainQuery } from "@/lib/hooks/queries";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { FieldTable } from "./field-table";

interface ClassViewProps {
  book: Address;
  classId: bigint;
  of: { currency: Address; decimals: number };
  children?: ReactNode;
}

/** A class's series and its ERC-3475 metadata, read from the chain. */
export function ClassView({ book, classId, of, children }: ClassViewProps): ReactNode {
  const [page, setPage] = useState(0);
  const series = useChainQuery(["class series", book, classId, page], (client) =>
    readClassSeries(client, book, classId, page * PAGE_SIZE.rows, PAGE_SIZE.rows),
  );

  const columns: Column<SeriesState>[] = [
    {
      name: "Series",
      cell: ({ nonceId }) => (
        <Link
          href={`/asset/${book}/${classId}/${nonceId}`}
          prefetch={false}
          className="link whitespace-nowrap"
        >
          Series {nonceId}
        </Link>
      ),
    },
    { name: "Status", cell: ({ standing }) => <StatusBadge status={standing.status} /> },
    { name: "Maturity", cell: ({ terms }) => formatDay(terms.maturity) },
    { name: "Active", right: true, cell: ({ active }) => <Money units={active} of={of} /> },
    { name: "Redeemed", right: true, cell: ({ redeemed }) => <Money units={redeemed} of={of} /> },
    { name: "Burned", right: true, cell: ({ burned }) => <Money units={burned} of={of} /> },
    {
      name: "Term elapsed",
      right: true,
      cell: ({ progress: [achieved, remaining] }) => (
        <div className="flex items-center justify-end gap-3">
          <Bar share={ratio(achieved, achieved + remaining)} className="w-20" />
          <span className="w-12">{formatShare(achieved, achieved + remaining)}</span>
        </div>
      ),
    },
  ];

  return (
    <div className="flex flex-col gap-8">
      <Section title="Series in this class">
        <Loaded query={series}>
          {({ items, total }) =>
            total === 0 ? (
              <Empty title="This class has no series yet">
                Its issuer can add one from the bond form.
              </Empty>
            ) : (
              <div>
                <Table
                  label="Series in this class"
                  columns={columns}
                  rows={items}
                  rowKey={({ nonceId }) => nonceId}
                />
                <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
              </div>
            )
          }
        </Loaded>
      </Section>
      <Section title="Class metadata">
        <FieldTable book={book} classId={classId} nonceId={0n} of={of} />
      </Section>
      {children}
    </div>
  );
}
