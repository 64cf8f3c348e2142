import { type ReactNode, useState } from "react";
import { Bar } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Account, Units } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/chain/instruments";
import { formatShare, ratio } from "@/lib/finance/money";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchHolders } from "@/lib/index/client";
import { type HolderRow, PAGE_SIZE } from "@/lib/index/schemas";

export function Holders({ asset }: { asset: Asset }): ReactNode {
  const [page, setPage] = useState(0);
  const holders = useIndexQuery(["holders", asset.book, asset.id, page], () =>
    fetchHolders(asset, page),
  );
  const { partName } = INSTRUMENTS[asset.kind];

  const columns: Column<HolderRow>[] = [
    { name: "Holder", cell: ({ holder }) => <Account address={holder} /> },
    ...(holders.data?.items[0]?.parts[0]
      ? [{ name: "In", cell: ({ parts }: HolderRow) => parts.map(partName).join(", ") }]
      : []),
    { name: "Holding", right: true, cell: ({ units }) => <Units units={units} of={asset} /> },
    {
      name: "Of the whole",
      right: true,
      cell: ({ units }) => (
        <div className="flex items-center justify-end gap-3">
          <Bar share={ratio(units, asset.supply)} className="w-24 lg:w-44" />
          <span className="w-12">{formatShare(units, asset.supply)}</span>
        </div>
      ),
    },
  ];

  return (
    <Indexed
      query={holders}
      empty={<Empty title="Nobody holds any">Its history shows where the units went.</Empty>}
    >
      {({ items, total }) => (
        <>
          <Table label="Holders" columns={columns} rows={items} rowKey={({ holder }) => holder} />
          <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
        </>
      )}
    </Indexed>
  );
}
