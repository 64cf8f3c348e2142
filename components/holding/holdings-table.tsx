import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Prose } from "@/components/ui/prose";
import { type Column, Table } from "@/components/ui/table";
import { KindLabel, Units, StatusBadge } from "@/components/ui/values";
import { positionKey } from "@/lib/assets";
import { assetHref, INSTRUMENTS, positionName } from "@/lib/instruments";
import { formatDay } from "@/lib/finance/day";
import { actionsFor, SEND } from "./actions";
import type { DialogAction, HoldingRow } from "./holding-action";
import { useTransaction } from "@/components/transaction/transaction-provider";

interface HoldingsTableProps {
  owner: Address;
  holdings: readonly HoldingRow[];
  /** On an asset's own page, the rows need not name it. */
  ofOneAsset?: boolean;
  /** Opens with this form, for the first position that it is offered on. */
  opening?: DialogAction;
}

/** Positions, and for their owner what can be done with them. */
export function HoldingsTable({
  owner,
  holdings,
  ofOneAsset,
  opening,
}: HoldingsTableProps): ReactNode {
  const own = useAccount().address === owner;
  const start = useTransaction();
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const [open, setOpen] = useState<{
    action: DialogAction;
    chosen: readonly [HoldingRow, ...HoldingRow[]];
  } | null>(() => {
    const first = opening && holdings.find((row) => opening.offered(row, holdings));
    return first ? { action: opening, chosen: [first] } : null;
  });
  const sendable = own ? holdings.filter((row) => SEND.offered(row, holdings)) : [];
  const [firstTicked, ...otherTicked] = sendable.filter((row) => ticked.includes(positionKey(row)));

  function tickBox(row: HoldingRow): ReactNode {
    const key = positionKey(row);
    return (
      <input
        type="checkbox"
        aria-label={`Select ${positionName(row, row.part)}`}
        disabled={!sendable.includes(row)}
        checked={ticked.includes(key) && sendable.includes(row)}
        onChange={({ target }) =>
          setTicked(target.checked ? [...ticked, key] : ticked.filter((other) => other !== key))
        }
        className="size-4 shrink-0 accent-ink"
      />
    );
  }

  const actions: Column<HoldingRow> = {
    name: "Actions",
    right: true,
    unnamed: true,
    cell: (row) => (
      <div className="flex flex-wrap gap-1.5 md:justify-end">
        {actionsFor(row, holdings).map((action) => (
          <Button
            key={action.name}
            size="small"
            aria-label={`${action.name} ${positionName(row, row.part)}`}
            onClick={() =>
              "review" in action ? start(action.review(row)) : setOpen({ action, chosen: [row] })
            }
          >
            {action.name}
          </Button>
        ))}
      </div>
    ),
  };

  const columns: Column<HoldingRow>[] = [
    {
      name: "Position",
      cell: (row) => (
        <div className="flex items-center gap-3">
          {sendable.length > 1 && tickBox(row)}
          {ofOneAsset ? (
            INSTRUMENTS[row.kind].partName(row.part) || row.title
          ) : (
            <PositionLink row={row} />
          )}
        </div>
      ),
    },
    ...(ofOneAsset ? [] : ASSET_COLUMNS),
    {
      name: "Holding",
      right: true,
      cell: (row) => (
        <div>
          <Units units={row.units} of={row} />
          {row.owed !== undefined && row.owed < row.units && (
            <p className="text-xs text-muted">
              <Units units={row.owed} of={row} /> outstanding
            </p>
          )}
          {row.frozen > 0n && (
            <p className="text-xs text-warn">
              <Units units={row.frozen} of={row} /> frozen by the issuer
            </p>
          )}
          {row.demanded !== undefined && row.demanded > 0n && (
            <p className="text-xs text-muted">
              <Units units={row.demanded} of={row} /> locked by a demand
            </p>
          )}
          {row.tendered > 0n && (
            <p className="text-xs text-muted">
              <Units units={row.tendered} of={row} /> tendered
            </p>
          )}
        </div>
      ),
    },
    ...(own ? [actions] : []),
  ];

  /** An open form follows the chain, and keeps a position that has gone. */
  function asNow(row: HoldingRow): HoldingRow {
    return holdings.find((held) => positionKey(held) === positionKey(row)) ?? row;
  }

  function close(): void {
    setOpen(null);
    setTicked([]);
  }

  return (
    <div className="flex flex-col gap-3">
      <Table label="Holdings" columns={columns} rows={holdings} rowKey={positionKey} />
      {sendable.length > 1 && (
        <Button
          className="self-start"
          disabled={!firstTicked}
          onClick={() =>
            firstTicked && setOpen({ action: SEND, chosen: [firstTicked, ...otherTicked] })
          }
        >
          Send selected{firstTicked && ` (${otherTicked.length + 1})`}
        </Button>
      )}
      {open && (
        <open.action.Dialog
          owner={owner}
          chosen={[asNow(open.chosen[0]), ...open.chosen.slice(1).map(asNow)]}
          holdings={holdings}
          onClose={close}
        />
      )}
    </div>
  );
}

const ASSET_COLUMNS: Column<HoldingRow>[] = [
  { name: "Status", cell: ({ status }) => <StatusBadge status={status} /> },
  {
    name: "Due",
    cell: ({ maturity }) =>
      maturity > 0 && <span className="whitespace-nowrap">{formatDay(maturity)}</span>,
  },
];

function PositionLink({ row }: { row: HoldingRow }): ReactNode {
  return (
    <div className="min-w-0 wrap-anywhere">
      <Link href={assetHref(row, row.part)} prefetch={false} className="link font-medium">
        <Prose money="hover">{positionName(row, row.part)}</Prose>
      </Link>
      <p className="text-muted">
        <KindLabel kind={row.kind} /> · <bdi translate="no">{row.issuerName}</bdi>
      </p>
    </div>
  );
}
