import type { ReactNode } from "react";
import type { Address } from "viem";
import { Figures, Section } from "@/components/ui/layout";
import { Indexed } from "@/components/ui/states";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { asList, useIssuerRecord } from "@/lib/hooks/record";
import { Setting } from "./setting";

/** The figure that its public record calls outstanding. */
export function TotalDebt({ issuer }: { issuer: Address }): ReactNode {
  const config = useAppConfig();
  const record = useIssuerRecord(issuer);
  const data = record.data?.filter(({ debts }) => debts.outstanding > 0n);
  return (
    <Section title="Total debt">
      <Indexed
        query={asList({ ...record, data })}
        skeleton="h-12"
        empty={<Setting>Outsiders are owed no principal on your notes and bonds.</Setting>}
      >
        {({ items }) => (
          <div className="flex flex-col gap-2">
            <Figures
              rows={items.map((row) => [
                `Debt, ${currencyOf(config, row).symbol}`,
                <Money key={row.currency} units={row.debts.outstanding} of={row} />,
              ])}
            />
            <p className="text-sm text-muted">
              Unpaid principal of your notes and bonds, less what your people (the admin and agents)
              hold.
            </p>
          </div>
        )}
      </Indexed>
    </Section>
  );
}
