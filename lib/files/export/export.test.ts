import { expect, it } from "vitest";
import { dayOfIso } from "../../finance/day";
import { toIcs } from "./calendar";
import { toCsv } from "./csv";

it("writes CSV in which text stays text", () => {
  expect(
    toCsv([
      ['Søren, "S"', "1000.50", "a\nb"],
      ["=1+1", " @x", "-2", "+3", "\tx"],
    ]),
  ).toBe('\ufeff"Søren, ""S""","1000.50","a\nb"\r\n"\'=1+1","\' @x","\'-2","\'+3","\'\tx"\r\n');
});

it("writes a calendar in which text stays text, in lines of at most 75 bytes", () => {
  const summary = `a;b,c\\\nEND:VEVENT ${"株".repeat(60)}`;
  const ics = toIcs([{ uid: "1", date: dayOfIso("2027-12-31"), summary }], 0);
  expect(Math.max(...ics.split("\r\n").map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(
    75,
  );
  expect(ics.replaceAll("\r\n ", "").split("\r\n")).toEqual(
    expect.arrayContaining([
      "DTSTART;VALUE=DATE:20271231",
      "DTEND;VALUE=DATE:20280101",
      `SUMMARY:a\\;b\\,c\\\\\\nEND:VEVENT ${"株".repeat(60)}`,
    ]),
  );
});
