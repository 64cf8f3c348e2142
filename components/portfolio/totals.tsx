import type { ReactNode } from "react";
import { type Address, erc20Abi } from "viem";
import { type FactRow, Figures } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import { Money } from "@/components/ui/values";
import { currencyOf } from "@/lib/config";
import { sum } from "@/lib/finance/money";
import { groupBy } from "@/lib/group";
import { useAppConfig } from "@/lib/hooks/config";
import { useOwnExchanges, useOwnOfferings } from "@/lib/hooks/offerings";
import { useStakes } from "@/lib/hooks/stakes";
import { hasFailed } from "@/lib/offering/rules";
import { useReadContracts } from "wagmi";
import { useShown } from "@/lib/hooks/shown";

/** Face that is still owed and cash in the wallet, by currency. Currencies are never added together. */
export function Totals({ account }: { account: Address }): ReactNode {
  const config = useAppConfig();
  const stakes = useStakes(
    account,
    ({ faceOwed, claimable }) => faceOwed !== undefined && faceOwed + claimable > 0n,
  );
  const faces = groupBy(stakes.data?.items ?? [], ({ currency }) => currency).map((group) => ({
    ...group[0],
    units: sum(group.map(({ faceOwed = 0n }) => faceOwed)),
  }));
  const [offerings, exchanges] = [useOwnOfferings(account), useOwnExchanges(account)];
  const inEscrow = [
    ...(offerings.data?.items.filter(({ stage }) => !hasFailed(stage)) ?? []),
    ...(exchanges.data?.items ?? []),
  ].some(({ own }) => own.units > 0n);
  const { currencies } = config.deployment;
  const cash = useShown(
    useReadContracts({
      allowFailure: false,
      contracts: currencies.map(
        ({ address }) =>
          ({ address, abi: erc20Abi, functionName: "balanceOf", args: [account] }) as const,
      ),
    }),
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
    <Loaded query={currencies.length > 0 ? cash : { data: [], error: null }} skeleton="h-20">
      {(balances) => (
        <div>
          <Figures
            rows={[
              ...rows("Face held", stakes.error ? [] : faces),
              ...rows(
                "Cash",
                currencies.map(({ address, decimals }, index) => ({
                  currency: address,
                  decimals,
                  units: balances[index] ?? 0n,
                })),
              ),
            ]}
          />
          {inEscrow && (
            <p className="mt-2 text-sm text-muted">
              Face held leaves out units that wait in the escrow of an offering or an exchange
              offer.
            </p>
          )}
        </div>
      )}
    </Loaded>
  );
}
