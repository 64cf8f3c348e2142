import { and, desc, eq } from "ponder";
import { activity, book } from "ponder:schema";
import type { Address } from "viem";
import { powersOf } from "../../lib/powers";
import { passClaimOn } from "./flows/claims";
import type { Handling, HandlingOf } from "./handling";
import { dropSpentStake } from "./payments";
import { addConduct } from "./record/follow";
import { record } from "./store";

interface Units {
  id: bigint;
  part?: bigint;
  amount: bigint;
}

/** `amount` is all that is now frozen of the account's position. */
export function recordFreeze(
  handling: Handling,
  account: Address,
  units: Units,
  frozen = units.amount > 0n,
): Promise<void> {
  return record(handling, { type: frozen ? "frozen" : "unfrozen", ...units, from: account });
}

/** A forced transfer also emits its standard's own event, which is what moves the units here. */
export async function recordForcing(
  handling: Handling,
  { from, to }: { from: Address; to: Address },
  units: Units,
): Promise<void> {
  await addConduct(handling, { book: handling.event.log.address, id: units.id }, { forced: 1 });
  await record(handling, { type: "forced", ...units, from, to });
}

export async function onPowersSet({
  event,
  context,
}: HandlingOf<{ powers: number }>): Promise<void> {
  await context.db
    .update(book, { address: event.log.address })
    .set({ powers: powersOf(event.args.powers) });
}

/** The standard's own event has moved the units. Any cash was claimed just before, in the lost key's name. */
export async function onRecovered(
  handling: HandlingOf<{ id: bigint; holder: Address; heir: Address; cash: bigint }>,
): Promise<void> {
  const { event, context } = handling;
  const { id, holder, heir, cash } = event.args;
  if (cash > 0n) {
    const [claim] = await context.db.sql
      .select({ id: activity.id })
      .from(activity)
      .where(
        and(
          eq(activity.book, event.log.address),
          eq(activity.assetId, id),
          eq(activity.type, "claimed"),
        ),
      )
      .orderBy(desc(activity.id))
      .limit(1);
    if (!claim) throw new Error(`A recovery in ${event.transaction.hash} has cash, but no claim.`);
    await context.db.update(activity, claim).set({ to: heir });
    await passClaimOn(handling, id, holder, heir);
  }
  await dropSpentStake(handling, id, holder);
  await addConduct(handling, { book: event.log.address, id }, { recoveries: 1 });
  await record(handling, { type: "recovered", id, from: holder, to: heir, amount: 0n });
}
