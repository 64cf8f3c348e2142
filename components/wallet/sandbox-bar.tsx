import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount, useConfig } from "wagmi";
import { connect, disconnect, getAccount } from "wagmi/actions";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { ensureGasMoney, faucet } from "@/lib/chain/actions/faucet";
import { explain } from "@/lib/chain/explain";
import { useChainClient } from "@/lib/hooks/config";
import { SANDBOX_ACCOUNTS } from "@/lib/sandbox";

export function SandboxBar({ className }: { className: string }): ReactNode {
  const wagmi = useConfig();
  const client = useChainClient();
  const { address } = useAccount();
  const start = useTransaction();

  const become = useMutation({
    async mutationFn(id: string) {
      const connector = wagmi.connectors.find((candidate) => candidate.id === id);
      const previous = getAccount(wagmi).connector;
      if (!connector || previous?.id === id) return;
      // In this order there is no moment without an account, so the page keeps its state.
      await connect(wagmi, { connector });
      if (previous) await disconnect(wagmi, { connector: previous });
    },
  });
  const drip = useMutation({
    mutationFn: (account: Address) => ensureGasMoney(client, account),
    onSuccess: () => start(faucet),
  });
  const error = become.error ?? drip.error;

  return (
    <section aria-label="Sandbox" className={clsx(className, "text-[0.8125rem]")}>
      <div className="relative flex items-center gap-1 overflow-x-auto py-1.5 whitespace-nowrap">
        <span className="eyebrow mr-2 text-muted">Sandbox</span>
        {SANDBOX_ACCOUNTS.map(({ id, role, name, address: own }) => (
          <button
            key={id}
            type="button"
            aria-pressed={own === address}
            onClick={() => become.mutate(id)}
            className="group rounded-md border border-transparent px-2 py-1 -outline-offset-2 hover:bg-card aria-pressed:border-edge aria-pressed:bg-card"
          >
            <span className="text-muted">{role}</span> {name.split(" ")[0]}
          </button>
        ))}
        <span className="grow" />
        <Button
          size="small"
          look="quiet"
          disabled={!address}
          onClick={() => address && drip.mutate(address)}
        >
          Faucet
        </Button>
      </div>
      {error && (
        <Notice tone="bad" className="mb-2">
          {explain(error)}
        </Notice>
      )}
    </section>
  );
}
