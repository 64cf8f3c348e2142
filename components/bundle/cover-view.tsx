import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { Bar, Figures } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { Account, Money } from "@/components/ui/values";
import { formatCover } from "@/lib/bundle/cover";
import { formatShare, ratio } from "@/lib/finance/money";
import type { CoveredBundle } from "@/lib/hooks/bundles";
import { canForce } from "@/lib/powers";

const DEBTORS_SHOWN = 5;

/** How far a pledged bundle covers its debt, and who must pay for that to hold. */
export function CoverView({ bundle: { cover, pledge } }: { bundle: CoveredBundle }): ReactNode {
  if (!cover || !pledge) return null;
  if (pledge.paidInFull)
    return (
      <Notice>The debt is paid in full, so anyone can release the bundle to its owner.</Notice>
    );
  const money = (units: bigint): ReactNode => <Money units={units} of={pledge.debt} />;
  return (
    <div data-kind={pledge.debt.kind} className="flex flex-col gap-3">
      <Figures
        rows={[
          ["Cover", formatCover(cover)],
          ["Cash", money(cover.cash)],
          ["Owed and not overdue", money(cover.owed)],
          ["Debt left to pay", money(cover.debt)],
        ]}
      />
      <Notice>
        Cover is what the bundle has and is owed, against the debt that is left. It is the
        issuer&apos;s own claim: nobody has checked that the invoices are real.
        {cover.owed > 0n && (
          <>
            {" "}
            Of what is owed and not overdue, debtors have acknowledged {money(cover.acknowledged)} (
            {formatShare(cover.acknowledged, cover.owed)}), from wallets that the issuer named.
          </>
        )}{" "}
        {pledge.securityAgent === zeroAddress ? (
          "There is no security agent, so collecting goes on after a default."
        ) : (
          <>
            After acceleration the bundle goes to the security agent,{" "}
            <Account address={pledge.securityAgent} />, whom the issuer chose.
          </>
        )}
      </Notice>
      {canForce(pledge.debt.controls) && (
        <Notice tone="warn">
          The issuer can take this debt&apos;s units by force and retire them, which would free the
          bundle.
        </Notice>
      )}
      {cover.debtors.length > 0 && (
        <Table
          label="Largest debtors"
          rows={cover.debtors.slice(0, DEBTORS_SHOWN)}
          rowKey={({ name }) => name}
          columns={[
            {
              name: "Largest debtors",
              cell: ({ name }) => (
                <bdi translate="no" className="wrap-anywhere">
                  {name}
                </bdi>
              ),
            },
            { name: "Owes", right: true, cell: ({ owed }) => money(owed) },
            {
              name: "Of what is owed",
              right: true,
              cell: ({ owed }) => (
                <div className="flex items-center justify-end gap-3">
                  <Bar share={ratio(owed, cover.owed)} className="w-20 lg:w-44" />
                  <span className="w-12">{formatShare(owed, cover.owed)}</span>
                </div>
              ),
            },
          ]}
        />
      )}
    </div>
  );
}
