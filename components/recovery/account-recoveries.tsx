import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Account } from "@/components/ui/values";
import { carryOutRecovery } from "@/lib/chain/actions/recovery";
import { readEstates } from "@/lib/chain/recovery";
import { formatTimestamp } from "@/lib/finance/day";
import { useChainQuery, useIndexQuery } from "@/lib/hooks/queries";
import { fetchRecoveries, fetchStakes } from "@/lib/index/client";
import type { RecoveryRow } from "@/lib/index/schemas";
import { VetoNotice } from "./veto-notice";

export function recoveryKey({ issuer, holder, heir, opensAt }: RecoveryRow): string {
  return `${issuer}/${holder}/${heir}/${opensAt}`;
}

/** Those that name the account as the lost key or as the heir. Any issuer can announce one, so those with something at stake come first. */
export function AccountRecoveries({ account }: { account: Address }): ReactNode {
  const recoveries = useIndexQuery(["recoveries", account], () => fetchRecoveries({ account }));
  return recoveries.data?.items.map((row) =>
    row.holder === account ? (
      <VetoNotice key={recoveryKey(row)} recovery={row} atStake={row.atStake} />
    ) : (
      row.atStake && <HeirNotice key={recoveryKey(row)} recovery={row} />
    ),
  );
}

function HeirNotice({ recovery }: { recovery: RecoveryRow }): ReactNode {
  const { issuerName, holder, heir, opensAt, books } = recovery;
  const start = useTransaction();
  const isHeir = useAccount().address === heir;
  const { data: isOpen } = useChainQuery(
    ["recovery is open", opensAt],
    async (client) => (await client.getBlock()).timestamp >= opensAt,
  );
  const { data: assets = [] } = useIndexQuery(["estate", holder, ...books], async (_, client) => {
    const stakes = (await fetchStakes(holder)).filter(({ book }) => books.includes(book));
    return (await readEstates(client, stakes, holder)).map(({ asset }) => asset);
  });
  if (assets.length === 0) return null;
  return (
    <Notice>
      <p className="text-base font-medium">A lost key is being recovered to this account</p>
      <p className="mt-1">
        <bdi translate="no">{issuerName}</bdi> says that the key of <Account address={holder} /> is
        lost. From {formatTimestamp(opensAt)}, this account can take over its units and unclaimed
        cash in {assets.length === 1 ? "1 asset" : `${assets.length} assets`}, unless that key
        vetoes it first.
      </p>
      {isHeir && isOpen && (
        <Button
          look="primary"
          className="mt-2"
          onClick={() => start(carryOutRecovery(recovery, assets))}
        >
          Carry out the recovery
        </Button>
      )}
    </Notice>
  );
}
