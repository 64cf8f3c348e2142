import { track } from "ponder:schema";
import type { Address } from "viem";
import { dayOfTimestamp } from "../../../lib/finance/day";
import { NO_TALLY } from "../../../lib/record/tally";
import {
  encodeDates,
  nextDateOf,
  passTime,
  type Payer,
  type Reading,
  takeReading,
  type Track,
  trackOf,
} from "../../../lib/record/track";
import type { Handling } from "../handling";
import type { AssetRow } from "./own";

export type TrackRow = typeof track.$inferSelect;

export function findTrack(
  { context }: Handling,
  { book, id }: Pick<AssetRow, "book" | "id">,
  payer: Payer,
): Promise<TrackRow | null> {
  return context.db.find(track, { book, id, payer });
}

export async function openTrack(
  handling: Handling,
  row: AssetRow,
  payer: Payer,
  party: Address = row.issuer,
): Promise<TrackRow> {
  const { book, id, currency, decimals, graceDays } = row;
  return (
    (await findTrack(handling, row, payer)) ??
    handling.context.db.insert(track).values({
      ...{ book, id, payer, party, currency, decimals, graceDays, ...NO_TALLY },
      ...{ acknowledged: false, day: 0, paid: 0n, dates: "[]", tranches: [] },
    })
  );
}

/** Brings a track up to today, and then takes in what `read` says of the chain. */
export async function advanceTrack(
  { context, event }: Handling,
  row: TrackRow,
  read: (before: Track) => Reading,
  tranches = row.tranches,
): Promise<void> {
  const { book, id, payer } = row;
  const before = passTime(trackOf(row), dayOfTimestamp(event.block.timestamp));
  const now = takeReading(before, read(before));
  await context.db.update(track, { book, id, payer }).set({
    ...{ ...now.tally, day: now.day, paid: now.paid, tranches },
    ...{ dates: encodeDates(now.dates), nextDate: nextDateOf(now) ?? null },
  });
}
