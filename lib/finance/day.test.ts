import { expect, it } from "vitest";
import { addMonths, dayOfIso, dayOfTimestamp, formatDay, formatTimestamp, isoDay } from "./day";

it.each([
  ["2027-01-30", 1, "2027-02-28"],
  ["2027-02-28", 1, "2027-03-31"],
  ["2028-02-28", 1, "2028-03-28"],
  ["2027-03-15", -15, "2025-12-15"],
])("%s and %d months is %s", (from, months, to) => {
  expect(isoDay(addMonths(dayOfIso(from) as number, months))).toBe(to);
});

it("ends a day at its last UTC second", () => {
  const last = Date.UTC(2027, 2, 15, 23, 59, 59) / 1000;
  expect([last, last + 1].map((second) => formatDay(dayOfTimestamp(second)))).toEqual([
    "15 Mar 2027",
    "16 Mar 2027",
  ]);
  expect(formatTimestamp(last)).toBe("15 Mar 2027, 23:59 UTC");
});
