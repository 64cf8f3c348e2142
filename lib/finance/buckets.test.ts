import { expect, it } from "vitest";
import { bucketsOf } from "./buckets";
import { dayOfIso } from "./day";

it("sums by month for a year, and by year after that", () => {
  const dates = [
    "2029-01-01",
    "2027-03-14",
    "2027-03-15",
    "2027-03-31",
    "2028-02-29",
    "2028-03-01",
    "2028-12-31",
  ];
  const flows = dates.map((date) => ({ date: dayOfIso(date), amount: 5n }));
  expect(
    bucketsOf(flows, dayOfIso("2027-03-15")).map(({ label, amount }) => `${label}: ${amount}`),
  ).toEqual(["Late: 5", "Mar 2027: 10", "Feb 2028: 5", "Rest of 2028: 10", "2029: 5"]);
});
