import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Account, HexValue, Money, Units } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { escrowName } from "@/lib/config";
import { INSTRUMENTS } from "@/lib/instruments";
import { formatTimestamp } from "@/lib/finance/day";
import { useOfferingsOf } from "@/lib/hooks/offerings";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchHistory } from "@/lib/index/client";
import { type ActivityRow, PAGE_SIZE } from "@/lib/index/schemas";
import { CsvButton } from "@/components/ui/download";
import { useAppConfig } from "@/lib/hooks/config";
import { ACTIVITY_NAMES, detailOf, isCash } from "@/lib/index/activity";
import { historyReport } from "@/lib/index/reports";

export function History({ asset }: { asset: Asset }): ReactNode {
  const config = useAppConfig();
  const [page, setPage] = useState(0);
  const history = useIndexQuery(["history", asset.book, asset.id, page], () =>
    fetchHistory(asset, page),
  );
  const { partName } = INSTRUMENTS[asset.kind];

  const escrows = new Map(
    useOfferingsOf(asset).map(({ escrow, isExchange }) => [escrow, escrowName(isExchange)]),
  );
  const party = (address: Address | null): ReactNode =>
    address && <Account address={address} knownAs={escrows.get(address)} />;

  const columns: Column<ActivityRow>[] = [
    {
      name: "Event",
      cell: (entry) => (
        <span>
          <span className="font-medium">{ACTIVITY_NAMES[entry.type]}</span>{" "}
          <span className="text-muted">
            {[...new Set([entry.part, entry.toPart])]
              .filter(Boolean)
              .map(partName)
              .join(" to ")
              .toLowerCase()}
            {detailOf(entry)}
          </span>
        </span>
      ),
    },
    { name: "From", cell: ({ from }) => party(from) },
    { name: "To", cell: ({ to }) => party(to) },
    {
      name: "Amount",
      right: true,
      cell: ({ amount, type, interest }) =>
        amount > 0n && (
          <div>
            {isCash(type) ? (
              <Money units={amount} of={asset} />
            ) : (
              <Units units={amount} of={asset} />
            )}
            {interest !== null && interest > 0n && (
              <p className="text-xs text-muted">
                <Money units={interest} of={asset} /> of it interest
              </p>
            )}
          </div>
        ),
    },
    { name: "When", right: true, cell: ({ timestamp }) => formatTimestamp(timestamp) },
    {
      name: "Transaction",
      right: true,
      cell: ({ transaction }) => <HexValue value={transaction} name="transaction's hash" />,
    },
  ];

  return (
    <Indexed
      query={history}
      empty={
        <Empty title="Nothing has happened yet">
          Its first units will show here when they are issued.
        </Empty>
      }
    >
      {({ items, total }) => (
        <>
          <div className="mb-3">
            <CsvButton
              label="Export as CSV"
              name={`${asset.title} history`}
              rows={() => historyReport(config, asset)}
            />
          </div>
          <Table label="History" columns={columns} rows={items} rowKey={({ id }) => id} />
          <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
        </>
      )}
    </Indexed>
  );
}
