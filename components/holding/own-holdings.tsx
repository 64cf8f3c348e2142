import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Section } from "@/components/ui/layout";
import { Loaded } from "@/components/ui/states";
import type { Asset } from "@/lib/chain/asset";
import { INSTRUMENTS } from "@/lib/chain/instruments";
import { useChainQueryOf } from "@/lib/hooks/queries";
import { HoldingsTable } from "./holdings-table";

/** What the viewer holds of one asset, from the chain alone. */
export function OwnHoldings({ asset }: { asset: Asset }): ReactNode {
  const { address } = useAccount();
  const positions = useChainQueryOf(
    ["holdings", asset.book, asset.id],
    address,
    (client, account) => INSTRUMENTS[asset.kind].readHoldings(client, asset, account),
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
            holdings={rows.map((position) => ({
              ...asset,
              ...position,
              status: asset.standing.status,
            }))}
          />
        )}
      </Loaded>
    </Section>
  );
}
