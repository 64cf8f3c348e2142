import { type ReactNode, useState } from "react";
import { Figures, Section } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import { type Column, Pager, Table } from "@/components/ui/table";
import { Money, Units } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import { type ComparedRow, readComparison } from "@/lib/exchange/comparison";
import type { Exchange } from "@/lib/exchange/reads";
import { basisOf, givenFor } from "@/lib/exchange/rules";
import { formatDay } from "@/lib/finance/day";
import { sum } from "@/lib/finance/money";
import { useToday } from "@/lib/hooks/heads";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { INSTRUMENTS } from "@/lib/instruments";
import { offeringKey } from "@/lib/offering/reads";

const PAGE = 8;
const SIDES = { kept: "If you keep it", accepted: "If you accept" } as const;

/** Old and new payments side by side. With no holding, they are for what the offer is quoted for. */
export function Comparison({
  exchange,
  holding,
}: {
  exchange: Exchange;
  holding: bigint;
}): ReactNode {
  const { asset, newAsset, terms } = exchange;
  const today = useToday();
  const [page, setPage] = useState(0);
  const basis = basisOf(asset);
  const units = holding || basis.units;
  const query = useChainQueryOf(["comparison", offeringKey(exchange), today], units, (client) =>
    readComparison(client, exchange, units, today),
  );
  const money = (cash: bigint): ReactNode => <Money units={cash} of={asset} />;
  const column = (side: keyof typeof SIDES): Column<ComparedRow> => ({
    name: SIDES[side],
    right: true,
    cell: (row) => row[side] > 0n && money(row[side]),
  });

  return (
    <Section title="Old and new payments">
      <p className="text-sm text-muted">
        {holding > 0n ? (
          <>
            For your <Units units={holding} of={asset} />.
          </>
        ) : (
          `For each ${basis.name}.`
        )}
      </p>
      <Loaded query={query}>
        {({ rows, estimate }): ReactNode => {
          function total(side: keyof typeof SIDES, of: Asset | undefined, held: bigint): ReactNode {
            const cash = sum(rows.map((row) => row[side]));
            if (!of || !INSTRUMENTS[of.kind].unit) return money(cash);
            return (
              <>
                {cash > 0n && <>{money(cash)} and </>}
                <Units units={held} of={of} />
              </>
            );
          }
          return (
            <>
              <Figures
                rows={[
                  [SIDES.kept, total("kept", asset, units)],
                  [SIDES.accepted, total("accepted", newAsset, givenFor(units, terms.unitsRate))],
                ]}
              />
              {rows.length > 0 && (
                <div>
                  <Table
                    label="Old and new payments"
                    rows={rows.slice(page * PAGE, (page + 1) * PAGE)}
                    rowKey={({ date }) => date}
                    columns={[
                      {
                        name: "Date",
                        cell: ({ date }) =>
                          date === "close"
                            ? "At the close"
                            : `${formatDay(date)}${date < today ? ", unpaid" : ""}`,
                      },
                      column("kept"),
                      column("accepted"),
                    ]}
                  />
                  <Pager page={page} size={PAGE} total={rows.length} onPage={setPage} />
                </div>
              )}
              <p className="text-[0.8125rem] text-muted">
                {terms.cashRate > 0n && "The cash for the close is in escrow already. "}
                Dated sums are as the terms stand today, and nothing guarantees that they are paid.
                {estimate && " Rates that are not fixed yet are estimated at the last rate."}
                {[asset, newAsset].some((one) => one && INSTRUMENTS[one.kind].unit) &&
                  " Shares are owed no fixed sum: they get their part of any income."}
              </p>
            </>
          );
        }}
      </Loaded>
    </Section>
  );
}
