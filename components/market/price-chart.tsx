import clsx from "clsx";
import { type ReactNode, useState } from "react";
import { chartSlider } from "@/components/ui/chart-slider";
import { Prose } from "@/components/ui/prose";
import { Money } from "@/components/ui/values";
import type { AssetLabel } from "@/lib/chain/asset";
import { formatBarePrice, formatPrice } from "@/lib/chain/market";
import { dayOfTimestamp, formatDay } from "@/lib/finance/day";
import { min, ratio } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import type { Trade } from "@/lib/record/schemas";

/** `trades` are oldest first. */
export function PriceChart({
  asset,
  trades,
}: {
  asset: AssetLabel;
  trades: readonly Trade[];
}): ReactNode {
  const config = useAppConfig();
  const [picked, pick] = useState<string>();
  const [first, last] = [trades[0], trades.at(-1)];
  if (!first || !last) return null;
  const shown = trades.find(({ id }) => id === picked) ?? last;

  const prices = trades.map(({ price }) => price);
  const [low, high] = [prices.reduce(min), prices.reduce((a, b) => (a > b ? a : b))];
  const span = last.timestamp - first.timestamp;
  /** From 0 to 100, as the drawing counts. */
  const x = (trade: Trade): number =>
    span === 0n ? 50 : 100 * ratio(trade.timestamp - first.timestamp, span);
  const y = ({ price }: Trade): number =>
    low === high ? 50 : 100 * ratio(high - price, high - low);
  const dayOf = ({ timestamp }: Trade): string => formatDay(dayOfTimestamp(timestamp));
  const scale = (price: bigint, className: string): ReactNode => (
    <p className={clsx("-mx-2 border-dotted", className)}>
      <Prose money="hover">{formatBarePrice(config, asset, price)}</Prose>
    </p>
  );

  const slider = chartSlider({
    label: "Chart of prices",
    rows: trades,
    shown,
    text: `${dayOf(shown)}, ${formatPrice(config, asset, shown.price)}`,
    across: (trade) => x(trade) / 100,
    pick: ({ id }) => pick(id),
  });

  return (
    <div className="panel px-6 py-4 text-xs text-muted">
      {low < high && scale(high, "border-b")}
      <div
        {...slider}
        className={clsx("relative touch-pan-y outline-offset-8", low < high ? "h-32" : "h-10")}
      >
        <svg
          aria-hidden
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          className="absolute size-full overflow-visible"
        >
          <polyline
            points={trades.map((trade) => `${x(trade)},${y(trade)}`).join(" ")}
            vectorEffect="non-scaling-stroke"
            className="fill-none stroke-accent"
          />
        </svg>
        {trades.map((trade) => (
          <span
            key={trade.id}
            className={clsx(
              "absolute size-2 -translate-1/2 rounded-full bg-accent",
              trade === shown && "z-1 outline outline-offset-2 outline-ink",
            )}
            style={{ left: `${x(trade)}%`, top: `${y(trade)}%` }}
          />
        ))}
      </div>
      {scale(low, "border-t pt-1")}
      <p
        aria-hidden
        className={clsx("-mx-2 mt-1 flex", span > 0n ? "justify-between" : "justify-center")}
      >
        {span > 0n && <span>{dayOf(first)}</span>}
        <span>{dayOf(last)}</span>
      </p>
      <p className="-mx-2 mt-2 flex flex-wrap gap-x-4 text-sm text-ink">
        <span className="font-medium">{dayOf(shown)}</span>
        <span>
          <Prose>{formatPrice(config, asset, shown.price)}</Prose>
        </span>
        <span>
          <span className="text-muted">Paid </span>
          <Money units={shown.cash} of={asset} />
        </span>
      </p>
    </div>
  );
}
