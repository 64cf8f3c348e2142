import { parseUnits } from "viem";
import { claim, redeem } from "../../lib/chain/actions/claim";
import { acknowledgeInvoice } from "../../lib/instruments/invoice/actions";
import { creditInvoice } from "../../lib/instruments/invoice/credit";
import { splitNote } from "../../lib/instruments/note/actions";
import { announceCall, tender } from "../../lib/instruments/bond/actions";
import { fixRate } from "../../lib/instruments/bond/fix-rate";
import { distribute } from "../../lib/instruments/share/actions";
import { pay, payAllDue } from "../../lib/chain/actions/pay";
import { send } from "../../lib/chain/actions/send";
import { INSTRUMENTS } from "../../lib/instruments";
import { addMonths, isoDay } from "../../lib/finance/day";
import {
  ALDER,
  BIRCH,
  type Cast,
  CEDAR,
  MARLOWE,
  NORTHWIND,
  SOLVANE,
  type Story,
  to,
} from "./cast";
import { some } from "./stage";
import { buy } from "../../lib/chain/actions/buy";
import { describeAsset } from "../../lib/record/describe";
import { offer } from "./offer";
import { setDemand } from "../../lib/defaults/demand";

type Steps = ReturnType<Story>;

/** Three quarterly coupons paid, and later a second series. */
async function* couponsPaid({ stage, solvane, day, date }: Cast): Steps {
  yield day(-300);
  const options = (days: number): Parameters<typeof solvane.bond>[0] => ({
    dayCount: "30E/360",
    calls: {
      noticeDays: "30",
      dates: [
        { date: date(days, 24), price: "102" },
        { date: date(days, 36), price: "101" },
      ],
    },
    puts: { noticeDays: "45", dates: [{ date: date(days, 48), price: "100" }] },
  });
  const bond = await solvane.bond({
    ...options(-300),
    name: "Solvane Rooftop Solar Bonds",
    currency: stage.currency("EUR"),
    coupon: "5.25",
    frequency: "4",
    callable: true,
    puttable: true,
    classFields: [
      { title: "Use of proceeds", type: "string", value: "Rooftop arrays on 14 warehouses" },
    ],
    face: "600000",
    cap: "1000000",
    holders: [to(ALDER, "300000"), to(BIRCH, "152000"), to(CEDAR, "100000")],
  });
  await stage.act(
    SOLVANE,
    describeAsset(bond, [
      "These bonds paid for solar arrays on 14 warehouse roofs, which are all built and connected.",
      "The coupons come from the power that the tenants buy at fixed prices. The bonds are not secured on the arrays.",
    ]),
  );
  for (const { date: couponDate } of (
    await INSTRUMENTS.bond.readPayments(stage.client, bond)
  ).slice(0, 3)) {
    yield couponDate;
    await stage.act(SOLVANE, payAllDue([bond]));
  }
  await stage.act(CEDAR, claim(CEDAR.address, [bond]));
  yield day(-12);
  await solvane.bond(
    {
      ...options(-12),
      face: "240000",
      cap: "500000",
      holders: [to(CEDAR, "120000")],
    },
    bond,
  );
  await stage.act(ALDER, send(BIRCH.address, [some(bond, "24000")]));
  await offer(stage, SOLVANE, some(bond, "48000"), 992_500n, day(60));
}

async function* inPutWindow({ stage, northwind, day }: Cast): Steps {
  const maturity = day(20, 24);
  const [start, putDate] = [addMonths(maturity, -30), addMonths(maturity, -24)];
  yield start;
  const bond = await northwind.bond({
    name: "Northwind Fleet Renewal Bonds",
    coupon: "6.5",
    puttable: true,
    face: "360000",
    maturity: isoDay(maturity),
    puts: { noticeDays: "45", dates: [{ date: isoDay(putDate), price: "100" }] },
    holders: [to(ALDER, "180000"), to(BIRCH, "108000"), to(CEDAR, "72000")],
  });
  yield day(-6);
  await stage.act(BIRCH, tender(some(bond, "36000")));
}

async function* called({ stage, solvane, day }: Cast): Steps {
  const maturity = day(35, 36);
  const [start, callDate] = [addMonths(maturity, -48), addMonths(maturity, -36)];
  yield start;
  const bond = await solvane.bond({
    name: "Solvane Bridge Bonds",
    coupon: "8",
    frequency: "1",
    callable: true,
    face: "180000",
    maturity: isoDay(maturity),
    calls: { noticeDays: "30", dates: [{ date: isoDay(callDate), price: "101.5" }] },
    holders: [to(BIRCH, "108000"), to(CEDAR, "72000")],
  });
  yield day(-2);
  await stage.act(SOLVANE, announceCall(bond, callDate));
}

/** Nine of its 48 instalments are paid. */
async function* instalmentLoan({ stage, northwind, day }: Cast): Steps {
  yield day(-10, -9);
  const loan = await northwind.bond({
    shape: "loan",
    name: "Northwind Cold Chain Loan",
    face: "100000",
    coupon: "7",
    termMonths: "48",
    prepayable: true,
    holders: [to(ALDER, "60000"), to(CEDAR, "40000")],
  });
  await stage.act(
    NORTHWIND,
    describeAsset(loan, [
      "This loan bought four refrigerated trailers. We repay it monthly from freight income.",
    ]),
  );
  for (const { date } of await INSTRUMENTS.bond.readPayments(stage.client, loan)) {
    if (date > day(0)) return;
    yield date;
    await stage.act(NORTHWIND, payAllDue([loan]));
  }
}

/** Two instalments paid and two missed. One holder has demanded repayment, and a second would accelerate it. */
async function* loanInDefault({ stage, solvane, day }: Cast): Steps {
  yield day(-12, -4);
  const loan = await solvane.bond({
    shape: "loan",
    name: "Solvane Charging Hub Loan",
    face: "80000",
    coupon: "8",
    termMonths: "36",
    holders: [to(ALDER, "40000"), to(BIRCH, "28000"), to(CEDAR, "12000")],
  });
  for (const { date } of (await INSTRUMENTS.bond.readPayments(stage.client, loan)).slice(0, 2)) {
    yield date;
    await stage.act(SOLVANE, payAllDue([loan]));
  }
  yield day(-3);
  await stage.act(CEDAR, setDemand(some(loan, "12000")));
}

/** One coupon paid, the second rate fixed, and the third waiting for its agent. */
async function* floater({ stage, solvane, day, date }: Cast): Steps {
  yield day(-130);
  const bond = await solvane.bond({
    shape: "floating",
    name: "Solvane Storage Floating Bonds",
    currency: stage.currency("EUR"),
    face: "250000",
    coupon: "4.6",
    maturity: date(-130, 36),
    dayCount: "ACT/360",
    businessDay: "modifiedFollowing",
    calendar: "TARGET",
    adjustAccrual: true,
    rateIndex: "3-month Euribor",
    margin: "2.5",
    rateCap: "8",
    rateAgent: ALDER.address,
    holders: [to(BIRCH, "150000"), to(CEDAR, "100000")],
  });
  const [first] = await INSTRUMENTS.bond.readPayments(stage.client, bond);
  if (!first) throw new Error(`${bond.title} has no payments.`);
  yield first.date - 2;
  await stage.act(ALDER, fixRate(bond, 2, 22_500));
  yield first.date;
  await stage.act(SOLVANE, payAllDue([bond]));
}

async function* notes({ stage, northwind, day, date }: Cast): Steps {
  yield day(-60);
  const holders = [to(ALDER, "120000"), to(BIRCH, "72000"), to(CEDAR, "48000")];
  const note = await northwind.note({
    face: "240000",
    cap: "300000",
    reference: "NF-L-114",
    rate: "7.5",
    maturity: date(120),
    holders,
  });
  yield day(-12);
  await stage.act(ALDER, splitNote(note, 1n, some(note, "45000").units));
  await offer(stage, ALDER, some(note, "30000", 1n), 998_000n, day(45));
}

async function* settledInvoice({ stage, northwind, day, date }: Cast): Steps {
  yield day(-95);
  const invoice = await northwind.invoice({
    number: "NF-20177",
    debtorName: "Marlowe Stores",
    debtorWallet: MARLOWE.address,
    amount: "48,200.00",
    dueDate: date(-35),
    tranches: [{ face: "", holders: [to(ALDER, "30000"), to(CEDAR, "18200")] }],
  });
  yield day(-35);
  await stage.act(MARLOWE, payAllDue([invoice]));
  await stage.act(CEDAR, redeem(some(invoice, "18200", 1n)));
}

async function* overdueInvoice({ stage, solvane, day, date }: Cast): Steps {
  yield day(-54);
  await solvane.invoice({
    number: "SE-0932",
    debtorName: "Harrowgate Cold Storage",
    currency: stage.currency("EUR"),
    amount: "62,340.50",
    dueDate: date(-9),
    tranches: [{ face: "", holders: [to(BIRCH, "40000")] }],
  });
}

async function* partPaidInvoice({ stage, northwind, day, date }: Cast): Steps {
  yield day(-21);
  const invoice = await northwind.invoice({
    number: "NF-20418",
    debtorName: "Marlowe Stores",
    debtorWallet: MARLOWE.address,
    amount: "184,500.00",
    dueDate: date(39),
    tranches: [
      { face: "140000", holders: [to(ALDER, "90000"), to(CEDAR, "50000")] },
      { face: "30000", holders: [to(BIRCH, "30000")] },
      { face: "", holders: [] },
    ],
  });
  await stage.act(MARLOWE, acknowledgeInvoice(invoice));
  await offer(stage, NORTHWIND, some(invoice, "14500", 3n), 985_000n, day(30));
  yield day(-4);
  await stage.act(MARLOWE, pay(invoice, some(invoice, "70000").units));
}

/** 90% advanced by a factor, with recourse, and a credit note that comes off the reserve. */
async function* financedInvoice({ stage, northwind, day, date }: Cast): Steps {
  yield day(-18);
  const invoice = await northwind.invoice({
    number: "NF-20463",
    debtorName: "Harrowgate Cold Storage",
    amount: "100,000.00",
    dueDate: date(42),
    financing: "perPeriod",
    feeRate: "1.25",
    recourseDate: date(72),
    advanceHolders: [to(BIRCH, "90000")],
  });
  yield day(-6);
  await stage.act(NORTHWIND, creditInvoice(invoice, some(invoice, "2400").units, "NF-CN-311"));
}

async function* property({ stage, northwind, day }: Cast): Steps {
  yield day(-45);
  const depot = await northwind.share({
    name: "Quayside Depot",
    symbol: "QUAY",
    description: "A cross-dock warehouse of 6,200 m², let until 2034",
    shares: "400",
    holders: [to(ALDER, "120"), to(BIRCH, "64.5"), to(CEDAR, "40")],
  });
  await stage.act(
    NORTHWIND,
    describeAsset(depot, [
      "The depot has 22 loading doors and stands beside the container port. One tenant rents all of it.",
      "Each quarter we distribute the rent, less insurance and repairs.",
    ]),
  );
  yield day(-15);
  await stage.act(NORTHWIND, distribute(depot, parseUnits("18000", depot.decimals)));
  await stage.act(BIRCH, send(CEDAR.address, [some(depot, "2.75")]));
  const listing = await offer(
    stage,
    NORTHWIND,
    some(depot, "100"),
    parseUnits("2500", depot.decimals),
    day(90),
  );
  await stage.act(ALDER, buy(depot, listing, some(depot, "20").units));
}

export const STORIES: Story[] = [
  couponsPaid,
  inPutWindow,
  called,
  notes,
  settledInvoice,
  overdueInvoice,
  partPaidInvoice,
  financedInvoice,
  property,
  instalmentLoan,
  floater,
  loanInDefault,
];
