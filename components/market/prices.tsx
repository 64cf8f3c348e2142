import { type ReactNode, useState } from "react";
import { CONTROL, OptionList } from "@/components/ui/control";
import { Section } from "@/components/ui/layout";
import type { AssetLabel } from "@/lib/chain/asset";
import { useTrades } from "@/lib/hooks/record";
import { INSTRUMENTS } from "@/lib/instruments";
import { PriceChart } from "./price-chart";

/** It shows nothing until the asset has traded. Each tranche has prices of its own. */
export function Prices({ asset }: { asset: AssetLabel }): ReactNode {
  const { items = [], total = 0 } = useTrades(asset) ?? {};
  const [chosen, choose] = useState("");
  const { partName, partNoun } = INSTRUMENTS[asset.kind];
  const parts = [...new Set(items.map(({ part }) => part))].sort((a, b) => Number(a - b));
  const shown = parts.find((part) => `${part}` === chosen) ?? parts[0];
  if (shown === undefined) return null;

  const chooser = (
    <select
      aria-label={`${partNoun} whose prices are shown`}
      value={`${shown}`}
      onChange={({ target }) => choose(target.value)}
      className={`${CONTROL} max-w-36`}
    >
      <OptionList options={parts.map((part) => [`${part}`, partName(part)])} />
    </select>
  );
  return (
    <Section title="Prices" aside={shown > 0n && chooser}>
      <PriceChart asset={asset} trades={items.filter(({ part }) => part === shown).reverse()} />
      <p className="text-[0.8125rem] text-muted">
        {total > items.length ? `The newest ${items.length} of ${total} sales` : "Every sale"} on
        Scrip. One person with two wallets can set any price.
      </p>
    </Section>
  );
}
