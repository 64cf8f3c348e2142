import { CircleCheck } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import type { Address } from "viem";
import { Loaded } from "@/components/ui/states";
import { type Pool, POOL_STEPS, poolOf, type PoolStep } from "@/lib/bundle/pool";
import type { IssuerRef } from "@/lib/chain/actions/issuing";
import { fetchAllPositions } from "@/lib/hooks/bundles";
import { useIndexQuery } from "@/lib/hooks/queries";
import { allPages, fetchBundles } from "@/lib/index/client";
import {
  BundleStep,
  ImportStep,
  IssueStep,
  OfferStep,
  PledgeStep,
  type StepProps,
} from "./pool-steps";

const STEPS: Record<PoolStep, { title: string; View: ComponentType<StepProps> }> = {
  import: { title: "Import the invoices", View: ImportStep },
  bundle: { title: "Bundle them", View: BundleStep },
  issue: { title: "Issue a senior note", View: IssueStep },
  pledge: { title: "Pledge the bundle", View: PledgeStep },
  offer: { title: "Offer the note", View: OfferStep },
};

/** It keeps nothing: the step to take follows from what the account holds. */
export function PoolFlow({ account, issuer }: { account: Address; issuer: IssuerRef }): ReactNode {
  const query = useIndexQuery(["pool", account, issuer.address], async (today) => {
    const [positions, bundles] = await Promise.all([
      fetchAllPositions(account, today),
      allPages((page) => fetchBundles(account, page)),
    ]);
    const own = positions.filter((row) => row.issuer === issuer.address);
    return poolOf(own, bundles);
  });
  return (
    <Loaded query={query} skeleton="h-96">
      {(pool) => <Steps key={pool.next} {...{ pool, account, issuer }} />}
    </Loaded>
  );
}

function Steps(props: { pool: Pool; account: Address; issuer: IssuerRef }): ReactNode {
  const { next } = props.pool;
  const [shown, setShown] = useState(next);
  const reached = POOL_STEPS.indexOf(next);
  const { title, View } = STEPS[shown];
  return (
    <>
      <ol aria-label="Steps of the pool" className="grid gap-2 text-sm md:grid-cols-5">
        {POOL_STEPS.map((step, index) => (
          <li key={step}>
            <button
              type="button"
              aria-current={step === shown ? "step" : undefined}
              disabled={index > reached}
              onClick={() => setShown(step)}
              className="panel flex size-full items-center gap-2 px-3 py-2.5 text-left hover:bg-wash disabled:pointer-events-none disabled:text-muted aria-[current]:border-accent aria-[current]:font-medium"
            >
              {index < reached ? (
                <CircleCheck size={16} aria-label="Done" className="shrink-0 text-good" />
              ) : (
                <span className="w-4 shrink-0 text-center text-muted">{index + 1}</span>
              )}
              {STEPS[step].title}
            </button>
          </li>
        ))}
      </ol>
      <section aria-label={title} className="flex min-w-0 flex-col gap-4">
        <View {...props} />
      </section>
    </>
  );
}
