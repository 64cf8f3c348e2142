import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readDate } from "./dates";
import { SEEDED } from "./test/support";

const days = fc
  .integer({ min: 3652, max: 40_000 })
  .map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10));

test.each([
  "2027-03-01T23:30:00-08:00",
  "2027-03-01+01:00",
  "2027/3/1 0:00",
  "20270301",
  "1-Mar-27",
  "March 1st, 2027",
  "1er mars 2027",
  "1. Mrz 2027",
  "2027年3月1日",
  "46447",
])("%s is 1 March 2027 in either order", (text) => {
  expect(readDate(text)).toEqual({ dmy: "2027-03-01", mdy: "2027-03-01" });
});

test.each([
  "",
  "30",
  "2027-02-29",
  "31/04/2027",
  "13/13/2027",
  "March 2027",
  "1 jui 2027",
  "Net 30",
])("finds no date in %j", (text) =>
  expect(readDate(text).dmy ?? readDate(text).mdy).toBeUndefined(),
);

test("a date in figures comes back in its own order, and in the other only if that is a date", () => {
  fc.assert(
    fc.property(
      days,
      fc.constantFrom(..."/.-"),
      fc.boolean(),
      fc.boolean(),
      (iso, mark, pad, short) => {
        const [year, month, day] = iso.split("-");
        const written = (...parts) =>
          [...parts.map((part) => (pad ? part : Number(part))), short ? year.slice(2) : year].join(
            mark,
          );
        const swapped = Number(day) <= 12 ? `${year}-${day}-${month}` : undefined;
        expect(readDate(written(day, month))).toEqual({ dmy: iso, mdy: swapped });
        expect(readDate(written(month, day))).toEqual({ dmy: swapped, mdy: iso });
      },
    ),
    SEEDED,
  );
});

test("a date that Intl spells in any of four languages has one reading", () => {
  fc.assert(
    fc.property(
      days,
      fc.constantFrom("en-US", "en-GB", "de", "fr", "es"),
      fc.constantFrom("short", "long"),
      fc.constantFrom(undefined, "long"),
      (iso, locale, month, weekday) => {
        const options = { weekday, day: "numeric", month, year: "numeric", timeZone: "UTC" };
        const text = new Date(iso).toLocaleDateString(locale, options);
        expect(readDate(text), text).toEqual({ dmy: iso, mdy: iso });
      },
    ),
    SEEDED,
  );
});
