// Random series with a table, and what only they can do.
import assert from "node:assert/strict";
import { maxUint256, zeroAddress } from "viem";
import { DUE } from "../../support/assets";
import { by, carol, operator, stranger } from "../../support/chain";
import { LAST_DAY, TODAY } from "../../support/dates";
import { fund } from "../../support/scrip";
import { ONE, tableBondOf } from "../../support/tables";
import { RANDOM_INSTRUMENTS, exercisesOn, holdingsOf, rateOf, scheduleOf } from "./instruments";
import { forHolder, forPayer, least } from "./model";
import { BOND, CALL_NOTICE, DEBT, HOLDERS, PUT_NOTICE, movable } from "./operations";
import { ratio } from "./ratio";
import { TableModel } from "./table-model";

const PREPAYMENT_NOTICE = 5;
const MARGIN = 10_000;

const { bonds } = RANDOM_INSTRUMENTS;

/** From 4 to 8 rows. Some are paid early, some late, and some with the row above. */
function rowsOf(dice) {
  const count = 3 + Number(dice.upTo(5));
  let [start, payDate, left] = [TODAY, TODAY, 999n];
  return Array.from({ length: count }, (_, index) => {
    const last = index === count - 1;
    const end = TODAY + Math.round(((index + 1) * 365) / count) + Number(dice.upTo(11)) - 6;
    const shift = dice.pick([0, 0, 2, -3, -20, 55]);
    payDate = last ? DUE : Math.min(DUE, Math.max(payDate, end + shift));
    const principal = last ? left : dice.pick([0n, dice.upTo(left / 2n), dice.upTo(left / 4n)]);
    const row = { start, end, payDate, principal: ratio(principal, 999n) };
    [start, left] = [end, left - principal];
    return row;
  });
}

function chainRows(rows, ratePpm, year) {
  let left = ONE;
  return rows.map(({ start, end, payDate, ...row }) => {
    const principal = end === rows.at(-1).end ? left : row.principal.times(ONE).down();
    left -= principal;
    return { end, payDate, ratePpm, yearsCount: end - start, yearsBasis: Number(year), principal };
  });
}

const TABLE = {
  fix(asset, { dice, today }, indexPpm = Number(dice.upTo(350_000)) - 50_000) {
    const { model, table } = asset;
    const row = model.rows.find(({ start }) => start > today);
    if (!row || row.ppm !== undefined) return;
    if (row.start >= model.end.date && row.payDate > model.end.date) return;
    const { floorPpm, capPpm } = table.floating;
    model.fix(row, Math.min(capPpm, Math.max(floorPpm, indexPpm + MARGIN)));
    return asset.fix(model.rows.indexOf(row) + 1, indexPpm);
  },

  async prepay(asset, { dice, today }) {
    const { model, prices } = asset;
    const earliest = today + PREPAYMENT_NOTICE;
    const nextPut = model.puts.find(({ date }) => date >= earliest)?.date;
    const date = dice.pick([earliest, earliest + Number(dice.upTo(60)), nextPut ?? earliest]);
    if (date >= DUE || !model.canRepayEarly()) return;
    const percent = dice.upTo(10) === 1n ? 100n : dice.upTo(99);
    const free = movable(model).map((lot) => [lot, model.fundedFor([lot])]);
    const { paid } = model;
    model.prepay(date, prices.findLast((one) => one.date <= date).price, ratio(percent, 100n));
    for (const [lot, funded] of free) {
      const kept = least(funded, model.dues(Infinity, [lot]));
      assert.ok(kept.minus(model.fundedFor([lot])).below(1n), "a prepayment took a lot's funding");
    }
    const share = (ONE * percent) / 100n;
    assert.equal(await asset.prepaymentCost(date, share), model.paid - paid);
    return asset.prepay(date, share);
  },

  /** The seller passes its proceeds on, so that a holder's cash stays what it has claimed. */
  async sell(asset, { dice, market }) {
    const { model, book, id, currency } = asset;
    const lot = dice.pick(movable(model));
    if (!lot) return;
    const [seller, buyer] = [lot.holder, dice.pick(HOLDERS.filter((one) => one !== lot.holder))];
    const [units, price] = [dice.partOf(lot.units), dice.upTo(1_200_000)];
    const principal = model
      .outstanding()
      .times(units * price)
      .over(1_000_000n);
    const total = forPayer(principal) + forHolder(model.accrued().times(units));
    await book.write.approve([market.address, asset.lots(units)], by(seller));
    const offer = { units, price, minLot: 1n, expiry: LAST_DAY, buyer: zeroAddress };
    await market.write.list([{ book: book.address, id, part: 0n }, offer], by(seller));
    const listingId = await market.read.listingCount();
    const quote = await market.read.quote([listingId, units]);
    assert.equal(quote.total, total);
    await fund(currency, buyer, market, total);
    const terms = { ...quote.terms, maxTotal: maxUint256 };
    const transaction = await market.write.buy([listingId, units, terms], by(buyer));
    await currency.write.transfer([stranger, total], by(seller));
    model.split(lot, units, { holder: buyer });
    return transaction;
  },

  /** Carol, as the issuer's second wallet, gets a huge tap and tenders it. Then the rate is fixed at its cap. */
  async raid(asset, world) {
    const { model } = asset;
    const others = model.held().filter(({ holder }) => holder !== carol);
    const funded = () => others.map((lot) => model.atCap().fundedFor([lot]));
    const before = funded();
    const tap = await DEBT.tap(asset, world, [carol, 10n ** 26n]);
    if (!tap) return;
    await BOND.put(asset, world, model.lots.at(-1));
    await TABLE.fix(asset, world, 1_000_000);
    await DEBT.withdrawSurplus(asset, world);
    for (const [index, cash] of funded().entries())
      assert.ok(before[index].minus(cash).below(1n), "a second wallet took a lot's funding");
    return tap;
  },
};

export const tables = {
  bookName: "bonds",
  operations: { ...bonds.operations, ...TABLE },
  weights: {
    ...bonds.weights,
    transfer: 1,
    call: 1,
    payEarly: 4,
    fix: 3,
    prepay: 3,
    sell: 2,
    retire: 2,
    withdrawSurplus: 3,
  },
  async open(scrip, dice, today, onDefault) {
    if (today >= DUE) return;
    const { ppm, dayCount, year } = rateOf(dice);
    const rows = rowsOf(dice);
    const fromRow = dice.pick([0, 2, 2, 3]);
    for (const row of rows.slice(0, fromRow === 0 ? undefined : fromRow - 1)) row.ppm = ppm;
    const bounds = { floorPpm: Number(dice.upTo(ppm)), capPpm: ppm + Number(dice.upTo(100_000)) };
    const floating =
      fromRow === 0
        ? { fromRow, agent: zeroAddress, marginPpm: 0, floorPpm: 0, capPpm: 0 }
        : { fromRow, agent: operator, marginPpm: MARGIN, ...bounds };
    const dates = [...new Set(rows.map(({ payDate }) => payDate))].slice(0, -1);
    const [calls, puts] = [exercisesOn(dice, dates), exercisesOn(dice, dates)];
    const prices = exercisesOn(dice, [TODAY, TODAY + 150]);
    const holdings = holdingsOf(dice);
    const model = new TableModel({ rows, year, ...bounds }, puts, 1);
    model.release(today);
    model.lots = holdings.map(([holder, units]) => ({ holder, units }));
    const asset = await tableBondOf(scrip, holdings, {
      currency: dice.pick([scrip.usd, scrip.eur]),
      maturity: DUE,
      dayCount,
      calls: scheduleOf(CALL_NOTICE, calls),
      puts: scheduleOf(PUT_NOTICE, puts),
      putClosingDays: 1,
      onDefault,
      table: {
        anchor: DUE,
        endOfMonth: true,
        floating,
        prepayment: scheduleOf(PREPAYMENT_NOTICE, prices),
        rows: chainRows(rows, ppm, year),
      },
    });
    return { ...asset, model, calls, prices };
  },
  balances(asset) {
    const { id, model } = asset;
    const face = 10n ** 24n;
    const accrued = ["accruedOn", [id, face, model.today], forHolder(model.accrued().times(face))];
    return [...bonds.balances(asset), accrued];
  },
};
