import type { ReactNode } from "react";
import { type Address, erc20Abi } from "viem";
import { type FactRow, Figures } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery, useIndexQuery } from "@/lib/hooks/queries";
import { fetchTotals } from "@/lib/index/client";

/** Face held and cash in the wallet, by currency. Currencies are never added together. */
export function Totals({ account }: { account: Address }): ReactNode {
  const config = useAppConfig();
  const faces = useIndexQuery(["totals", account], () => fetchTotals(account));
  const cash = useChainQuery(["cash", account], (client) =>
    Promise.all(
      config.deployment.currencies.map(async ({ address: currency, decimals }) => ({
        currency,
        decimals,
        units: await client.readContract({
          address: currency,
          abi: erc20Abi,
          functionName: "balanceOf",
          args: [account],
        }),
      })),
    ),
  );

  const rows = (
    label: string,
    totals: readonly { currency: Address; decimals: number; units: bigint }[],
  ): FactRow[] =>
    totals.map((total) => [
      `${label}, ${currencyOf(config, total).symbol}`,
      <Money key={total.currency} units={total.units} of={total} />,
    ]);

  return (
    <Loaded query={cash} skeleton="h-20">
      {(balances) => (
        <Figures
          rows={[
            ...rows("Face held", faces.error ? [] : (faces.data?.items ?? [])),
            ...rows("Cash", balances),
          ]}
        />
      )}
    </Loaded>
  );
}
