import { expect, test } from "vitest";
import { NO_TALLY } from "./tally";
import {
  encodeDates,
  passTime,
  type Reading,
  takeReading,
  tallyOn,
  type Track,
  trackOf,
} from "./track";

const owed = (date, amount, more = {}) => ({
  date,
  amount,
  unpaid: amount,
  outside: amount,
  ...more,
});

function trackWith(dates, outstanding = 1000n): Track {
  return { tally: { ...NO_TALLY, outstanding }, dates, graceDays: 5, day: 90, paid: 0n };
}

function readOn(track: Track, day: number, reading: Partial<Reading>) {
  const none = { dates: [], paid: 0n, outstanding: 0n, released: 0n, lapse: "late" as const };
  return takeReading(passTime(track, day), { ...none, ...reading });
}

test("a date is missed from the day after, and a default after the grace days", () => {
  const track = trackWith([owed(100, 50n), owed(104, 1050n)]);
  expect(tallyOn(track, 100)).toMatchObject({ missed: 0, defaults: 0 });
  expect(tallyOn(track, 105)).toMatchObject({ missed: 2, longestMissed: 5, defaults: 0 });
  expect(tallyOn(track, 120)).toMatchObject({ missed: 2, longestMissed: 20, defaults: 1 });
});

test("one payment closes each date with its own days late, and the default stays", () => {
  const track = trackWith([owed(100, 50n), owed(104, 50n), owed(110, 1050n)]);
  const paid = readOn(track, 110, { paid: 1150n, released: 1150n });
  expect(tallyOn(paid, 999)).toEqual({
    ...{ ...NO_TALLY, onTime: 1, late: 2, daysLate: 16, longestLate: 10 },
    ...{ defaults: 1, repaid: 1150n },
  });
});

test("cash paid ahead counts on its date, and only the outsiders' part", () => {
  const funded = owed(100, 600n, { unpaid: 0n, outside: 300n, interest: 100n });
  const track = trackWith([funded, owed(200, 1600n, { outside: 800n })]);
  expect(tallyOn(track, 99)).toMatchObject({ onTime: 0, repaid: 0n, outstanding: 1000n });
  expect(tallyOn(track, 100)).toMatchObject({ onTime: 1, repaid: 300n, outstanding: 750n });
});

test("a date that is half funded releases that half once, and is missed", () => {
  const track = passTime(trackWith([owed(100, 1000n, { unpaid: 500n })]), 101);
  expect(tallyOn(track, 103)).toMatchObject({ missed: 1, repaid: 500n, outstanding: 500n });
});

test("what is owed only to the issuer's people is neither paid nor missed", () => {
  const track = trackWith(
    [owed(100, 50n, { outside: 0n, unpaid: 0n }), owed(110, 50n, { outside: 0n })],
    0n,
  );
  expect(tallyOn(track, 200)).toEqual(NO_TALLY);
  expect(tallyOn(readOn(track, 110, { paid: 50n }), 200)).toEqual(NO_TALLY);
});

test("taking the units back does not wipe a missed payment, nor does retiring them", () => {
  const taken = readOn(trackWith([owed(100, 50n)]), 103, {
    dates: [owed(100, 50n, { outside: 0n })],
  });
  expect(tallyOn(taken, 104)).toMatchObject({ missed: 1, longestMissed: 4 });
  const retired = readOn(taken, 108, { lapse: "missed" });
  expect(tallyOn(retired, 999)).toMatchObject({ missed: 1, longestMissed: 8, defaults: 1 });
});

test("a date that goes before it comes counts only if an invoice was paid", () => {
  const track = trackWith([owed(100, 50n)]);
  expect(readOn(track, 95, { paid: 50n }).tally.onTime).toBe(0);
  expect(readOn(track, 95, { releasesEarly: true }).tally.onTime).toBe(0);
  expect(readOn(track, 95, { releasesEarly: true, paid: 50n }).tally.onTime).toBe(1);
});

test("a track survives its row", () => {
  const track = trackWith([owed(100, 10n ** 31n, { interest: 0n, wasOwed: true })]);
  expect(trackOf({ ...track, ...track.tally, dates: encodeDates(track.dates) })).toEqual(track);
});
