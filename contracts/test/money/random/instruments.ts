// For each instrument: how to make a random asset with its model, what can be done to it, and the
// reads that give its balances and its supply.
import { DUE, bondOf, invoiceOf, noteOf } from "../../support/assets";
import { option } from "../../support/bonds";
import { admin } from "../../support/chain";
import { TODAY } from "../../support/dates";
import { DayCount } from "../../support/scrip";
import { DebtModel } from "./debt-model";
import { InvoiceModel } from "./model";
import { BOND, CALL_NOTICE, COMMON, DEBT, HOLDERS, INVOICE, NOTE, PUT_NOTICE } from "./operations";
import { ratio, sum } from "./ratio";

export const holdingsOf = (dice) =>
  [admin, dice.pick(HOLDERS), dice.pick(HOLDERS)].map((holder) => [holder, dice.face()]);

const unitsOf = (lots) => sum(lots.map(({ units }) => units));

const ofHolder = (lots, holder) => lots.filter((lot) => lot.holder === holder);

/** A rate and a day count, with one unit's interest for a number of days. */
export function rateOf(dice) {
  const ppm = dice.upTo(200_000);
  const [dayCount, year] = dice.pick([
    [DayCount.Actual360, 360n],
    [DayCount.Actual365Fixed, 365n],
  ]);
  const interest = (days) => ratio(ppm * BigInt(days), 1_000_000n * year);
  return { ppm: Number(ppm), dayCount, year, interest };
}

/** A call or a put for each of these dates, at a price from 90% to 115%. */
export const exercisesOn = (dice, dates) =>
  dates.map((date) => {
    const pricePpm = 900_000 + Number(dice.upTo(250_000));
    return { date, pricePpm, price: ratio(pricePpm, 1_000_000) };
  });

export const scheduleOf = (notice, exercises) =>
  option(notice, ...exercises.map(({ date, pricePpm }) => [date, pricePpm]));

const invoices = {
  operations: { ...COMMON, ...INVOICE },
  weights: { transfer: 6, payEarly: 2, payShort: 4, claim: 3, redeem: 2 },
  async open(scrip, dice) {
    const tranches = Array.from({ length: Number(dice.upTo(4)) }, () => holdingsOf(dice));
    const terms = {
      currency: dice.pick([scrip.usd, scrip.eur]),
      dueDate: TODAY + Number(dice.upTo(300)),
    };
    const model = new InvoiceModel(tranches, terms.dueDate);
    return { ...(await invoiceOf(scrip, tranches, terms)), model };
  },
  balances: ({ id, model }) =>
    model.faces.flatMap((_, tranche) => {
      const lots = model.lots.filter((lot) => lot.tranche === tranche);
      const ids = [id, BigInt(tranche + 1)];
      return [
        ["subTotalSupply", ids, unitsOf(lots)],
        ...HOLDERS.map((one) => ["subBalanceOf", [one, ...ids], unitsOf(ofHolder(lots, one))]),
      ];
    }),
};

const notes = {
  operations: { ...COMMON, ...DEBT, ...NOTE },
  weights: { transfer: 3, payShort: 3, claim: 2, retire: 3, payEarly: 2, withdrawSurplus: 4 },
  async open(scrip, dice, today, onDefault) {
    const { ppm, dayCount, interest } = rateOf(dice);
    const maturity = today + Number(dice.upTo(150));
    const holdings = holdingsOf(dice);
    const first = (await scrip.notes.read.lastTokenId()) + 1n;
    const model = new DebtModel([{ date: maturity, coupon: interest(maturity - TODAY) }]);
    model.lots = holdings.map(([holder, units], index) => {
      return { holder, units, tokenId: first + BigInt(index) };
    });
    const asset = await noteOf(scrip, holdings, { ratePpm: ppm, dayCount, maturity, onDefault });
    return { ...asset, model, isNote: true };
  },
  balances: ({ id, model }) => [
    ["valueInSlot", [id], unitsOf(model.lots)],
    ...model.held().flatMap(({ tokenId, holder, units }) => [
      ["ownerOf", [tokenId], holder],
      ["balanceOf", [tokenId], units],
    ]),
  ],
};

const bonds = {
  operations: { ...COMMON, ...DEBT, ...BOND },
  weights: {
    transfer: 4,
    put: 5,
    call: 2,
    payShort: 4,
    payDue: 2,
    payEarly: 2,
    claim: 2,
    tap: 2,
    redeem: 2,
  },
  async open(scrip, dice, today, onDefault) {
    if (today >= DUE) return;
    const { ppm, dayCount, interest } = rateOf(dice);
    const frequency = dice.pick([4, 12]);
    const grid = (count) => Date.UTC(2030, (count * 12) / frequency, 15) / 86_400_000;
    const dates = Array.from({ length: frequency }, (_, index) => {
      return { date: grid(index + 1), coupon: interest(grid(index + 1) - grid(index)) };
    });
    // Puts and calls share their dates, so that they meet.
    const optionDates = dates.slice(frequency === 4 ? 0 : 2, -1).map(({ date }) => date);
    const exercises = () => exercisesOn(dice, optionDates);
    const [calls, puts, holdings] = [exercises(), exercises(), holdingsOf(dice)];
    const putClosingDays = dice.pick([onDefault ? 1 : undefined, 1, 5]);
    const model = new DebtModel(dates, puts, putClosingDays);
    model.release(today);
    model.lots = holdings.map(([holder, units]) => ({ holder, units }));
    const asset = await bondOf(scrip, holdings, {
      currency: dice.pick([scrip.usd, scrip.eur]),
      terms: { couponPpm: ppm, frequency },
      maturity: DUE,
      dayCount,
      calls: scheduleOf(CALL_NOTICE, calls),
      puts: scheduleOf(PUT_NOTICE, puts),
      putClosingDays,
      onDefault,
    });
    return { ...asset, model, calls };
  },
  balances: ({ id, classId, nonceId, model }) => [
    ["activeSupply", [classId, nonceId], unitsOf(model.lots)],
    ...HOLDERS.flatMap((one) => [
      ["balanceOf", [one, classId, nonceId], unitsOf(ofHolder(model.lots, one))],
      ["paymentsTo", [id, one], model.paymentsTo(one)],
    ]),
  ],
};

export const RANDOM_INSTRUMENTS = { invoices, notes, bonds };
