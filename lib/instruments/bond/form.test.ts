import { describe, expect, it } from "vitest";
import { dayOfIso, isoDay } from "../../finance/day";
import { formatAmount, sum, toCents } from "../../finance/money";
import { bondDraft, checkBond } from "./form";
import { NEW_ROW } from "./form-schedule";
import { reshaped } from "./form-shapes";
import { tableFlowsOf } from "./table-flows";
import { pastRowWarnings, tableReview } from "./table-review";

const AGENT = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const context = {
  currencies: [{ address: AGENT, symbol: "USD", decimals: 6 }],
  today: dayOfIso("2027-01-15"),
};
const rows = (...list) => ({
  rows: list.map(([end, principal, rest]) => ({ ...NEW_ROW, end, principal, ...rest })),
});
const NEEDS = {
  loan: { termMonths: "48" },
  floating: { margin: "-0.25", rateCap: "9", rateAgent: AGENT },
  own: rows(["2027-06-30", "40000"], ["2028-01-31", "60000"]),
};
const isoOfMonth = (count) => new Date(Date.UTC(2028, count, 15)).toISOString().slice(0, 10);
const prepay = (...dates) => ({
  prepayable: true,
  prepayment: { noticeDays: "10", dates: dates.map(([date, price]) => ({ date, price })) },
});

function check(shape, fields = {}, classes = []) {
  const draft = { ...bondDraft(context, shape), name: "Harbour", coupon: "7", face: "100000" };
  return checkBond({ ...draft, ...NEEDS[shape], ...fields }, context, classes);
}

function made(shape, fields) {
  const { problems, value } = check(shape, fields);
  expect(problems).toEqual({});
  return value;
}

const cents = (units) => toCents(formatAmount(units, 6));
const flowsOf = ({ table, face }) => tableFlowsOf(table, face);
const payments = (bond) => flowsOf(bond).map((flow) => cents(flow.interest + flow.principal));
const payDates = (bond) => flowsOf(bond).map(({ date }) => isoDay(date));
const review = (bond) => Object.fromEntries(tableReview(bond, bond.series.issueDate));

describe("a plain bond", () => {
  it("has no table, whatever was typed for another shape", () => {
    const bond = made("plain", {
      ...NEEDS.floating,
      rateCap: "x",
      instalment: "x",
      calendar: "TARGET",
    });
    expect(bond.table).toBeUndefined();
  });

  it.each([
    { frequency: "3" },
    { dayCount: "ACT/ACT ISDA" },
    { levelCoupons: true },
    { endOfMonth: false },
    { businessDay: "following", frequency: "0" },
    prepay(["", "100"]),
  ])("gets a table from %j", (fields) => {
    expect(flowsOf(made("plain", fields)).at(-1).principal).toBe(100_000_000_000n);
  });

  it("can have a long first coupon, as a Bund does", () => {
    const bund = made("plain", {
      ...{ frequency: "1", dayCount: "ACT/ACT ICMA", coupon: "2.5" },
      ...{ maturity: "2030-02-15", firstCoupon: "2028-02-15" },
    });
    expect(payments(bund)).toEqual(["2,712.33", "2,500.00", "102,500.00"]);
  });

  it("matures, and is called, on the moved dates", () => {
    const bond = made("plain", {
      ...{ maturity: "2028-01-15", businessDay: "following", calendar: "Fedwire" },
      holidays: [{ date: "2027-07-15" }],
      callable: true,
      calls: { noticeDays: "30", dates: [{ date: "2027-07-16", price: "101" }] },
    });
    expect(payDates(bond)).toEqual(["2027-07-16", "2028-01-18"]);
    expect(isoDay(bond.series.maturity)).toBe("2028-01-18");
    expect(bond.conventions).toEqual([
      ["Business days", "Following; Fedwire; also closed on 15 Jul 2027"],
    ]);
  });

  it("can step up from no interest", () => {
    const steps = [{ from: "2027-07-15", rate: "4.375" }];
    const bond = made("plain", { coupon: "0", maturity: "2028-07-15", steps });
    expect(payments(bond)).toEqual(["2,187.50", "102,187.50"]);
    expect(review(bond).Rates).toBe("0% from 15 Jan 2027, 4.375% from 15 Jul 2027");
  });
});

describe("an instalment loan", () => {
  it.each(["2027-01-15", "2027-01-30", "2027-01-31", "2027-02-28"])(
    "of 100,000 at 7%% over 48 months from %s pays 2,394.62 a month",
    (start) => {
      const loan = made("loan", { start });
      expect(payments(loan)).toEqual(Array(48).fill("2,394.62"));
      expect(sum(flowsOf(loan).map(({ principal }) => principal))).toBe(loan.face);
      expect(review(loan)["Each payment"]).toMatch(/^2,394.62\d* USD$/);
    },
  );

  it("makes a class as long as itself, even of 480 months", () => {
    const loan = made("loan", { termMonths: "480" });
    expect([loan.table.rows.length, loan.classTerms.durationMonths]).toEqual([480, 480]);
  });

  it("has a balloon after small instalments, and ends early after large ones", () => {
    const balloon = made("loan", { coupon: "0", termMonths: "3", instalment: "100" });
    expect(payments(balloon)).toEqual(["100.00", "100.00", "99,800.00"]);
    const early = made("loan", { coupon: "0", instalment: "60000" });
    expect(isoDay(early.series.maturity)).toBe("2027-03-15");
  });

  it("can be prepaid from its issue date, and later at another price", () => {
    expect(review(made("loan", prepay(["2028-01-15", "100"], ["", "102"])))).toMatchObject({
      Prepayment: "From 15 Jan 2027 at 102%, from 15 Jan 2028 at 100%; 10 days' notice",
      Principal: "48 instalments, from 15 Feb 2027",
    });
  });

  it("that started in the past says what is left of it", () => {
    const loan = made("loan", { start: "2026-01-15", coupon: "0" });
    expect(pastRowWarnings(loan, context.today)).toEqual([expect.stringMatching(/75,000.00 USD/)]);
    expect(pastRowWarnings(made("loan"), context.today)).toEqual([]);
  });

  it("gives a plain bond's class ten years, or its own term if that is longer", () => {
    const longest = (fields) => check("plain", fields).value.classTerms.durationMonths;
    expect(longest({})).toBe(120);
    expect(longest({ maturity: "2042-01-16" })).toBe(181);
    expect(check("plain", { maturity: "2042-01-16" }).problems).toEqual({});
    expect(check("plain", { durationMonths: "59" }).problems).toEqual({
      maturity: expect.stringMatching(/longest term is 59 months/),
    });
  });

  it("joins a class only within that class's longest term", () => {
    const classes = [{ powers: "bearer", classId: 1n, terms: made("loan").classTerms }];
    const problemsOf = (termMonths) =>
      check("loan", { classId: "bearer/1", termMonths }, classes).problems;
    expect(problemsOf("48")).toEqual({});
    expect(problemsOf("49")).toEqual({ termMonths: expect.stringMatching(/the longest is 48/) });
  });
});

it("a sinking fund repays the amounts listed, and the rest at maturity", () => {
  const fund = made("sinking", {
    ...{ frequency: "1", maturity: "2030-01-15", repayment: "table" },
    repayments: [{ date: "2029-01-15", amount: "30000" }],
  });
  expect(payments(fund)).toEqual(["7,000.00", "37,000.00", "74,900.00"]);
  expect(review(fund)["Average life"]).toBe("2.70 years");
  expect(review(fund)).not.toHaveProperty("Each payment");
});

it("a floater names its agent and its index, and is costed at the cap too", () => {
  const floater = made("floating", { maturity: "2028-01-15", rateIndex: "SOFR" });
  expect(floater.table.floating).toEqual({
    ...{ fromRow: 2, agent: AGENT },
    ...{ marginPpm: -2500, floorPpm: 0, capPpm: 90_000 },
  });
  expect(floater.seriesFields).toMatchObject([
    { metadata: { title: "Index" }, value: { stringValue: "SOFR" } },
  ]);
  expect(review(floater)).toMatchObject({
    "Floating rate": "The index less 0.25%, from 15 Apr 2027",
    "Total interest at the first rate": "7,000.00 USD",
    "Total interest at the cap": "8,500.00 USD",
  });
});

it("an own table pays rows of one payment date together", () => {
  const bond = made(
    "own",
    rows(
      ["2027-07-15", "0", { payDate: "2027-08-15" }],
      ["2027-08-15", "40000", { rate: "12" }],
      ["2028-02-15", "60000"],
    ),
  );
  expect(payments(bond)).toEqual(["44,500.00", "62,100.00"]);
  expect(bond.optionDates.map(isoDay)).toEqual(["2027-08-15"]);
});

it.each([
  [
    "plain",
    { firstCoupon: "2027-08-01" },
    "firstCoupon",
    /^“First payment” must be a regular date. Those run through 15 Jan 2032 unless “Anchor date”/,
  ],
  [
    "plain",
    { businessDay: "following", adjustAccrual: true, dayCount: "ACT/ACT ICMA" },
    "adjustAccrual",
    /cannot be used with ACT\/ACT ICMA/,
  ],
  [
    "plain",
    { businessDay: "following", maturity: "2028-01-15", durationMonths: "12" },
    "durationMonths",
    /17 Jan 2028, needs a term of 13 months/,
  ],
  [
    "plain",
    { businessDay: "preceding", start: "2026-01-16", maturity: "2027-01-16" },
    "maturity",
    /15 Jan 2027, must fall after today/,
  ],
  [
    "plain",
    { businessDay: "preceding", anchor: "2027-01-16" },
    "businessDay",
    /^Row 1: the payment date 15 Jan 2027 must be after issue/,
  ],
  [
    "plain",
    { steps: [{ from: "2040-01-01", rate: "8" }] },
    "steps.0.from",
    /this date must not be after maturity/,
  ],
  ["plain", prepay(["2032-01-15", "100"]), "prepayment.dates.0.date", /to 14 Jan 2032/],
  [
    "plain",
    prepay(...Array.from({ length: 41 }, (_, index) => [isoOfMonth(index), "100"])),
    "prepayment.dates.40.date",
    /at most 40/,
  ],
  ["loan", { termMonths: "481" }, "termMonths", /481 rows, and a table has at most 480/],
  ["loan", { termMonths: "" }, "termMonths", /whole number/],
  ["loan", { instalment: "500" }, "instalment", /^Row 1: the interest due on 15 Feb 2027 is more/],
  ["loan", { repayFrom: "2040-01-01" }, "repayFrom", /^“Repay from” must not be after maturity/],
  ["loan", { frequency: "0" }, "frequency", /plain bond/],
  ["loan", { start: "2020-01-15" }, "termMonths", /after today/],
  [
    "sinking",
    { repayment: "table", repayments: [{ date: "2028-01-20", amount: "5" }] },
    "repayments.0.date",
    /the nearest is 15 Jan 2028/,
  ],
  [
    "sinking",
    { repayment: "table", repayments: [{ date: "2028-01-15", amount: "100001" }] },
    "repayments.0.amount",
    /past the face/,
  ],
  ["floating", { rateCap: "6" }, "rateCap", /^“Rate cap” must not be below the first rate\.$/],
  ["floating", { rateFloor: "8" }, "rateFloor", /must not be above the first rate/],
  ["floating", { rateAgent: "" }, "rateAgent", /Enter an address/],
  ["floating", { floatFrom: "2032-01-01" }, "floatFrom", /leaves no row open/],
  [
    "own",
    rows(["2027-06-30", "99999"]),
    "rows.0.principal",
    /short of the face. The rows repay 99,999.00 USD of 100,000.00 USD/,
  ],
  [
    "own",
    rows(["2028-06-30", ""], ["2027-06-30", ""], ["2029-01-01", "100000"]),
    "rows.1.end",
    /^Row 2: the period's end 30 Jun 2027 must be after/,
  ],
  [
    "own",
    rows(["2027-06-30", "100000", { payDate: "2028-01-01" }]),
    "rows.0.payDate",
    /within 90 days/,
  ],
  [
    "own",
    rows(["2027-06-30", "100000"], ["2027-07-30", ""]),
    "rows.1.end",
    /repaid the whole face/,
  ],
  ["own", rows(["2026-06-30", "100000"]), "rows.0.end", /after the issue date/],
])("the %s shape refuses %j at its field", (shape, fields, field, reason) => {
  const { problems } = check(shape, fields);
  expect(problems).toEqual({ [field]: expect.stringMatching(reason) });
  expect(problems[field]).not.toMatch(/[a-z][A-Z]|\d{4}-\d\d/);
});

it("a change of shape keeps what was chosen, and replaces what was not", () => {
  const plain = bondDraft(context);
  expect(reshaped(plain, "loan")).toMatchObject({ frequency: "12", repayment: "annuity" });
  expect(reshaped({ ...plain, frequency: "4" }, "loan").frequency).toBe("4");
  expect(reshaped({ ...plain, frequency: "0" }, "loan").frequency).toBe("12");
  const loan = { ...bondDraft(context, "loan"), repayment: "equal" };
  expect(plain).toMatchObject(reshaped(loan, "plain"));
});
