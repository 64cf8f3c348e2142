import type { ReactNode } from "react";
import { Prose } from "@/components/ui/prose";
import type { AssetLabel } from "@/lib/chain/asset";
import { currencyOf } from "@/lib/config";
import { describeLateness } from "@/lib/defaults/late";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import { INSTRUMENTS } from "@/lib/instruments";

/** What is late and what it costs a day. It shows nothing while that is nothing. */
export function LateCost({ asset }: { asset: AssetLabel }): ReactNode {
  const currency = currencyOf(useAppConfig(), asset);
  const { data } = useChainQuery(
    ["lateness", asset.book, asset.id],
    async (client) => (await INSTRUMENTS[asset.kind].readLateness?.(client, asset)) ?? null,
  );
  const cost = describeLateness(data ?? undefined, currency);
  return (
    cost && (
      <p className="text-sm text-warn wrap-anywhere">
        <Prose money="hover">{cost}</Prose>
      </p>
    )
  );
}
