import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Bar } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Account, Units } from "@/components/ui/values";
import { bundleHref, bundleName } from "@/lib/bundle/security";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/instruments";
import { formatShare, ratio } from "@/lib/finance/money";
import { useIndexQuery } from "@/lib/hooks/queries";
import { fetchHolders } from "@/lib/index/client";
import { type HolderRow, PAGE_SIZE } from "@/lib/index/schemas";
import { TextField } from "@/components/ui/fields";
import { Form, useDraft } from "@/components/ui/form";
import { type Day, formatDay, isoDay } from "@/lib/finance/day";
import { useToday } from "@/lib/hooks/heads";
import { parseDate } from "@/lib/input/date";
import { Problems } from "@/lib/input/problems";
import { CsvButton } from "@/components/ui/download";
import { escrowName } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { holderReport } from "@/lib/index/reports";

export function Holders({ asset }: { asset: Asset }): ReactNode {
  const config = useAppConfig();
  const today = useToday();
  const [draft, form] = useDraft(() => ({ asOf: "" }));
  const problems = new Problems();
  const asOf = draft.asOf ? problems.read("asOf", () => parseDate(draft.asOf)) : undefined;
  if (asOf !== undefined && asOf > today)
    problems.add("asOf", `Nobody knows that yet: today is ${formatDay(today)}.`);
  return (
    <div className="flex flex-col gap-5">
      <div className="flex flex-wrap items-end justify-between gap-3">
        {" "}
        <Form
          form={form}
          problems={problems.byField}
          onSubmit={() => undefined}
          className="max-w-xs"
        >
          <TextField
            name="asOf"
            label="As of the end of"
            type="date"
            hint={asOf === undefined ? "If empty, as of now." : `${formatDay(asOf)}, UTC.`}
          />
        </Form>
        {!problems.byField.asOf && (
          <CsvButton
            label="Export as CSV"
            name={`${asset.title} holders ${isoDay(asOf ?? today)}`}
            rows={() => holderReport(config, asset, asOf, today)}
          />
        )}
      </div>
      {!problems.byField.asOf && <HolderTable key={asOf} asset={asset} asOf={asOf} />}
    </div>
  );
}

function HolderTable({ asset, asOf }: { asset: Asset; asOf: Day | undefined }): ReactNode {
  const [page, setPage] = useState(0);
  const holders = useIndexQuery(["holders", asset.book, asset.id, page, asOf], () =>
    fetchHolders(asset, page, asOf),
  );
  const { partName } = INSTRUMENTS[asset.kind];

  const columns: Column<HolderRow>[] = [
    {
      name: "Holder",
      cell: ({ holder, escrow, isExchange, bundle }) =>
        bundle ? (
          <Link href={bundleHref(bundle)} prefetch={false} title={holder} className="link">
            {bundleName(bundle)}
          </Link>
        ) : (
          <Account address={holder} knownAs={escrow ? escrowName(isExchange) : undefined} />
        ),
    },
    ...(holders.data?.items[0]?.parts[0]
      ? [{ name: "In", cell: ({ parts }: HolderRow) => parts.map(partName).join(", ") }]
      : []),
    {
      name: asset.hasTable ? "Original face" : "Holding",
      right: true,
      cell: ({ units }) => <Units units={units} of={asset} />,
    },
    {
      name: "Of the whole",
      right: true,
      cell: ({ units, supply = asset.supply }) => (
        <div className="flex items-center justify-end gap-3">
          <Bar share={ratio(units, supply)} className="w-24 lg:w-44" />
          <span className="w-12">{formatShare(units, supply)}</span>
        </div>
      ),
    },
  ];

  return (
    <Indexed
      query={holders}
      empty={
        <Empty title={asOf === undefined ? "Nobody holds any" : "Nobody held any then"}>
          Its history shows where the units went.
        </Empty>
      }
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
