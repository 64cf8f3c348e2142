// Holds the app's figures and rules for a table to what the book does.
import { encodeFunctionData, erc20Abi, maxUint256, parseUnits, zeroAddress } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { register } from "../../../cli/seed/company";
import { some, type Stage } from "../../../cli/seed/stage";
import { startStage } from "../../../e2e/support/stage";
import { issueMore } from "../../chain/actions/debts";
import { faucet } from "../../chain/actions/faucet";
import { pay } from "../../chain/actions/pay";
import { listForSale } from "../../chain/actions/sell";
import { simulate } from "../../chain/flow/run";
import { bondBookAbi as abi } from "../../chain/generated/abis";
import { analyse, prepaymentDays } from "../../finance/analysis";
import { addMonths, formatDay, isoDay, joinDay, splitDay } from "../../finance/day";
import { quoteBond } from "../../finance/quote";
import { accruedOn } from "../../finance/table/issued";
import { SANDBOX_ACCOUNTS } from "../../sandbox";
import { announceCall, tender } from "./actions";
import { fixRate } from "./fix-rate";
import { readFixing } from "./fixing";
import { bondDraft } from "./form";
import { bond, readBondDebt } from "./instrument";
import { prepay } from "./prepay";
import { readTable } from "./table";

const [ADMIN, , ANN, BEN] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));
const usd = (amount: number) => parseUnits(`${amount}`, 6);
const to = ({ address }, face: string) => ({ address, face });

let stage: Stage;
let issuer;

beforeAll(async () => {
  const chain = await startStage();
  stage = chain.stage;
  await stage.act(ADMIN, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return chain.stop;
});

const factsOf = async (signer, action) =>
  Object.fromEntries((await stage.review(signer, action)).facts);
const read = ({ book, id }, functionName, ...args) =>
  stage.client.readContract({ address: book, abi, functionName, args: [id, ...args] });

/** 1,200 at 12% for a year from the 10th of next month: 300 of principal each quarter. */
async function issue(fields = (_month) => ({}), shape = "sinking") {
  const start = joinDay(splitDay(await stage.today()).month + 1, 10);
  await stage.goTo(start);
  const month = (count: number) => addMonths(start, count);
  const asset = await issuer.bond({
    ...bondDraft(await stage.formContext(), shape),
    ...{ name: "Tabled", face: "1200", denomination: "1", coupon: "12", frequency: "4" },
    ...{ maturity: isoDay(month(12)), holders: [to(ANN, "800"), to(BEN, "400")] },
    ...fields(month),
  });
  return { asset, month };
}

const PREPAYABLE = {
  prepayable: true,
  prepayment: { noticeDays: "5", dates: [{ date: "", price: "102" }] },
};

test.for([
  ["ACT/ACT ICMA", "following"],
  ["ACT/ACT ISDA", "preceding"],
  ["30/360", "modifiedFollowing"],
])("accrues as the book does by %s, %s, around a prepayment", async ([dayCount, businessDay]) => {
  const { asset, month } = await issue((month) => ({
    ...{ ...PREPAYABLE, dayCount, businessDay },
    holidays: [3, 6].map((count) => ({ date: isoDay(month(count)) })),
  }));
  await stage.act(ADMIN, prepay(asset, month(4) + 3, usd(250)));
  const { schedule } = await readBondDebt(stage.client, asset);
  for (const around of [month(3), month(4), month(6)])
    for (let day = around - 5; day <= around + 5; day++)
      expect(accruedOn(schedule, day), isoDay(day)).toBeCloseTo(
        Number(await read(asset, "accruedOn", 10n ** 18n, day)) / 1e18,
        12,
      );
});

test("accrues nothing for a row that a call leaves unpaid", async () => {
  const { asset, month } = await issue(
    (month) => ({
      rows: [
        { end: isoDay(month(3)), payDate: isoDay(month(3) + 5), rate: "", principal: "200" },
        { end: isoDay(month(6)), payDate: "", rate: "", principal: "1000" },
      ],
      callable: true,
      calls: { noticeDays: "5", dates: [{ date: isoDay(month(3) + 5), price: "100" }] },
    }),
    "own",
  );
  await stage.act(ADMIN, announceCall(asset, month(3) + 5));
  const { schedule } = await readBondDebt(stage.client, asset);
  expect(await read(asset, "accruedOn", usd(1200), month(3) + 4)).toBe(usd(36));
  expect(1200 * accruedOn(schedule, month(3) + 4)).toBeCloseTo(36, 9);
});

test("yields what a quote of the same terms does", async () => {
  const { asset, month } = await issue(() => ({ dayCount: "ACT/365F" }));
  const settlement = month(4) + 7;
  const quote = quoteBond({
    ...{ issue: isoDay(month(0)), maturity: isoDay(month(12)), settlement: isoDay(settlement) },
    ...{ face: "1200", couponBps: 1200, frequency: 4, dayCount: "ACT/365F", cleanPrice: 97 },
    repayment: { kind: "equal" },
  });
  const found = analyse(await readBondDebt(stage.client, asset), settlement, { cleanPrice: 97 });
  expect(found.toRepayment.rate).toBeCloseTo(quote.yield, 9);
  expect(found.modifiedDuration).toBeCloseTo(quote.modifiedDuration, 9);
  expect(found.averageLife).toBeCloseTo(quote.averageLife, 9);
});

test("counts face through a tender and a short payment, interest first", async () => {
  const { asset, month } = await issue((month) => ({
    puttable: true,
    puts: { noticeDays: "100", dates: [{ date: isoDay(month(3)), price: "101" }] },
  }));
  const owed = async () =>
    Promise.all(
      [undefined, ANN, BEN].map((one) => bond.readFaceOwed(stage.client, asset, one?.address)),
    );
  const put = tender(some(asset, "400"));
  expect((await factsOf(BEN, put))["Owed then, besides the instalment"]).toBe("303.00 USD");
  await stage.act(BEN, put);
  expect(await owed()).toEqual([1200, 800, 400].map(usd));
  expect((await bond.readPayments(stage.client, asset))[0]).toMatchObject({
    amount: usd(639),
    interest: usd(36),
  });
  expect(await bond.readExpected(stage.client, asset, BEN.address)).toEqual([
    { date: month(3), amount: usd(415), interest: usd(12), estimate: false },
  ]);

  await stage.goTo(month(3));
  await stage.act(ADMIN, pay(asset, usd(30)));
  const [all, ann, ben] = await owed();
  expect(ann + ben).toBe(all);
  expect(ann).toBe(usd(800));
  await stage.act(ADMIN, pay(asset, usd(609)));
  expect(await owed()).toEqual([600, 600, 0].map(usd));
});

test("offers the days that the book takes a prepayment for", async () => {
  const { asset, month } = await issue(() => PREPAYABLE);
  const days = prepaymentDays(await readBondDebt(stage.client, asset), month(0));
  const [first, last] = [days[0].date, days.at(-1).date];
  for (const day of [first, last]) await stage.review(ADMIN, prepay(asset, day));
  await expect(read(asset, "quotePrepayment", first - 1, 1n)).rejects.toThrow("NoticeTooShort");
  await expect(read(asset, "quotePrepayment", last + 1, 1n)).rejects.toThrow("NotAPrepaymentDate");
});

test("a prepayment's review adds up, and binds what it takes", async () => {
  const { asset, month } = await issue(() => ({ ...PREPAYABLE, cap: "2400" }));
  const action = prepay(asset, month(4), usd(450));
  expect(await factsOf(ADMIN, action)).toMatchObject({
    Premium: "9.00 USD",
    "Interest accrued on it": "4.50 USD",
    "Other payments through that day": "336.00 USD",
    "You pay now": "799.50 USD",
    "Next payment": `163.50 USD on ${formatDay(month(6))}, in place of 327.00 USD`,
  });
  await expect(stage.review(ADMIN, prepay(asset, month(4), usd(901)))).rejects.toThrow(
    "Only 900.00 USD",
  );

  const { steps } = await stage.review(ADMIN, action);
  const data = encodeFunctionData({
    abi: erc20Abi,
    functionName: "approve",
    args: [asset.book, maxUint256],
  });
  const approval = { label: "Approve", to: asset.currency, data };
  await stage.act(ADMIN, {
    title: "",
    done: "",
    plan: async () => ({ facts: [], steps: [approval] }),
  });
  await simulate(steps.at(-1), stage.contextOf(ADMIN));
  await stage.act(ADMIN, issueMore(asset, ANN.address, usd(1200)));
  await expect(simulate(steps.at(-1), stage.contextOf(ADMIN))).rejects.toThrow(
    /1,599\.00 USD.*799\.50 USD/,
  );
});

test("a prepayment uses cash that is waiting for later dates, and says so", async () => {
  const { asset, month } = await issue(() => PREPAYABLE);
  await stage.act(ADMIN, pay(asset, usd(100)));
  expect(await factsOf(ADMIN, prepay(asset, month(1), usd(200)))).toMatchObject({
    "Less cash that is paid in for later": "100.00 USD",
    "You pay now": "106.00 USD",
  });
});

test("a seller is warned of a pending prepayment, and leaving under a cent is a call", async () => {
  const { asset, month } = await issue(() => PREPAYABLE);
  await stage.act(ADMIN, prepay(asset, month(1), usd(100)));
  const offer = {
    units: usd(100),
    price: 1_000_000n,
    minLot: 1n,
    expiry: month(1),
    buyer: zeroAddress,
  };
  expect((await stage.review(ANN, listForSale(asset, 0n, offer))).warnings.join()).toContain(
    `will be prepaid on ${formatDay(month(1))} at 102%, above your price of 100%`,
  );
  await stage.goTo(month(1));
  await stage.act(ADMIN, prepay(asset, month(2), usd(1099.995)));
  expect(await read(asset, "repaymentOf")).toEqual([month(2), 1_020_000]);
});

test("finds the one rate that the book lets its agent fix, and what it comes to", async () => {
  const { asset, month } = await issue(
    () => ({ margin: "1", rateFloor: "10", rateCap: "14", rateAgent: BEN.address }),
    "floating",
  );
  const fixing = () => readFixing(stage.client, asset);
  expect(await fixing()).toMatchObject({ row: 2, first: month(0), start: month(3) });
  expect((await stage.review(BEN, fixRate(asset, 2, -5000))).doubts).toHaveLength(1);
  expect((await factsOf(BEN, fixRate(asset, 2, -5000))).Rate).toBe("10%, the floor");
  await stage.act(BEN, fixRate(asset, 2, -5000));

  expect(await fixing()).toMatchObject({ row: 3, first: month(3) });
  await stage.goTo(month(3) - 1);
  await expect(stage.review(BEN, fixRate(asset, 3, 0))).rejects.toThrow("cannot be fixed today");
  await stage.goTo(month(3));
  expect((await factsOf(BEN, fixRate(asset, 3, 115_000))).Rate).toBe("12.5%");
  await stage.act(BEN, fixRate(asset, 3, 115_000));
  await stage.goTo(month(9));
  expect(await fixing()).toBeUndefined();
  expect((await readTable(stage.client, asset)).rates.map(({ ratePpm }) => ratePpm)).toEqual([
    120_000, 100_000, 125_000, 125_000,
  ]);
});
