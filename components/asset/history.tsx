import { type ReactNode, useState } from "react";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Account, HexValue, Money, Units } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/chain/instruments";
import { formatTimestamp } from "@/lib/finance/day";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchHistory } from "@/lib/index/client";
import { type ActivityRow, type ActivityType, PAGE_SIZE } from "@/lib/index/schemas";

const EVENT_NAMES: Record<ActivityType, string> = {
  issued: "Issued",
  transferred: "Transferred",
  split: "Split",
  merged: "Merged",
  moved: "Value moved",
  retired: "Retired",
  redeemed: "Redeemed",
  paid: "Paid in",
  claimed: "Claimed",
  withdrawn: "Surplus taken back",
  tendered: "Tendered",
  called: "Call announced",
  acknowledged: "Acknowledged",
  cancelled: "Cancelled",
  sold: "Price paid",
  frozen: "Frozen",
  unfrozen: "Unfrozen",
  forced: "Forced by the issuer",
};

const CASH_EVENTS: ActivityType[] = ["paid", "claimed", "withdrawn", "sold"];

export function History({ asset }: { asset: Asset }): ReactNode {
  const [page, setPage] = useState(0);
  const history = useIndexQuery(["history", asset.book, asset.id, page], () =>
    fetchHistory(asset, page),
  );
  const { partName } = INSTRUMENTS[asset.kind];

  const columns: Column<ActivityRow>[] = [
    {
      name: "Event",
      cell: ({ type, part, toPart }) => (
        <span>
          <span className="font-medium">{EVENT_NAMES[type]}</span>{" "}
          <span className="text-muted">
            {[...new Set([part, toPart])].filter(Boolean).map(partName).join(" to ").toLowerCase()}
          </span>
        </span>
      ),
    },
    { name: "From", cell: ({ from }) => from && <Account address={from} /> },
    { name: "To", cell: ({ to }) => to && <Account address={to} /> },
    {
      name: "Amount",
      right: true,
      cell: ({ amount, type }) =>
        amount > 0n &&
        (CASH_EVENTS.includes(type) ? (
          <Money units={amount} of={asset} />
        ) : (
          <Units units={amount} of={asset} />
        )),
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
          <Table label="History" columns={columns} rows={items} rowKey={({ id }) => id} />
          <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
        </>
      )}
    </Indexed>
  );
}
