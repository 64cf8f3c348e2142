import Link from "next/link";
import { type ReactNode, useState } from "react";
import { IssuerPayDialog } from "@/components/instruments/invoice/issuer-pay-dialog";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money, StatusBadge } from "@/components/ui/values";
import { formatDay } from "@/lib/finance/day";
import type { DueList, RecourseItem } from "@/lib/hooks/dues";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { assetHref } from "@/lib/instruments";

const TITLE = "Owed on your invoices";

/** What the issuer itself owes on its invoices. It shows nothing while that is nothing. */
export function RecourseDues({ list }: { list: DueList<RecourseItem> }): ReactNode {
  const [paying, setPaying] = useState<RecourseItem | null>(null);
  const { page, onPage } = list;
  const { items = [], total = 0 } = list.data ?? {};
  if (items.length === 0 && total <= PAGE_SIZE.rows && page === 0) return null;

  const columns: Column<RecourseItem>[] = [
    {
      name: "Invoice",
      cell: ({ asset, issuerOwes, debtorOwes, owed: [senior = 0n] }) => (
        <div className="wrap-anywhere">
          <Link href={assetHref(asset)} prefetch={false} className="link font-medium">
            {asset.title}
          </Link>
          <p className="text-muted">
            {issuerOwes > senior - debtorOwes ? "Recourse" : "Fee that it no longer covers"}
          </p>
        </div>
      ),
    },
    {
      name: "Due",
      cell: ({ issuerDueDate, issuerStatus }) =>
        issuerStatus === "active" ? (
          "Not yet"
        ) : (
          <span>
            {formatDay(issuerDueDate)} <StatusBadge status={issuerStatus} />
          </span>
        ),
    },
    {
      name: "You owe",
      right: true,
      cell: ({ asset, issuerOwes }) => <Money units={issuerOwes} of={asset} />,
    },
    {
      name: "Actions",
      right: true,
      unnamed: true,
      cell: (item) => (
        <Button
          size="small"
          aria-label={`Pay what you owe on ${item.asset.title}`}
          onClick={() => setPaying(item)}
        >
          Pay
        </Button>
      ),
    },
  ];
  return (
    <Section title={TITLE}>
      <Indexed query={list} empty={null} skeleton="h-12">
        {() => (
          <Table
            label={TITLE}
            columns={columns}
            rows={items}
            rowKey={({ asset }) => assetHref(asset)}
          />
        )}
      </Indexed>
      <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={onPage} noun="invoices" />
      {paying && (
        <IssuerPayDialog
          invoice={paying.asset}
          issuerOwes={paying.issuerOwes}
          onClose={() => setPaying(null)}
        />
      )}
    </Section>
  );
}
