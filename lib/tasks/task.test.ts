import { expect, test } from "vitest";
import { formatDay } from "../finance/day";
import { byUrgency, outcomeOn } from "./task";
import { describeWhen } from "./words";

test("time alone makes an offering closable for 14 days, or fails it", () => {
  const open = { closed: false, ended: false, hasMinimum: true, lastDay: 100 };
  expect([100, 101, 114, 115].map((day) => outcomeOn(open, day))).toEqual([
    ...["open", "closable", "closable", "failed"],
  ]);
  expect(outcomeOn({ ...open, hasMinimum: false }, 101)).toBe("failed");
  expect(outcomeOn({ ...open, ended: true }, 90)).toBe("failed");
  expect(outcomeOn({ ...open, ended: true, closed: true }, 200)).toBe("closed");
});

test("a recovery of the account comes first, and what has no date last", () => {
  const tasks = [
    { type: "refund", date: null },
    { type: "put", date: 30 },
    { type: "debtor", date: 5 },
    { type: "veto", date: 40 },
  ];
  expect(tasks.sort(byUrgency).map(({ type }) => type)).toEqual([
    "veto",
    "debtor",
    "put",
    "refund",
  ]);
});

test("a row says by when", () => {
  const when = (type, today) => describeWhen({ type, date: 100 }, today).text;
  const day = formatDay(100);
  expect([99, 100, 101].map((today) => when("pay", today))).toEqual([
    ...[`By ${day}`, `Today, ${day}`, `Late since ${day}`],
  ]);
  expect([when("veto", 99), when("veto", 100)]).toEqual([`Before ${day}`, "Now"]);
  expect(when("inherit", 101)).toBe(`From ${day}`);
});
