import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money, StatusBadge, Units } from "@/components/ui/values";
import { EXCLUSIONS, type Valued } from "@/lib/bundle/cover";
import { type Content, contentName, type Lot, lotKey } from "@/lib/bundle/reads";
import type { CoveredBundle } from "@/lib/hooks/bundles";
import { assetHref } from "@/lib/instruments";

const ROWS_SHOWN = 10;

type Row = Content & { value: Valued | undefined };

/** A bundle's positions, and while it is pledged what each counts for. */
export function Contents({
  bundle: { contents, cover, pledge },
  onTakeOut,
}: {
  bundle: CoveredBundle;
  onTakeOut?: (lot: Lot) => void;
}): ReactNode {
  const [page, setPage] = useState(0);
  if (contents.length === 0)
    return <Empty title="It holds no positions">Its owner can add some on its page.</Empty>;
  const rows = contents.map((content, index) => ({ ...content, value: cover?.values[index] }));

  const columns: Column<Row>[] = [
    { name: "Position", cell: (row) => <Name content={row} /> },
    { name: "Status", cell: ({ held }) => held && <StatusBadge status={held.status} /> },
    {
      name: "Holding",
      right: true,
      cell: ({ held }) => held && <Units units={held.units} of={held} />,
    },
  ];
  if (pledge && !pledge.paidInFull)
    columns.push({
      name: "Counts for",
      right: true,
      cell: ({ value }) =>
        value?.exclusion ? (
          <span className="text-muted">Nothing. {EXCLUSIONS[value.exclusion]}.</span>
        ) : (
          value && <Money units={value.cash + value.owed} of={pledge.debt} />
        ),
    });
  if (onTakeOut)
    columns.push({
      name: "Actions",
      right: true,
      unnamed: true,
      cell: (row) => (
        <Button
          size="small"
          aria-label={`Take out ${contentName(row)}`}
          onClick={() => onTakeOut(row.lot)}
        >
          Take out
        </Button>
      ),
    });
  return (
    <div>
      <Table
        label="Contents"
        columns={columns}
        rows={rows.slice(page * ROWS_SHOWN, (page + 1) * ROWS_SHOWN)}
        rowKey={({ lot }) => lotKey(lot)}
      />
      <Pager page={page} size={ROWS_SHOWN} total={rows.length} onPage={setPage} noun="positions" />
    </div>
  );
}

function Name({ content }: { content: Content }): ReactNode {
  const { held } = content;
  if (!held) return <span className="text-warn">{contentName(content)}</span>;
  return (
    <div className="min-w-0 wrap-anywhere">
      <Link href={assetHref(held, held.part)} prefetch={false} className="link font-medium">
        {contentName(content)}
      </Link>
      <p className="text-muted">
        <bdi translate="no">{held.debtor?.name ?? held.issuerName}</bdi>
        {held.debtor?.acknowledged && " · Acknowledged"}
      </p>
    </div>
  );
}
