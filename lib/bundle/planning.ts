// What the actions on a bundle share.
import type { Client } from "viem";
import type { Reader } from "../chain/client";
import type { PlanContext } from "../chain/flow/action";
import { readingOnce } from "../chain/read-once";
import { Aggregator } from "../chain/views/aggregator";
import { readerOver } from "../chain/views/reader";
import { type AppConfig, currencyOf } from "../config";
import { formatMoney, sum } from "../finance/money";
import { groupBy } from "../group";
import { type Bundle, type Held, readBundle } from "./reads";
import type { BundleRef } from "./security";
import { BUNDLE_SENTENCES } from "./sentences";

/** One fresh look at the chain, in a few calls: a full bundle takes a thousand reads. */
export function lookOnce({ client }: PlanContext): Reader {
  const aggregator = new Aggregator(client as unknown as Client);
  return readingOnce(readerOver((read) => aggregator.read(read), client));
}

export function readAfresh(context: PlanContext, ref: BundleRef): Promise<Bundle> {
  return readBundle(lookOnce(context), context.config, ref);
}

/** Throws unless the signer owns it. */
export async function readOwn(context: PlanContext, ref: BundleRef): Promise<Bundle> {
  const bundle = await readAfresh(context, ref);
  if (bundle.owner !== context.account) throw new Error(BUNDLE_SENTENCES.NotBundleOwner);
  return bundle;
}

/** "5.00 USD and 7.00 EUR"; empty if it comes to nothing. */
export function totalsOf(
  config: AppConfig,
  positions: readonly Held[],
  cashOf: (held: Held) => bigint,
): string {
  const paying = positions.filter((held) => cashOf(held) > 0n);
  return groupBy(paying, ({ currency }) => currency)
    .map((group) => formatMoney(sum(group.map(cashOf)), currencyOf(config, group[0])))
    .join(" and ");
}

export function countPositions({ length }: readonly unknown[]): string {
  return `${length} ${length === 1 ? "position" : "positions"}`;
}
