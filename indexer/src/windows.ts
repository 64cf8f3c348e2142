import { asset } from "ponder:schema";
import { readFixings } from "../../lib/instruments/bond/fixing";
import { bond } from "../../lib/instruments/bond/instrument";
import type { Window } from "../../lib/tasks/task";
import { findAsset } from "./flows/ledger";
import { type Handling, readerOf } from "./handling";

/** Call when a series is made, when a rate is fixed, and when its repayment is brought forward. */
export async function refreshWindows(handling: Handling, id: bigint): Promise<void> {
  const series = await findAsset(handling, id);
  const reader = readerOf(handling);
  const [puts = [], fixings] = await Promise.all([
    bond.readPutWindows?.(reader, series),
    series.hasTable ? readFixings(reader, series) : [],
  ]);
  const windows = [
    ...puts.map(({ first, last }): Window => ({ type: "put", first, last })),
    ...fixings.map(({ first, start }): Window => ({ type: "fix", first, last: start - 1 })),
  ];
  await handling.context.db
    .update(asset, { book: series.book, id })
    .set({ windows: windows.length > 0 ? windows : null });
}
