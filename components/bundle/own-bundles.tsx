import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/layout";
import { Pager, Table } from "@/components/ui/table";
import { makeBundle } from "@/lib/bundle/fill";
import { bundleHref, bundleName } from "@/lib/bundle/security";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { useUndatedIndexQuery } from "@/lib/hooks/queries";
import { fetchBundles } from "@/lib/index/client";
import { type BundleRow, PAGE_SIZE } from "@/lib/index/schemas";

/** In a portfolio. The lists beside it say so if the index is down. */
export function OwnBundles({ account }: { account: Address }): ReactNode {
  const start = useTransaction();
  const [page, setPage] = useState(0);
  const { bundles } = newestSet(useAppConfig().deployment).contracts;
  const mayMake = useAccount().address === account && bundles !== undefined;
  const { data, error } = useUndatedIndexQuery(["bundles", account, page], () =>
    fetchBundles(account, page),
  );
  if (error || !data || (!mayMake && data.total === 0)) return null;
  const make = (
    <Button size="small" onClick={() => start(makeBundle())}>
      Make a bundle
    </Button>
  );
  return (
    <Section title="Bundles" aside={mayMake && make}>
      {data.total === 0 ? (
        <p className="panel px-4 py-3 text-sm text-muted">
          A bundle holds positions and cash as one token, to be sent whole or pledged to a debt.
        </p>
      ) : (
        <div>
          <Table
            label="Bundles"
            rows={data.items}
            rowKey={bundleHref}
            columns={[
              {
                name: "Bundle",
                cell: (row) => (
                  <Link href={bundleHref(row)} prefetch={false} className="link font-medium">
                    {bundleName(row)}
                  </Link>
                ),
              },
              { name: "State", cell: stateOf },
              { name: "Positions", right: true, cell: ({ positions }) => positions },
            ]}
          />
          <Pager page={page} size={PAGE_SIZE.rows} total={data.total} onPage={setPage} />
        </div>
      )}
    </Section>
  );
}

function stateOf({ debtTitle, opened }: BundleRow): ReactNode {
  if (opened) return <span className="text-warn">Opened: others may be able to take from it</span>;
  return debtTitle ? `Pledged to ${debtTitle}` : "Not pledged";
}
