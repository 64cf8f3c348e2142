import { expect, it } from "vitest";
import { analyse } from "./analysis";
import { dayOfIso } from "./day";
import { annualisedReturn } from "./pricing";

const year = (n) => dayOfIso(`${2030 + n}-01-15`);
const at = (n, price) => ({ date: year(n), pricePpm: price * 10_000 });
const debt = {
  schedule: { start: year(0), maturity: year(5), months: 12, dayCount: "30/360", ratePpm: 60_000 },
  compounding: 1,
  repayment: at(5, 100),
  calls: { noticeDays: 30, dates: [at(1, 104), at(2, 100)] },
  puts: { noticeDays: 30, dates: [at(1, 90)] },
};

it("takes the worst over every call and maturity, and never over a put", () => {
  const { toCall, toPut, toWorst } = analyse(debt, year(0), { cleanPrice: 105 });
  expect(toCall.rate).toBeCloseTo(110 / 105 - 1, 12);
  expect(toPut.rate).toBeCloseTo(96 / 105 - 1, 12);
  // 105 g² = 6 g + 106
  expect(toWorst).toEqual({
    date: year(2),
    rate: expect.closeTo((6 + Math.sqrt(36 + 4 * 105 * 106)) / 210 - 1, 12),
  });
  expect(analyse(debt, year(0), { cleanPrice: 95 }).toWorst.date).toBe(year(5));
});

it("passes over a call whose notice can no longer be given", () => {
  expect(analyse(debt, year(1) - 30, { rate: 0.06 }).toCall.date).toBe(year(1));
  expect(analyse(debt, year(1) - 29, { rate: 0.06 }).toCall.date).toBe(year(2));
});

it("values a called bond to its call", () => {
  const analysis = analyse({ ...debt, repayment: at(1, 104) }, year(0), { rate: 0.1 });
  expect(analysis).toMatchObject({
    cleanPrice: expect.closeTo(100, 10),
    toCall: undefined,
    toPut: undefined,
    toWorst: { date: year(1) },
  });
});

it("annualises an invoice's discount as simple interest", () => {
  expect(annualisedReturn(98, 73)).toBeCloseTo((2 / 98) * 5, 12);
});
