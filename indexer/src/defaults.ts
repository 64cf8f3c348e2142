import { asset } from "ponder:schema";
import type { Address } from "viem";
import { type Day, dayOfTimestamp } from "../../lib/finance/day";
import type { HandlingOf } from "./handling";
import { changeListings, record, refreshAsset } from "./store";

// Handlers of the events about demands for repayment, which notes and bonds emit alike.

export async function onDemandSet(
  handling: HandlingOf<{ id: bigint; holder: Address; part: bigint; units: bigint }>,
): Promise<void> {
  const { id, holder: from, part, units: amount } = handling.event.args;
  await refreshAsset(handling, id);
  await record(handling, { type: amount > 0n ? "demanded" : "undemanded", id, from, part, amount });
}

export async function onDemandsEnded(handling: HandlingOf<{ id: bigint }>): Promise<void> {
  await record(handling, { type: "demandsEnded", id: handling.event.args.id, amount: 0n });
}

export async function onAccelerated(
  handling: HandlingOf<{ id: bigint; endDate: Day }>,
): Promise<void> {
  const { context, event } = handling;
  const { id, endDate } = event.args;
  const key = { book: event.log.address, id };
  // The Market ends a listing when the repayment date moves.
  if ((await context.db.find(asset, key))?.maturity !== endDate)
    await changeListings(handling, id, { ended: true });
  await refreshAsset(handling, id);
  await context.db
    .update(asset, key)
    .set({ maturity: endDate, acceleratedOn: dayOfTimestamp(event.block.timestamp) });
  await record(handling, { type: "accelerated", id, amount: 0n, date: endDate });
}
