import { expect, test } from "vitest";
import { dayOfIso } from "./day";
import { xirr } from "./xirr";

const onDates = (...flows) =>
  xirr(flows.map(([date, amount]) => ({ date: dayOfIso(date), amount: BigInt(amount) })));
const onDays = (...flows) =>
  xirr(flows.map(([day, amount]) => ({ date: 20_000 + day, amount: BigInt(amount) })));
const yearly = (...amounts) => onDays(...amounts.map((amount, year) => [365 * year, amount]));

test("Excel's published example of XIRR, in any order", () => {
  const flows = [
    ["2008-01-01", -10_000],
    ["2008-03-01", 2_750],
    ["2008-10-30", 4_250],
    ["2009-02-15", 3_250],
    ["2009-04-01", 2_750],
  ];
  // Excel stops within 1e-8.
  expect(onDates(...flows)).toBeCloseTo(0.373362535, 8);
  expect(onDates(...flows.toReversed())).toBe(onDates(...flows));
});

test("Excel's published examples of IRR, which is XIRR on years of 365 days", () => {
  const flows = [-70_000, 12_000, 15_000, 18_000, 21_000, 26_000];
  expect(yearly(...flows)).toBeCloseTo(0.086630948, 9);
  expect(yearly(...flows.slice(0, 5))).toBeCloseTo(-0.021244848, 9);
  expect(yearly(...flows.slice(0, 3))).toBeCloseTo(-0.443506941, 9);
});

test.each([
  ["a leap year counts its 366 days", 100, 110, 366],
  ["nothing gained", 100, 100, 90],
  ["a loss", 100, 40, 200],
  ["nearly all lost", 1e12, 1, 3650],
  ["one day", 10_000, 10_100, 1],
  ["a loss in one day", 100, 99, 1],
  ["a hundred years", 100, 101, 36_500],
  ["the largest sums", 1e30, 2e30, 730],
])("one payment and one receipt have a closed form: %s", (_, paid, got, days) => {
  const growth = Math.log1p(onDays([0, -paid], [days, got]));
  expect(growth).toBeCloseTo((Math.log(got / paid) * 365) / days, 9);
});

test("a day's extreme gain or loss is at the end of what a number can hold", () => {
  expect(onDays([0, -1], [1, 1e30])).toBe(Infinity);
  expect(onDays([0, -1e30], [1, 1])).toBe(-1);
});

test("of two rates it gives the nearer to 10%", () => {
  // These are worth nothing at 5% and at 30%.
  expect(yearly(-1000, 2350, -1365)).toBeCloseTo(0.05, 10);
  expect(yearly(-100, 230, -132)).toBeCloseTo(0.1, 10);
});

test.each([
  ["no flows", []],
  ["nothing came back", [[0, -100]]],
  [
    "nothing was paid",
    [
      [0, 100],
      [9, 5],
    ],
  ],
  [
    "all on one day",
    [
      [0, -100],
      [0, 101],
    ],
  ],
  [
    "no rate makes them worth nothing",
    [
      [0, -100],
      [365, 150],
      [730, -100],
    ],
  ],
])("there is no rate: %s", (_, flows) => {
  expect(onDays(...flows)).toBeUndefined();
});
