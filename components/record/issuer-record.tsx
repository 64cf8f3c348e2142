import type { ReactNode } from "react";
import type { Address } from "viem";
import { type FactRow, Figures, Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Money } from "@/components/ui/values";
import { asList, useIssuerRecord } from "@/lib/hooks/record";
import { NO_HISTORY } from "@/lib/record/lines";
import type { IssuerRecord as Row } from "@/lib/record/schemas";
import { CurrencyRecord } from "./tallies";

export function IssuerRecord({ issuer }: { issuer: Address }): ReactNode {
  return (
    <Section title="Record">
      <Indexed
        query={asList(useIssuerRecord(issuer))}
        empty={
          <Empty title={NO_HISTORY}>
            This issuer has never owed anything here to anyone but its own people.
          </Empty>
        }
      >
        {({ items }) => (
          <div className="flex flex-col gap-6">
            {items.map((row) => (
              <CurrencyRecord
                key={row.currency}
                of={row}
                tallies={{ "Owed by the issuer": row.debts, "Owed by its debtors": row.invoices }}
              >
                <Figures rows={figuresOf(row)} />
              </CurrencyRecord>
            ))}
            <p className="max-w-3xl text-[0.8125rem] text-muted">
              Only cash from and to outsiders counts, and none that the issuer paid to its own
              people. A second wallet of theirs cannot be detected. Outstanding is principal, and
              repaid includes interest and fees. A default is an asset that has been unpaid past its
              grace period, even if it was paid later.
            </p>
          </div>
        )}
      </Indexed>
    </Section>
  );
}

function figuresOf(row: Row): FactRow[] {
  const ifAny = (label: string, count: number): FactRow[] =>
    count > 0 ? [[label, count.toLocaleString("en")]] : [];
  return [
    ["Raised by sales on Scrip", <Money key="raised" units={row.raised} of={row} />],
    ...ifAny("Exchanges", row.exchanges),
    ["Forced transfers", row.forced.toLocaleString("en")],
    ["Recoveries of lost keys", row.recoveries.toLocaleString("en")],
  ];
}
