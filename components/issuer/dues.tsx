import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { PayLinkButton } from "@/components/instruments/invoice/invoice-buttons";
import { Funding } from "@/components/payments/funding";
import { PayDialog } from "@/components/payments/pay-dialog";
import { RetireOffer } from "@/components/payments/retire-offer";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button, ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { KindLabel, Money } from "@/components/ui/values";
import { payAllDue } from "@/lib/chain/actions/pay";
import { assetHref } from "@/lib/instruments";
import { addMonths, formatDay } from "@/lib/finance/day";
import { sum } from "@/lib/finance/money";
import { groupBy } from "@/lib/group";
import { type DueItem, type DueList, useDues, useRecourseDues } from "@/lib/hooks/dues";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { RecourseDues } from "./recourse-dues";
import { LateCost } from "@/components/defaults/late-cost";
import { useToday } from "@/lib/hooks/heads";

export function Dues({ issuer }: { issuer: Address }): ReactNode {
  const recourse = useRecourseDues(issuer);
  const now = useDues(issuer, "now");
  const ahead = useDues(issuer, "ahead");
  const debtors = useDues(issuer, "debtors");
  const [paying, setPaying] = useState<DueItem | null>(null);

  const payButton = (item: DueItem): ReactNode =>
    item.unpaid > 0n && (
      <Button
        size="small"
        aria-label={`Pay ${item.asset.title}, ${formatDay(item.date)}`}
        onClick={() => setPaying(item)}
      >
        Pay
      </Button>
    );

  if (ahead.data?.total === 0 && debtors.data?.total === 0 && recourse.data?.total === 0) {
    const empty = (
      <Empty title="Nothing is owed">
        <ButtonLink look="primary" href="/issue">
          Issue an asset
        </ButtonLink>
      </Empty>
    );
    return (
      <Indexed query={ahead} empty={empty}>
        {() => null}
      </Indexed>
    );
  }
  return (
    <div className="flex flex-col gap-9">
      <RecourseDues list={recourse} />
      <Section title="Due now">
        <ItemTable
          label="Due now"
          list={now}
          action={payButton}
          none="Nothing is due on your notes and bonds today."
        />
        {now.data && !now.error && (
          <PayAll due={now.data.items} isAll={now.data.total <= PAGE_SIZE.rows} />
        )}
      </Section>
      <ComingUp list={ahead} action={payButton} />
      {(debtors.data?.total !== 0 || debtors.page > 0) && (
        <Section title="Owed by debtors">
          <ItemTable
            label="Owed by debtors"
            list={debtors}
            none="None of your invoices is open."
            action={(item) => (
              <>
                <PayLinkButton invoice={item.asset} size="small" />
                {payButton(item)}
              </>
            )}
          />
        </Section>
      )}
      {paying && (
        <PayDialog
          asset={paying.asset}
          payments={paying.payments}
          through={paying.date}
          onClose={() => setPaying(null)}
        />
      )}
    </div>
  );
}

/** Three months of dates and each asset's next one, until the whole year is asked for. */
function ComingUp({
  list,
  action,
}: {
  list: DueList;
  action: (item: DueItem) => ReactNode;
}): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const horizon = addMonths(useToday(), 3);
  const all = list.data?.items ?? [];
  const items = all.filter(
    (item) =>
      isWhole || item.date <= horizon || item === all.find(({ asset }) => asset === item.asset),
  );
  return (
    <Section
      title="Coming up"
      aside={
        (isWhole || items.length < all.length) && (
          <Button size="small" onClick={() => setWhole(!isWhole)}>
            {isWhole ? "Show less" : `Show ${all.length - items.length} more within a year`}
          </Button>
        )
      }
    >
      <ItemTable
        label="Coming up"
        list={{ ...list, data: list.data && { ...list.data, items } }}
        action={action}
        none="Your notes and bonds have no later payments."
      />
    </Section>
  );
}

function PayAll({ due, isAll }: { due: readonly DueItem[]; isAll: boolean }): ReactNode {
  const start = useTransaction();
  const assets = [...new Set(due.map(({ asset }) => asset))];
  if (due.length === 0) return null;
  return (
    <>
      {assets.map((asset) => (
        <RetireOffer key={assetHref(asset)} asset={asset} />
      ))}
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Button look="primary" onClick={() => start(payAllDue(assets))}>
          {isAll ? "Pay all that is due" : "Pay all on this page"}
        </Button>
        <p className="flex flex-wrap gap-x-5 font-serif text-xl wrap-anywhere">
          {groupBy(due, ({ asset }) => asset.currency).map((group) => (
            <Money
              key={group[0].asset.currency}
              units={sum(group.map(({ unpaid }) => unpaid))}
              of={group[0].asset}
            />
          ))}
        </p>
      </div>
    </>
  );
}

function ItemTable({
  label,
  list,
  action,
  none,
}: {
  label: string;
  list: DueList;
  action: (item: DueItem) => ReactNode;
  none: string;
}): ReactNode {
  const today = useToday();
  /** The cost is of all of an asset's late dates, so only the oldest shows it. */
  const isOldestLate = ({ date, payments }: DueItem): boolean =>
    date < today && date === payments[0]?.date;
  const nothing = <p className="panel px-4 py-3 text-sm text-muted">{none}</p>;
  const columns: Column<DueItem>[] = [
    {
      name: "Asset",
      cell: (item) => (
        <div className="wrap-anywhere">
          <Link href={assetHref(item.asset)} prefetch={false} className="link font-medium">
            {item.asset.title}
          </Link>
          <p className="text-muted">
            <KindLabel kind={item.asset.kind} /> · {item.asset.subtitle}
          </p>
          {isOldestLate(item) && <LateCost asset={item.asset} />}
        </div>
      ),
    },
    {
      name: "Date",
      cell: ({ date }) => <span className="whitespace-nowrap">{formatDay(date)}</span>,
    },
    { name: "Funding", cell: (item) => <Funding payment={item} of={item.asset} /> },
    {
      name: "Left to pay",
      right: true,
      cell: ({ unpaid, asset, estimate }) => (
        <div>
          <Money units={unpaid} of={asset} />
          {estimate && <p className="text-xs text-muted">Estimate</p>}
        </div>
      ),
    },
    {
      name: "Actions",
      right: true,
      unnamed: true,
      cell: (item) => <div className="flex flex-wrap gap-1.5 md:justify-end">{action(item)}</div>,
    },
  ];
  return (
    <Indexed query={list} empty={nothing} skeleton="h-12">
      {({ items, total }) => (
        <>
          {items.length > 0 && (
            <Table
              label={label}
              columns={columns}
              rows={items}
              rowKey={({ asset, date }) => `${assetHref(asset)}/${date}`}
            />
          )}
          {items.length === 0 && total <= PAGE_SIZE.rows && list.page === 0 && nothing}
          <Pager
            page={list.page}
            size={PAGE_SIZE.rows}
            total={total}
            onPage={list.onPage}
            noun="assets"
          />
        </>
      )}
    </Indexed>
  );
}
