import { useMutation, useQueryClient } from "@tanstack/react-query";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useAccount, useConfig } from "wagmi";
import { connect, disconnect, getAccount } from "wagmi/actions";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Notice } from "@/components/ui/notice";
import { advanceClock, readNextPaymentDate, readToday } from "@/lib/chain/clock";
import { explain } from "@/lib/chain/explain";
import { addMonths, type Day, formatDay } from "@/lib/finance/day";
import { useChainClient, useViews } from "@/lib/hooks/config";
import { useChainHead } from "@/lib/hooks/heads";
import { CHAIN_HEAD_KEY } from "@/lib/hooks/query-client";
import { fetchLiveAssets } from "@/lib/index/client";
import { SANDBOX_ACCOUNTS } from "@/lib/sandbox";

const ROW = "flex flex-wrap items-center gap-0.5 py-1 whitespace-nowrap";
const CHIP =
  "rounded-md border border-transparent px-1 py-1 sm:px-1.5 -outline-offset-2 enabled:hover:bg-card disabled:opacity-60 aria-pressed:border-edge aria-pressed:bg-card";

/** The sandbox's ready accounts, faucet and clock. */
export function SandboxBar({ className }: { className: string }): ReactNode {
  const wagmi = useConfig();
  const client = useChainClient();
  const views = useViews();
  const queries = useQueryClient();
  const { address } = useAccount();
  const start = useTransaction();
  const today = useChainHead().data?.today;
  const task = useMutation({ mutationFn: (work: () => Promise<void>) => work() });

  async function become(id: string): Promise<void> {
    const connector = wagmi.connectors.find((candidate) => candidate.id === id);
    const previous = getAccount(wagmi).connector;
    if (!connector || previous?.id === id) return;
    // In this order there is no moment without an account, so the page keeps its state.
    await connect(wagmi, { connector });
    if (previous) await disconnect(wagmi, { connector: previous });
  }

  async function drip(): Promise<void> {
    const { ensureGasMoney, faucet } = await import("@/lib/chain/actions/faucet");
    if (address) await ensureGasMoney(client, address);
    start(faucet);
  }

  async function jump(target: (from: Day) => Day | Promise<Day>): Promise<void> {
    await advanceClock(client, await target(await readToday(client)));
    await queries.invalidateQueries({ queryKey: CHAIN_HEAD_KEY });
  }

  async function nextPayment(from: Day): Promise<Day> {
    const date = await readNextPaymentDate(views.client, await fetchLiveAssets(from), from);
    if (date === undefined) throw new Error("No asset has a payment date still to come.");
    return date;
  }

  const jumps: [string, (from: Day) => Day | Promise<Day>][] = [
    ["+1 day", (from): Day => from + 1],
    ["+1 month", (from): Day => addMonths(from, 1)],
    ["Next payment", nextPayment],
  ];

  return (
    <section aria-label="Sandbox" className={clsx(className, "text-xs sm:text-[0.8125rem]")}>
      <div className="flex flex-wrap justify-between gap-x-3">
        <div className={ROW}>
          {SANDBOX_ACCOUNTS.map(({ id, role, name, address: own }) => (
            <button
              key={id}
              type="button"
              aria-pressed={own === address}
              onClick={() => task.mutate(() => become(id))}
              className={CHIP}
            >
              <span className="text-muted">{role}</span>{" "}
              <span translate="no" className="link">
                {name.split(" ")[0]}
              </span>
            </button>
          ))}
        </div>
        <div className={ROW}>
          <span className="pl-1.5 text-muted max-sm:hidden">Sandbox</span>
          <span role="timer" aria-label="The sandbox's date" className="px-1 sm:min-w-22">
            {today !== undefined && formatDay(today)}
          </span>
          {jumps.map(([label, target]) => (
            <button
              key={label}
              type="button"
              onClick={() => task.isPending || task.mutate(() => jump(target))}
              className={clsx(CHIP, "link")}
            >
              {label}
            </button>
          ))}
          <button
            type="button"
            disabled={!address}
            onClick={() => task.mutate(drip)}
            className={clsx(CHIP, "link")}
          >
            Faucet
          </button>
        </div>
      </div>
      {task.error && (
        <Notice tone="bad" className="mb-2">
          {explain(task.error)}
        </Notice>
      )}
    </section>
  );
}
