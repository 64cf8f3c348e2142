// Holds what the app works out about late interest and acceleration to what the books do.
import { parseUnits, zeroAddress } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { register } from "../../cli/seed/company";
import { offer } from "../../cli/seed/offer";
import { some, type Stage } from "../../cli/seed/stage";
import { startStage } from "../../e2e/support/stage";
import { buy } from "../chain/actions/buy";
import { faucet } from "../chain/actions/faucet";
import { pay, payAllDue } from "../chain/actions/pay";
import { send } from "../chain/actions/send";
import { checkDues } from "../chain/flow/dues";
import { readDebtPayments } from "../chain/payments";
import { addMonths, isoDay } from "../finance/day";
import { trancheOwed } from "../finance/fee";
import { bulletInstalments } from "../finance/instalments";
import { sum } from "../finance/money";
import { INSTRUMENTS } from "../instruments";
import { readBondDebt } from "../instruments/bond/instrument";
import { creditInvoice, splitCredit } from "../instruments/invoice/credit";
import { readAdvance, readOwing, splitCash } from "../instruments/invoice/owing";
import { payAsIssuer } from "../instruments/invoice/recourse";
import { SANDBOX_ACCOUNTS } from "../sandbox";
import { setDemand } from "./demand";
import { dailyCost } from "./late";

const [ADMIN, , DEBTOR, ANN, BEN] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));
const usd = (amount: number) => parseUnits(`${amount}`, 6);
const to = ({ address }, face: string) => ({ address, face });

let stage: Stage;
let issuer;

beforeAll(async () => {
  const started = await startStage();
  stage = started.stage;
  for (const account of [ADMIN, DEBTOR, BEN]) await stage.act(account, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return started.stop;
});

const planOf = (account, action) => action.plan(stage.contextOf(account));

/** 36,500 at no interest, so that 10% of late interest is 10.00 a day. */
async function note() {
  const due = (await stage.today()) + 10;
  const holders = [to(ANN, "7300"), to(BEN, "29200")];
  const fields = { face: "36500", rate: "0", lateRate: "10", graceDays: "2", holders };
  const asset = await issuer.note({ ...fields, maturity: isoDay(due) });
  const [{ part }] = await INSTRUMENTS.note.readHoldings(stage.client, asset, ANN.address);
  return { asset, due, part };
}

test("late interest is not counted as face, even on principal that is partly paid", async () => {
  const { asset, due } = await note();
  const { readFaceOwed, readLateness } = INSTRUMENTS.note;
  const faces = () =>
    Promise.all([undefined, ANN.address].map((who) => readFaceOwed(stage.client, asset, who)));
  await stage.goTo(due + 3);
  expect(await faces()).toEqual([usd(36_500), usd(7_300)]);
  await stage.act(ADMIN, pay(asset, usd(18_280)));
  await stage.goTo(due + 7);
  expect(await faces()).toEqual([usd(18_250), usd(3_650)]);
  const lateness = await readLateness(stage.client, asset);
  expect([lateness.lateOwed, dailyCost(lateness)]).toEqual([usd(20), usd(5)]);
});

test("a payment that was reviewed to clear the arrears is not sent once they have grown", async () => {
  const { asset, due } = await note();
  await stage.goTo(due + 1);
  const [whole, part] = [
    await planOf(ADMIN, payAllDue([asset])),
    await planOf(ADMIN, pay(asset, usd(100))),
  ];
  expect(whole.warnings).toEqual([expect.stringContaining("after midnight UTC")]);
  await checkDues(whole.steps, stage.client);
  await stage.goTo(due + 2);
  await expect(checkDues(whole.steps, stage.client)).rejects.toThrow(/now takes 36,520\.00\sUSD/);
  await checkDues(part.steps, stage.client);
});

test("a demand on a note locks what the app says, and a buyer is told the terms", async () => {
  const { asset, due, part } = await note();
  const demand = setDemand(some(asset, "5000", part));
  await expect(planOf(ANN, demand)).rejects.toThrow("only in default");
  const listing = await offer(stage, ANN, some(asset, "100", part), 1_000_000n, due);
  expect(
    Object.fromEntries((await planOf(BEN, buy(asset, listing, usd(100)))).facts),
  ).toMatchObject({
    "Late interest": expect.stringMatching(/^10% a year/),
    Acceleration: expect.any(String),
  });
  await stage.goTo(due + 3);
  await stage.act(ANN, demand);
  expect(
    await INSTRUMENTS.note.readPosition(stage.client, { ...asset, part }, ANN.address),
  ).toMatchObject({ demanded: usd(5_000), movable: usd(2_300), demandable: usd(7_300) });
  await expect(stage.act(ANN, send(BEN.address, [some(asset, "2301", part)]))).rejects.toThrow(
    /locks 5,000\.00\sUSD/,
  );
  await stage.act(ANN, send(BEN.address, [some(asset, "2300", part)]));
});

test("a bond that is accelerated inside a period ends as its schedule shows", async () => {
  const start = await stage.today();
  const asset = await issuer.bond({
    ...{ name: "Pier", coupon: "6", face: "10000", graceDays: "0", securityAgent: BEN.address },
    holders: [to(ANN, "10000")],
  });
  expect(asset.defaults.terms).toEqual({
    lateRatePpm: 80_000,
    accelerates: true,
    securityAgent: BEN.address,
  });
  await stage.goTo(addMonths(start, 7));
  await stage.act(ANN, setDemand(some(asset, "2500")));
  const { schedule, repayment, accelerated } = await readBondDebt(stage.client, asset);
  const shown = bulletInstalments(schedule, repayment);
  const payments = await readDebtPayments(stage.client, asset);
  expect(accelerated).toBe(true);
  expect(shown.map(({ date }) => date)).toEqual(payments.map(({ date }) => date));
  const over = payments[1].perUnit - shown[1].interest - shown[1].principal;
  expect([-1n, 0n, 1n]).toContain(over);
});

test("late interest on a loan's principal that is partly paid counts as interest", async () => {
  const start = await stage.today();
  const fields = { shape: "loan", name: "Kiln", face: "100000", coupon: "7", termMonths: "48" };
  const asset = await issuer.bond({ ...fields, securityAgent: "", holders: [to(ANN, "100000")] });
  expect(asset.defaults.terms.securityAgent).toBe(zeroAddress);
  await stage.goTo(addMonths(start, 1));
  await stage.act(ADMIN, pay(asset, usd(1_000)));
  const principal = (await INSTRUMENTS.bond.readPayments(stage.client, asset))[0].amount;
  await stage.goTo(addMonths(start, 2) + 9);
  const [{ amount, interest }] = await INSTRUMENTS.bond.readPayments(stage.client, asset);
  expect(Number(amount - interest - principal) / 1e6).toBeCloseTo(0, 5);
});

test.each([
  ["three tranches", { tranches: ["50000", "30000", ""].map((face) => ({ face, holders: [] })) }],
  ["a fee", { financing: "perPeriod", feeRate: "1.5" }],
])("an invoice's late interest, with %s, goes where the app says", async (number, fields) => {
  const due = (await stage.today()) + 5;
  const asset = await issuer.invoice({
    ...{ number, debtorName: "Quill", amount: "100000", dueDate: isoDay(due), lateRate: "11.5" },
    ...{ financing: "recourse", recourseDate: isoDay(due + 20), ...fields },
  });
  const owing = () => readOwing(stage.client, asset);
  async function expectSplit(cash: bigint) {
    const before = await owing();
    const { tranches, issuer } = splitCash(before, cash);
    expect(sum(before.late.tranches) + before.late.issuer).toBe(before.lateOwed);
    await stage.act(DEBTOR, pay(asset, cash));
    const after = await owing();
    expect(after.released.map((paid, at) => paid - before.released[at])).toEqual(tranches);
    expect(before.recoverable - after.recoverable).toBe(issuer);
  }

  const advance = await readAdvance(stage.client, asset, due - 5);
  await stage.goTo(due + 10);
  const { owed } = await owing();
  if (advance)
    expect([1n, 2n].map((part) => trancheOwed(advance, part, due + 10))).toEqual(owed.slice(0, 2));
  await expectSplit(usd(300));
  await stage.goTo(due + 15);
  const { debtorOwes } = splitCredit(await owing(), 0n, usd(4_000));
  await stage.act(ADMIN, creditInvoice(asset, usd(4_000), ""));
  expect(await owing()).toMatchObject({ debtorOwes });
  await expectSplit(usd(20_000));
  await stage.goTo(due + 25);
  await stage.act(ADMIN, payAsIssuer(asset));
  await stage.goTo(due + 40);
  await expectSplit(usd(250));
  await expectSplit(usd(60_000));
});
