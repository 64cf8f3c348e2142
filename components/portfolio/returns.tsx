import Link from "next/link";
import { memo, type ReactNode, useDeferredValue, useMemo, useState } from "react";
import type { Address } from "viem";
import { ButtonLink } from "@/components/ui/button";
import { CsvButton } from "@/components/ui/download";
import { Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { formatRate } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useFlows } from "@/lib/hooks/flows";
import { useToday } from "@/lib/hooks/heads";
import { useOwnExchanges, useOwnOfferings } from "@/lib/hooks/offerings";
import { useStakes } from "@/lib/hooks/stakes";
import { PAGE_SIZE } from "@/lib/index/schemas";
import { assetHref } from "@/lib/instruments";
import { type Caveat, type Outcome, outcomesOf, returnOf, totalsOf } from "@/lib/portfolio/returns";

const SHOWN = PAGE_SIZE.rows;
/** Over fewer days, a small gain makes a large yearly rate. */
const FEW_DAYS = 30;
/** 10,000%. */
const HIGHEST_RATE = 100;

const CAVEAT_WORDS: Record<Caveat, string> = {
  escrow: "Leaves out what is still in an escrow",
  unpriced: "Leaves out units that came without a price",
  sent: "Units sent away count at cost",
  late: "If the arrears are paid today",
  owed: "If all is paid when due",
  shares: "Shares count at cost",
};

const NO_RETURN: Record<ReturnType<typeof returnOf> & string, string> = {
  "no flows": "Not known",
  "all lost": "All lost",
  "one day": "Held under a day",
  "no rate": "No rate fits",
};

/** The index has what was paid and received, and the chain what is still owed. */
export function Returns({ account }: { account: Address }): ReactNode {
  const config = useAppConfig();
  const today = useToday();
  const flows = useFlows(account);
  const stakes = useStakes(account);
  const offerings = useOwnOfferings(account);
  const exchanges = useOwnExchanges(account);
  const accepted = exchanges.data?.items;
  const past = flows.data;
  // A new block's totals are drawn first.
  const held = useDeferredValue(stakes.data?.items);
  const subscribed = offerings.data?.items;
  const outcomes = useMemo(() => {
    if (!past || !held || !subscribed || !accepted) return undefined;
    const escrowed = subscribed.map(({ asset: { book, id }, own }) => ({
      ...{ book, id, claimable: own.claimable, expected: [] },
      inEscrow: own.units > 0n,
    }));
    const exchanging = accepted.flatMap(({ stage, asset, newAsset = asset, own }) => {
      const [{ book, id }, units] =
        stage === "closed" ? [newAsset, own.newUnits] : [asset, own.units];
      return units > 0n ? { book, id, claimable: 0n, expected: [], inEscrow: true } : [];
    });
    return outcomesOf(past, [...held, ...escrowed, ...exchanging], today);
  }, [past, held, subscribed, accepted, today]);

  return (
    <Section
      title="Returns"
      aside={
        outcomes?.[0] && (
          <div className="flex flex-wrap items-start gap-2">
            <ButtonLink
              size="small"
              prefetch={false}
              href={`/portfolio/statement?address=${account}`}
            >
              Yearly statement
            </ButtonLink>
            <CsvButton
              label="Returns as CSV"
              name={`returns ${account}`}
              rows={async () =>
                (await import("@/lib/portfolio/statement")).returnsReport(config, outcomes)
              }
            />
          </div>
        )
      }
    >
      <Indexed
        query={{
          data: outcomes && { items: outcomes, total: outcomes.length },
          error: flows.error ?? stakes.error ?? offerings.error ?? exchanges.error,
          behind: flows.behind || offerings.behind || exchanges.behind,
        }}
        empty={
          <p className="panel px-4 py-3 text-sm text-muted">
            Once this account buys something, its cost and its return show here.
          </p>
        }
      >
        {({ items }) => <Outcomes outcomes={items} />}
      </Indexed>
    </Section>
  );
}

const Outcomes = memo(function Outcomes({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  const config = useAppConfig();
  const [page, setPage] = useState(0);
  return (
    <div className="flex flex-col gap-3">
      <Table
        label="Returns by currency"
        rows={totalsOf(outcomes)}
        rowKey={({ asset }) => asset.currency}
        columns={[
          {
            name: "In all",
            cell: ({ asset }) => <b className="font-medium">{currencyOf(config, asset).symbol}</b>,
          },
          ...FIGURES,
        ]}
      />
      <div>
        <Table
          label="Returns by position"
          rows={outcomes.slice(page * SHOWN, (page + 1) * SHOWN)}
          rowKey={({ asset }) => `${asset.book}/${asset.id}`}
          columns={[POSITION, ...FIGURES]}
        />
        <Pager page={page} size={SHOWN} total={outcomes.length} onPage={setPage} />
      </div>
    </div>
  );
});

const POSITION: Column<Outcome> = {
  name: "Position",
  cell: ({ asset }) => (
    <div className="min-w-0 wrap-anywhere">
      <Link href={assetHref(asset)} prefetch={false} className="link">
        {asset.title}
      </Link>
      <p className="text-muted">
        <bdi>{asset.issuerName}</bdi>
      </p>
    </div>
  ),
};

const FIGURES: Column<Outcome>[] = [
  {
    name: "Cost",
    right: true,
    cell: ({ cost, asset }) =>
      cost === undefined ? (
        <span className="text-muted">Came without a price</span>
      ) : (
        <Money units={cost} of={asset} />
      ),
  },
  {
    name: "Cash received",
    right: true,
    cell: (row) => <Money units={row.received} of={row.asset} />,
  },
  { name: "Still owed", right: true, cell: (row) => <Money units={row.owed} of={row.asset} /> },
  { name: "Return a year", right: true, cell: returnCell },
];

function returnCell(outcome: Outcome): ReactNode {
  const found = returnOf(outcome);
  const isShort = typeof found !== "string" && found.days < FEW_DAYS;
  return (
    <div>
      {typeof found === "string" ? (
        <span className="text-muted">{NO_RETURN[found]}</span>
      ) : found.rate > HIGHEST_RATE ? (
        "Over 10,000%"
      ) : (
        formatRate(found.rate)
      )}
      {isShort && (
        <p className="text-xs text-muted">
          Over only {found.days} {found.days === 1 ? "day" : "days"}
        </p>
      )}
      {outcome.cost !== undefined &&
        outcome.caveats.map((caveat) => (
          <p key={caveat} className={caveat === "late" ? "text-xs text-bad" : "text-xs text-muted"}>
            {CAVEAT_WORDS[caveat]}
          </p>
        ))}
    </div>
  );
}
