import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Section } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/instruments";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { LINKED_ACTIONS } from "./actions";
import { HoldingsTable } from "./holdings-table";
import { readStates } from "@/lib/chain/holdings";
import { useSearchParams } from "next/navigation";

/** What the viewer holds of one asset, from the chain alone. */
export function OwnHoldings({ asset }: { asset: Asset }): ReactNode {
  const { address } = useAccount();
  const params = useSearchParams();
  const opening = Object.entries(LINKED_ACTIONS).find(([name]) => params.has(name))?.[1];
  const positions = useChainQueryOf(
    ["own holdings", asset.book, asset.id],
    address,
    async (client, account) => {
      const held = await INSTRUMENTS[asset.kind].readHoldings(client, asset, account);
      return readStates(
        client,
        account,
        held.filter(({ units }) => units > 0n).map((position) => ({ ...asset, ...position })),
      );
    },
  );
  if (!address || positions.data?.length === 0) return null;
  return (
    <Section title="Your holdings">
      <Loaded query={positions} skeleton="h-20">
        {(rows) => (
          <HoldingsTable
            key={address}
            owner={address}
            ofOneAsset
            opening={opening}
            holdings={rows.map((row) => ({
              ...row,
              status: asset.standing.status,
              supply: asset.supply,
            }))}
          />
        )}
      </Loaded>
    </Section>
  );
}
