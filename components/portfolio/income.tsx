import Link from "next/link";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { ClaimElsewhere } from "@/components/payments/claim-elsewhere";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Money, Units } from "@/components/ui/values";
import { claim, payerOf, sourceName } from "@/lib/chain/actions/claim";
import { assetHref } from "@/lib/instruments";
import { currencyOf } from "@/lib/config";
import { bucketsOf } from "@/lib/finance/buckets";
import { ratio, sum } from "@/lib/finance/money";
import { groupBy } from "@/lib/group";
import { useAppConfig, useChainClient } from "@/lib/hooks/config";
import { useToday } from "@/lib/hooks/heads";
import { type Stake, useClaims, useStakes } from "@/lib/hooks/stakes";
import { CsvButton, DownloadButton } from "@/components/ui/download";
import { cashStatement } from "@/lib/index/reports";
import { offeringHref } from "@/lib/offering/reads";

export function Claimable({ account }: { account: Address }): ReactNode {
  const start = useTransaction();
  const config = useAppConfig();
  const connected = useAccount().address;
  const stakes = useClaims(account);
  return (
    <Section
      title="Cash to claim"
      aside={
        <CsvButton
          label="Cash statement as CSV"
          name={`cash ${account}`}
          rows={() => cashStatement(config, account)}
        />
      }
    >
      <Indexed
        query={stakes}
        skeleton="h-12"
        empty={
          <p className="panel px-4 py-3 text-sm text-muted">
            Nothing to claim now. Cash shows here as soon as it is released.
          </p>
        }
      >
        {({ items }) => (
          <div className="flex flex-col gap-3">
            <Table
              label="Cash to claim"
              rows={items}
              rowKey={(source) => Object.values(payerOf(source)).join("/")}
              columns={[
                {
                  name: "From",
                  cell: (stake) => (
                    <div>
                      <Link
                        href={stake.offering ? offeringHref(stake.offering) : assetHref(stake)}
                        prefetch={false}
                        className="link"
                      >
                        {sourceName(stake)}
                      </Link>
                      {stake.uncollected && stake.uncollected.units > 0n && (
                        <p className="text-xs text-muted">
                          Units to collect:{" "}
                          <Units units={stake.uncollected.units} of={stake.uncollected.asset} />
                        </p>
                      )}
                    </div>
                  ),
                },
                {
                  name: "Cash",
                  right: true,
                  cell: (stake) => <Money units={stake.claimable} of={stake} />,
                },
              ]}
            />
            <div className="flex flex-wrap items-center justify-between gap-3">
              {connected && (
                <Button look="primary" onClick={() => start(claim(account, items))}>
                  {connected === account ? "Claim all" : "Send it to this holder"}
                </Button>
              )}
              {connected === account && <ClaimElsewhere assets={items} />}
              <p className="ml-auto flex flex-wrap items-baseline justify-end gap-x-5 px-4 font-serif text-xl wrap-anywhere">
                <span className="font-sans text-sm text-muted">In all</span>
                {groupBy(items, ({ currency }) => currency).map((group) => (
                  <Money
                    key={group[0].currency}
                    units={sum(group.map(({ claimable }) => claimable))}
                    of={group[0]}
                  />
                ))}
              </p>
            </div>
          </div>
        )}
      </Indexed>
    </Section>
  );
}

export function ComingPayments({ account }: { account: Address }): ReactNode {
  const stakes = useStakes(account, ({ expected }) => expected.length > 0);
  const config = useAppConfig();
  const today = useToday();
  const client = useChainClient();
  const held = stakes.data?.items ?? [];
  return (
    <Section
      title="Payments to come"
      aside={
        held.some(({ expected }) => expected.some(({ date }) => date >= today)) && (
          <DownloadButton
            label="Calendar (.ics)"
            name="payments to come"
            extension="ics"
            content={async () =>
              (await import("@/lib/chain/calendar")).readCalendar(
                { client, config, account },
                held,
                today,
              )
            }
          />
        )
      }
    >
      <Indexed
        query={stakes}
        empty={
          <Empty title="No payments are to come">
            What this account&apos;s holdings are owed is charted here.
          </Empty>
        }
      >
        {({ items }) => (
          <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
            {groupBy(items, ({ currency }) => currency).map((group) => (
              <Chart key={group[0].currency} stakes={group} />
            ))}
          </div>
        )}
      </Indexed>
    </Section>
  );
}

/** One currency's payments, if everything is held and paid to its end. */
function Chart({ stakes }: { stakes: readonly [Stake, ...Stake[]] }): ReactNode {
  const [of] = stakes;
  const { symbol } = currencyOf(useAppConfig(), of);
  const buckets = bucketsOf(
    stakes.flatMap(({ expected }) => expected),
    useToday(),
  );
  const longest = buckets.reduce((most, { amount }) => (amount > most ? amount : most), 0n);
  return (
    <figure aria-label={`Payments to come in ${symbol}`} className="panel px-4 py-3 text-sm">
      <figcaption className="mb-2 flex flex-wrap justify-between gap-x-4 border-b pb-2 font-medium wrap-anywhere">
        <span>In {symbol}</span>
        <Money units={sum(buckets.map(({ amount }) => amount))} of={of} />
      </figcaption>
      <ul className="grid grid-cols-[auto_minmax(2rem,1fr)_auto] items-center gap-x-3 gap-y-1.5">
        {buckets.map(({ label, amount }) => (
          <li key={label} className="col-span-3 grid grid-cols-subgrid items-center">
            <span className={label === "Late" ? "text-bad" : "text-muted"}>{label}</span>
            <span
              aria-hidden
              className="h-2.5 min-w-0.5 rounded-r-xs bg-muted"
              style={{ width: `${ratio(amount, longest) * 100}%` }}
            />
            <span className="text-right wrap-anywhere">
              <Money units={amount} of={of} />
            </span>
          </li>
        ))}
      </ul>
      {stakes.some(({ expected }) => expected.some(({ estimate }) => estimate)) && (
        <p className="mt-2 border-t pt-2 text-muted">
          Floating rates that are not fixed yet are estimated at the last rate.
        </p>
      )}
    </figure>
  );
}
