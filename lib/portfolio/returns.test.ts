import { expect, test } from "vitest";
import { outcomesOf, returnOf, totalsOf } from "./returns";
import { statementOf } from "./statement";

const flow = (type, day, principal, cash = 0, interest = 0, more = {}) => ({
  ...{ kind: "bond", book: "0x1", id: 1n, currency: "0xa", type, fee: 0n, unclaimed: 0n },
  ...{ principal: BigInt(principal), cash: BigInt(cash), interest: BigInt(interest) },
  ...{ timestamp: BigInt(day * 86_400), transaction: `${day}`, ...more },
});
const BOUGHT = flow("bought", 0, 1000, -1000);
const owed = (date, amount) => [
  { book: "0x1", id: 1n, claimable: 0n, expected: [{ date, amount: BigInt(amount) }] },
];
const rateOf = (outcome) => returnOf(outcome).rate;

test("a gift changes neither the return nor the gain of what was bought", () => {
  const flows = [
    flow("bought", 0, 1000, -900),
    flow("received", 9, 3000),
    flow("claimed", 365, -4000, 4320, 320),
  ];
  const [outcome] = outcomesOf(flows, [], 400);
  expect(outcome).toMatchObject({ cost: 900n, received: 4320n, caveats: ["unpriced"] });
  expect(rateOf(outcome)).toBeCloseTo(0.2, 10);
  expect(statementOf(flows)[1]).toMatchObject({ interest: 320n, gains: 100n, uncosted: 3000n });
});

test("cash that was waiting stays with the units that earned it", () => {
  const waiting = { unclaimed: 100n };
  const rateAfter = (...flows) =>
    rateOf(outcomesOf([...flows, flow("claimed", 365, -2000, 2140, 140)], [], 365)[0]);
  expect(rateAfter(BOUGHT, flow("received", 300, 1000, 0, 0, waiting))).toBeCloseTo(0.12, 10);
  expect(rateAfter(flow("received", 0, 1000), { ...BOUGHT, ...waiting })).toBeCloseTo(0.02, 10);
});

test("units that are sent away leave at cost, with no gain or loss", () => {
  const flows = [BOUGHT, flow("sent", 0, -400)];
  const [outcome] = outcomesOf(flows, owed(365, 660), 1);
  expect([outcome.caveats, statementOf(flows).length]).toEqual([["sent", "owed"], 1]);
  expect(rateOf(outcome)).toBeCloseTo(0.1, 10);
});

test("a subscription is left out once all of it is refunded", () => {
  const flows = [flow("subscribed", 0, 1000, -980), flow("refunded", 1, -500, 490)];
  expect(outcomesOf(flows, [], 9).map(({ cost }) => cost)).toEqual([490n]);
  expect(outcomesOf([...flows, flow("refunded", 2, -500, 490)], [], 9)).toEqual([]);
});

test("a sale takes the average cost of two purchases", () => {
  const flows = [BOUGHT, flow("bought", 1, 1000, -800), flow("sold", 2, -500, 440)];
  expect(statementOf(flows)[2].gains).toBe(-10n);
});

test("arrears count today, so the return falls while they are unpaid", () => {
  const [outcome] = outcomesOf([BOUGHT], owed(365, 1210), 730);
  expect(outcome.caveats).toContain("late");
  expect(rateOf(outcome)).toBeCloseTo(0.1, 10);
});

test("a loss is written off once, after the last claim of its block", () => {
  const claim = () => [flow("claimed", 9, -300, 300), flow("ended", 9, 0)];
  expect(statementOf([BOUGHT, ...claim(), ...claim()]).map(({ gains }) => gains)).toEqual([
    0n,
    0n,
    -400n,
  ]);
});

test("it says why there is no return", () => {
  const reasonOf = (flows, prospects = []) => returnOf(outcomesOf(flows, prospects, 5)[0]);
  expect(reasonOf([BOUGHT, flow("ended", 3, 0)])).toBe("all lost");
  expect(reasonOf([BOUGHT, flow("sold", 0, -1000, 1001)])).toBe("one day");
  expect(reasonOf([flow("received", 0, 1000)], owed(365, 1100))).toBe("no flows");
  expect(reasonOf([BOUGHT])).toBe("no flows");
});

test("a currency's return is that of all its flows together", () => {
  const pair = (id, currency, paid, got) => [
    flow("bought", 0, paid, -paid, 0, { id, currency }),
    flow("sold", 365, -paid, got, 0, { id, currency }),
  ];
  const flows = [
    ...pair(1n, "0xa", 100, 150),
    ...pair(2n, "0xa", 900, 900),
    ...pair(3n, "0xb", 10, 5),
  ];
  expect(totalsOf(outcomesOf(flows, [], 365)).map(rateOf)).toEqual([
    expect.closeTo(-0.5, 10),
    expect.closeTo(0.05, 10),
  ]);
});

test("an exchange's cash recovers cost first, and the rest of the cost goes on in the new units", () => {
  const flows = [
    BOUGHT,
    flow("exchanged", 100, -1000, 300),
    flow("carried", 100, 400, 0, 0, { id: 2n }),
    flow("claimed", 365, -400, 420, 20, { id: 2n }),
  ];
  const outcomes = outcomesOf(flows, [], 365);
  expect(outcomes).toMatchObject([
    { cost: 700n, received: 420n },
    { cost: 300n, received: 300n },
  ]);
  expect(totalsOf(outcomes)).toMatchObject([{ cost: 1000n, received: 720n }]);
  expect(statementOf(flows).map(({ gains }) => gains)).toEqual([0n, 0n, -300n]);
  expect(statementOf(flows.slice(0, 2))[1]).toMatchObject({ sales: 300n, gains: -700n });
});
