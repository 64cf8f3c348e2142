// The rules of a payer's record on one asset. The index reads the chain at each change, and between
// changes the record follows from time alone.
import type { Day } from "../finance/day";
import { min, sum } from "../finance/money";
import { addTallies, type Tally } from "./tally";

/** Who owes: an issuer on its own debt, whoever owes one of its invoices, or a debtor's wallet. */
export type Payer = "issuer" | "invoice" | "debtor";

/** A payment date that is not wholly released. */
export interface OpenDate {
  date: Day;
  /** What it has yet to release, how much of that is not paid in, and how much goes to outsiders. */
  amount: bigint;
  unpaid: bigint;
  outside: bigint;
  /** The interest in `amount`, where principal is repaid in instalments. */
  interest?: bigint;
  /** Set once outsiders have waited for it past its date. Taking their units does not unset it. */
  wasOwed?: boolean;
}

export interface Track {
  /** Of the dates that are closed. */
  tally: Tally;
  dates: OpenDate[];
  graceDays: number;
  /** The day that it stands at, and all that its payer had paid in by then. */
  day: Day;
  paid: bigint;
}

/** What the chain says after a change. */
export interface Reading extends Pick<Track, "dates" | "paid"> {
  outstanding: bigint;
  /** What outsiders have got since the last reading, other than on a date that was funded ahead. */
  released: bigint;
  /** Whether a payment is released before its date, as an invoice's is. */
  releasesEarly?: boolean;
  /** What an overdue date counts as if it has gone with no cash from its payer. */
  lapse: "late" | "missed" | "nothing";
}

/** The track on a later day, if nothing happens before it. */
export function passTime(track: Track, today: Day): Track {
  if (today <= track.day) return track;
  let { onTime, repaid, outstanding } = track.tally;
  const dates = track.dates.flatMap((open): OpenDate[] => {
    if (open.date > today) return [open];
    const { amount, unpaid, interest } = open;
    const funded = open.date > track.day && amount > unpaid ? amount - unpaid : 0n;
    const outsidePart = (cash: bigint): bigint => (cash > 0n ? (cash * open.outside) / amount : 0n);
    repaid += outsidePart(funded);
    if (interest !== undefined) outstanding -= outsidePart(funded - interest);
    if (unpaid === 0n) {
      if (open.outside > 0n) onTime++;
      return [];
    }
    const outside = open.outside - outsidePart(funded);
    const wasOwed = open.wasOwed || (open.date < today && outside > 0n);
    return [{ ...open, amount: amount - funded, outside, wasOwed }];
  });
  outstanding = min(outstanding, sum(dates.map(({ outside }) => outside)));
  return { ...track, day: today, dates, tally: { ...track.tally, onTime, repaid, outstanding } };
}

/** Takes in a reading made on the track's own day. */
export function takeReading(track: Track, reading: Reading): Track {
  const { day: today } = track;
  const before = new Map(track.dates.map((open) => [open.date, open]));
  const stillOpen = new Set(reading.dates.map(({ date }) => date));
  const hasPaid = reading.paid > track.paid;
  let tally = track.tally;
  for (const { date } of track.dates.filter((open) => counts(open) && !stillOpen.has(open.date))) {
    if (date < today) tally = withDelay(track, tally, hasPaid ? "late" : reading.lapse, date);
    else if (hasPaid && (date === today || reading.releasesEarly))
      tally = { ...tally, onTime: tally.onTime + 1 };
  }
  return {
    ...track,
    paid: reading.paid,
    dates: reading.dates.map((open) => ({ ...open, wasOwed: before.get(open.date)?.wasOwed })),
    tally: { ...tally, outstanding: reading.outstanding, repaid: tally.repaid + reading.released },
  };
}

/** The record on a day, in which each date that is overdue counts as missed. */
export function tallyOn(track: Track, today: Day): Tally {
  const now = passTime(track, today);
  return now.dates
    .filter((open) => counts(open) && open.date < now.day)
    .reduce((tally, { date }) => withDelay(now, tally, "missed", date), now.tally);
}

/** The first day on which time alone can change the record. */
export function nextDateOf({ dates }: Track): Day | undefined {
  return dates.find(counts)?.date;
}

/** As JSON, with each bigint as a string. */
export function encodeDates(dates: readonly OpenDate[]): string {
  return JSON.stringify(dates, (_, value: unknown) =>
    typeof value === "bigint" ? `${value}` : value,
  );
}

/** A track from the one flat row that the index keeps it in. */
export function trackOf(row: Tally & Omit<Track, "tally" | "dates"> & { dates: string }): Track {
  const { graceDays, day, paid } = row;
  const dates = JSON.parse(row.dates, (_, value: unknown) =>
    typeof value === "string" ? BigInt(value) : value,
  ) as OpenDate[];
  return { graceDays, day, paid, dates, tally: addTallies([row]) };
}

function counts({ outside, wasOwed }: OpenDate): boolean {
  return wasOwed === true || outside > 0n;
}

function withDelay(track: Track, tally: Tally, outcome: Reading["lapse"], date: Day): Tally {
  if (outcome === "nothing") return tally;
  const days = track.day - date;
  return {
    ...tally,
    defaults: days > track.graceDays ? 1 : tally.defaults,
    ...(outcome === "late"
      ? {
          late: tally.late + 1,
          daysLate: tally.daysLate + days,
          longestLate: Math.max(tally.longestLate, days),
        }
      : { missed: tally.missed + 1, longestMissed: Math.max(tally.longestMissed, days) }),
  };
}
