// The flows of a subscriber. Its units count as its own from the day that it pays for them.
import { offering, subscription } from "ponder:schema";
import { type Address, isAddressEqual } from "viem";
import { toCashDown } from "../../../lib/finance/scaled-cash";
import type { Handling } from "../handling";
import { enterClaim, redirectClaim } from "./claims";
import { changeLedger, enter, findAsset } from "./ledger";

type Offering = typeof offering.$inferSelect;

/** `units` and `cash` are what the account gains, so one of them is below zero. */
export async function enterSubscription(
  handling: Handling,
  { book, id, principalPerUnit }: Offering,
  holder: Address,
  { units, cash }: { units: bigint; cash: bigint },
): Promise<void> {
  const sign = units < 0n ? -1n : 1n;
  await enter(handling, await findAsset(handling, id, book), {
    ...{ type: units > 0n ? "subscribed" : "refunded", holder, cash },
    principal: sign * toCashDown(sign * units * principalPerUnit),
  });
}

/** Call before the account's subscription is dropped. */
export async function enterRefund(
  handling: Handling,
  row: Offering,
  account: Address,
  cash: bigint,
): Promise<void> {
  const { offerings, offeringId } = row;
  const held = await handling.context.db.find(subscription, { offerings, offeringId, account });
  await enterSubscription(handling, row, account, { units: -(held?.units ?? 0n), cash });
}

/** What the asset paid on units in the escrow. An arranger's fee comes with it, and is no holder's. */
export async function enterForwarded(
  handling: Handling,
  { offerings, offeringId, book, id, arranger, unclaimedFee }: Offering,
  { account, to, income }: { account: Address; to: Address; income: bigint },
): Promise<void> {
  const fee = isAddressEqual(account, arranger) ? unclaimedFee : 0n;
  if (fee > 0n)
    await handling.context.db.update(offering, { offerings, offeringId }).set({ unclaimedFee: 0n });
  if (income <= fee) return;
  const of = await findAsset(handling, id, book);
  await enterClaim(handling, of, account, income - fee);
  if (!isAddressEqual(to, account)) await redirectClaim(handling, of, account, to);
}

/** `escrowed` is null once the escrow has neither units nor cash for the account. */
export async function setEscrowed(
  handling: Handling,
  { book, id }: Offering,
  account: Address,
  escrowed: bigint | null,
): Promise<void> {
  await changeLedger(handling, await findAsset(handling, id, book), account, () => ({ escrowed }));
}
