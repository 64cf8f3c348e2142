"use client";

import Link from "next/link";
import { type ReactNode, useMemo, useState } from "react";
import type { Address } from "viem";
import { Button } from "@/components/ui/button";
import { CONTROL } from "@/components/ui/control";
import { CsvButton } from "@/components/ui/download";
import { Figures, PageHeader, Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { type Column, Table } from "@/components/ui/table";
import { Money } from "@/components/ui/values";
import { currencyOf, knownName } from "@/lib/config";
import { formatDay } from "@/lib/finance/day";
import { groupBy } from "@/lib/group";
import { useAppConfig } from "@/lib/hooks/config";
import { useFlows } from "@/lib/hooks/flows";
import { useToday } from "@/lib/hooks/heads";
import { shortAddress } from "@/lib/input/address";
import { type Heading, HEADINGS, type Line } from "@/lib/portfolio/accounts";
import {
  FLOW_NAMES,
  HEADING_NAMES,
  statementOf,
  statementReport,
  totalOf,
  yearOf,
} from "@/lib/portfolio/statement";
import { NoAccount, useAskedAccount } from "./asked-account";

/** These stand in a year's totals even when they are nothing. */
const ALWAYS_SHOWN: readonly Heading[] = ["interest", "income", "principal", "fees", "gains"];

export function Statement(): ReactNode {
  const { account, problem } = useAskedAccount();
  if (account) return <YearOfAccount key={account} account={account} />;
  return (
    <>
      <PageHeader title="Yearly statement" />
      <NoAccount problem={problem} />
    </>
  );
}

function YearOfAccount({ account }: { account: Address }): ReactNode {
  const config = useAppConfig();
  const today = useToday();
  const flows = useFlows(account);
  const all = useMemo(() => flows.data && statementOf(flows.data), [flows.data]);
  const years = [...new Set(all?.map(({ date }) => yearOf(date)))].reverse();
  const [chosen, setChosen] = useState<number>();
  const year = chosen ?? years[0];
  const lines = all?.filter(({ date }) => yearOf(date) === year);
  const name = knownName(config, account);

  return (
    <div className="[&_tr]:break-inside-avoid [&_h2]:break-after-avoid">
      {/* An upright sheet is as narrow as a phone, on which a table becomes cards. */}
      <style>{"@page{size:landscape}"}</style>
      <PageHeader
        eyebrow={
          <Link href={`/portfolio?address=${account}`} className="link text-sm print:hidden">
            Portfolio
          </Link>
        }
        title={year ? `Statement for ${year}` : "Yearly statement"}
        aside={
          year !== undefined && (
            <div className="flex flex-wrap items-center gap-2 print:hidden">
              <div className="w-24">
                <select
                  aria-label="Year"
                  value={year}
                  onChange={({ target }) => setChosen(Number(target.value))}
                  className={CONTROL}
                >
                  {years.map((option) => (
                    <option key={option}>{option}</option>
                  ))}
                </select>
              </div>
              <CsvButton
                label="Statement as CSV"
                name={`statement ${year} ${account}`}
                rows={async () => statementReport(config, lines ?? [])}
              />
              <Button size="small" onClick={() => print()}>
                Print
              </Button>
            </div>
          )
        }
      >
        <p className="wrap-anywhere">
          {name && `${name}, `}
          <code className="text-[0.8125rem]">{account}</code>
        </p>
        {year === yearOf(today) && <p>The year so far, to {formatDay(today)}</p>}
      </PageHeader>
      <Indexed
        query={{ ...flows, data: lines && { items: lines, total: lines.length } }}
        skeleton="h-60"
        empty={
          <Empty title="There is nothing to state yet">
            A year shows here once this account has bought, sold or claimed in it.
          </Empty>
        }
      >
        {({ items }) => (
          <div className="flex flex-col gap-9">
            {groupBy(items, ({ flow }) => flow.currency).map((group) => (
              <InCurrency key={group[0].flow.currency} lines={group} />
            ))}
            <p className="max-w-3xl text-sm text-muted">
              Cash counts on the UTC day that it was paid or claimed. Interest is net of the accrued
              interest paid to sellers. Gains are principal and sales less their average cost,
              before fees. Units that came without a price have no known cost, so no gain is stated
              for them. This is not tax advice.
            </p>
          </div>
        )}
      </Indexed>
    </div>
  );
}

function InCurrency({ lines }: { lines: readonly [Line, ...Line[]] }): ReactNode {
  const [{ flow: of }] = lines;
  const { symbol } = currencyOf(useAppConfig(), of);
  const used = HEADINGS.filter((heading) => lines.some((line) => line[heading] !== 0n));
  const stated = HEADINGS.filter((one) => ALWAYS_SHOWN.includes(one) || used.includes(one));
  const figures = used.map((heading): Column<Line> => ({
    name: heading === "uncosted" ? "No known cost" : HEADING_NAMES[heading],
    right: true,
    cell: (line) => line[heading] !== 0n && <Money units={line[heading]} of={of} bare />,
  }));
  return (
    <Section title={`In ${symbol}`}>
      <Figures
        rows={stated.map((heading) => [
          HEADING_NAMES[heading],
          <Money key={heading} units={totalOf(lines, heading)} of={of} />,
        ])}
      />

      <Table
        label={`Entries in ${symbol}`}
        rows={lines}
        rowKey={(line) => lines.indexOf(line)}
        columns={[ENTRY, ...figures]}
      />
    </Section>
  );
}

const ENTRY: Column<Line> = {
  name: "Entry",
  cell: ({ date, flow: { type, title, issuerName, payee } }) => (
    <div className="min-w-40 wrap-anywhere">
      <p>
        {formatDay(date)}: {FLOW_NAMES[type]}
        {payee && `, to ${shortAddress(payee)}`}
      </p>
      <p className="text-muted">
        <bdi>{title}</bdi> · <bdi>{issuerName}</bdi>
      </p>
    </div>
  ),
};
