import Link from "next/link";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { AssetView } from "@/components/asset/asset-view";
import { Calculator } from "@/components/payments/calculator";
import { DebtButtons } from "@/components/payments/debt-buttons";
import { type FactRow, Section } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import { Units } from "@/components/ui/values";
import { splitSeriesId } from "@/lib/assets";
import type { Asset } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import type { Debt } from "@/lib/finance/analysis";
import { useAppConfig } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { describeCoupon } from "@/lib/instruments/bond/coupon";
import { seriesFaults } from "@/lib/instruments/bond/faults";
import { bondDebt, type BondTerms } from "@/lib/instruments/bond/instrument";
import { readTable, type TableState } from "@/lib/instruments/bond/table";
import {
  classFacts,
  closingFacts,
  COUPON,
  PROGRAMME,
  seriesFacts,
} from "@/lib/instruments/bond/terms";
import { CallButton } from "./call-button";
import { ClassView } from "./class-view";
import { FieldTable } from "./field-table";
import { PrepayButton } from "./prepay-button";
import { RateTable } from "./rate-table";
import { earlyEndRows, prepaymentRows, rateRows } from "./series-facts";
import { SeriesSchedule } from "./series-schedule";

/** Only a rate agent loads it. */
const FixingNotice = dynamic(async () => (await import("./fixing-notice")).FixingNotice, {
  ssr: false,
});

interface SeriesViewProps {
  asset: Asset;
  terms: BondTerms;
  /** Maturity and par, or the announced call. */
  repayment: Debt["repayment"];
  /** All the face that was ever issued. */
  issued: bigint;
  closingDays: number;
}

export function SeriesView({
  asset,
  terms,
  repayment,
  issued,
  closingDays,
}: SeriesViewProps): ReactNode {
  const currency = currencyOf(useAppConfig(), asset);
  const [today, { address }] = [useToday(), useAccount()];
  const { classTerms, series } = terms;
  const { book } = asset;
  const [classId, nonceId] = splitSeriesId(asset.id);
  const query = useChainQuery(
    ["table", book, asset.id],
    async (client) => (await readTable(client, asset)) ?? null,
  );
  const table = query.data ?? undefined;
  const withTable = (show: (table: TableState | undefined) => ReactNode): ReactNode =>
    asset.hasTable ? (
      <Loaded query={query} skeleton="h-64">
        {() => show(table)}
      </Loaded>
    ) : (
      show(undefined)
    );

  const accelerated = Boolean(asset.defaults?.acceleratedOn);
  const endsEarly = repayment.date < asset.maturity;
  const pending = table ? prepaymentRows(table, today) : [];
  const mayRepay = !endsEarly && pending.length === 0 && Boolean(table ?? !asset.hasTable);
  const ofClass = classFacts(classTerms, currency).flatMap(([label, value]): FactRow[] => {
    if (!asset.hasTable || label !== COUPON.label) return [[label, value]];
    return table
      ? [
          [label, describeCoupon(classTerms, table.terms)],
          ...rateRows(table, series.issueDate, today),
        ]
      : [];
  });
  const originalFace: FactRow[] = table?.instalments
    .slice(0, -1)
    .some(({ principal }) => principal > 0n)
    ? [["Original face", <Units key="face" units={asset.supply} of={asset} />]]
    : [];

  return (
    <AssetView
      asset={asset}
      notice={address && table?.terms.floating.agent === address && <FixingNotice asset={asset} />}
      terms={[
        ...originalFace,
        [
          PROGRAMME.label,
          <Link key="class" href={`/asset/${book}/${classId}`} className="link">
            {classTerms.name}
          </Link>,
        ],
        ...earlyEndRows(asset, repayment),
        ...pending,
        ...ofClass,
        ...seriesFacts(series, currency),
        ...closingFacts(series, closingDays),
      ]}
      faults={seriesFaults(asset, series, closingDays)}
      ids={[
        ["Class id", `${classId}`],
        ["Nonce", `${nonceId}`],
      ]}
      buttons={
        <>
          <DebtButtons
            asset={asset}
            room={!endsEarly && today < asset.maturity ? series.cap - issued : 0n}
          />
          {mayRepay && table && (
            <PrepayButton asset={asset} debt={bondDebt(terms, repayment, table)} />
          )}
          {mayRepay && <CallButton asset={asset} calls={series.calls} />}
        </>
      }
      tabs={{
        Schedule: withTable((table) => (
          <SeriesSchedule {...{ asset, terms, repayment, closingDays, table }} />
        )),
        ...(asset.hasTable && {
          Periods: withTable(
            (table) => table && <RateTable table={table} issueDate={series.issueDate} />,
          ),
        }),
        Calculator: withTable((table) => (
          <Calculator debt={{ ...bondDebt(terms, repayment, table, closingDays), accelerated }} />
        )),
        Class: (
          <ClassView book={book} classId={classId} of={asset}>
            <Section title={`Series ${nonceId} metadata`}>
              <FieldTable book={book} classId={classId} nonceId={nonceId} of={asset} />
            </Section>
          </ClassView>
        ),
      }}
    />
  );
}
