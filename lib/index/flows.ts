import type { Address } from "viem";
import * as z from "zod/mini";
import { getPage } from "./client";
import { addressSchema, assetLabel, uintSchema } from "./schemas";

export const FLOW_TYPES = [
  "bought",
  "subscribed",
  "refunded",
  "sold",
  "claimed",
  "received",
  "sent",
  "ended",
  "exchanged",
  "carried",
] as const;
export type FlowType = (typeof FLOW_TYPES)[number];

const intSchema = z.pipe(
  z.string().check(z.regex(/^-?\d{1,78}$/, "is not a whole number")),
  z.transform((text) => BigInt(text)),
);

const flowRowSchema = z.extend(z.omit(assetLabel, { issuer: true }), {
  type: z.enum(FLOW_TYPES),
  /** What the holder got, or below zero paid. */
  cash: intSchema,
  /** The interest within that. For shares it is income. */
  interest: intSchema,
  /** What was taken off the cash. */
  fee: uintSchema,
  /** The change in the principal that the holder has yet to receive, or in its shares. */
  principal: intSchema,
  /** Where it mixes units with a price and without: the cash that the earlier ones had yet to claim. */
  unclaimed: uintSchema,
  /** Where a claim was sent, if not to the holder. */
  payee: z.nullable(addressSchema),
  timestamp: uintSchema,
  transaction: z.string(),
});

/** One change to what an account has in an asset. */
export type FlowRow = z.output<typeof flowRowSchema>;

/** All of an account's, oldest first. Given an earlier answer, it reads on from that one's last row. */
export async function fetchFlows(
  account: Address,
  known: readonly FlowRow[] = [],
): Promise<FlowRow[]> {
  const start = Math.max(0, known.length - 1);
  const flows = known.slice(0, start);
  for (;;) {
    const query = { skip: flows.length };
    const { items, total } = await getPage(`accounts/${account}/flows`, query, flowRowSchema);
    flows.push(...items);
    if (items.length === 0 || flows.length >= total) break;
  }
  // A reorganisation can have replaced what was kept.
  const joins = (["transaction", "timestamp"] as const).every(
    (key) => flows[start]?.[key] === known[start]?.[key],
  );
  return start === 0 || joins ? flows : fetchFlows(account);
}
