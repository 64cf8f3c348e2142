"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { PageHeader, Section } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Account } from "@/components/ui/values";
import { asList, useDebtorRecord } from "@/lib/hooks/record";
import { NO_HISTORY } from "@/lib/record/lines";
import { AddressRoute } from "./address-route";
import { CurrencyRecord } from "./tallies";

export function DebtorRecordRoute({ address }: { address: string }): ReactNode {
  return (
    <AddressRoute address={address}>{(debtor) => <DebtorRecord debtor={debtor} />}</AddressRoute>
  );
}

function DebtorRecord({ debtor }: { debtor: Address }): ReactNode {
  return (
    <>
      <PageHeader title="A debtor's record">
        <p>
          How the invoices that name <Account address={debtor} /> have been paid, whoever issued
          them.
        </p>
      </PageHeader>
      <Section title="Record">
        <Indexed
          query={asList(useDebtorRecord(debtor))}
          empty={<Empty title={NO_HISTORY}>No other party&apos;s invoice names this wallet.</Empty>}
        >
          {({ items }) => (
            <div className="flex flex-col gap-6">
              {items.map((row) => (
                <CurrencyRecord
                  key={row.currency}
                  of={row}
                  tallies={{
                    "Acknowledged by the debtor": row.acknowledged,
                    "On the issuer's word alone": row.unacknowledged,
                  }}
                />
              ))}
              <p className="max-w-3xl text-[0.8125rem] text-muted">
                Any issuer can name any wallet as its debtor. An invoice counts as acknowledged once
                that wallet has acknowledged it, or has paid on it.
              </p>
            </div>
          )}
        </Indexed>
      </Section>
    </>
  );
}
