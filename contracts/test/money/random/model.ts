// The money rules done the plain way: in exact fractions, with every holder credited the moment
// that cash is released. A lot is `{ holder, units }`, with its `tranche`, `tokenId` or `put`.
import { ZERO, largest, ratio, sum, total } from "./ratio";

/** What the books forgive. It shows when a holding of 1e24 stands beside one of 100. */
const SLACK = ratio(1n, 10n ** 10n);

export const forHolder = (cash) => cash.plus(SLACK).down();

const forPayer = (cash) => cash.minus(SLACK).up();

class Model {
  lots = [];
  earned = new Map();
  paid = 0n;
  reserve = ZERO;

  credit(holder, cash) {
    this.earned.set(holder, this.earnedBy(holder).plus(cash));
  }

  earnedBy(holder) {
    return this.earned.get(holder) ?? ZERO;
  }

  /** Moves units of a lot into a new one, which differs by `changes`. */
  split(lot, units, changes) {
    lot.units -= units;
    this.lots.push({ ...lot, units, ...changes });
  }

  held() {
    return this.lots.filter(({ units }) => units > 0n);
  }
}

export class InvoiceModel extends Model {
  cancelled = false;

  constructor(tranches, dueDate) {
    super();
    this.dueDate = dueDate;
    this.faces = tranches.map((holdings) => sum(holdings.map(([, face]) => face)));
    this.unpaid = [...this.faces];
    this.lots = tranches.flatMap((holdings, tranche) =>
      holdings.map(([holder, units]) => ({ holder, units, tranche })),
    );
  }

  pay(amount) {
    this.paid += amount;
    for (const [tranche, unpaid] of this.unpaid.entries()) {
      const cash = amount < unpaid ? amount : unpaid;
      for (const { holder, units } of this.lots.filter((lot) => lot.tranche === tranche)) {
        this.credit(holder, ratio(cash * units, this.faces[tranche]));
      }
      this.unpaid[tranche] -= cash;
      amount -= cash;
    }
  }

  /** Nothing waits for a date. */
  release() {
    return undefined;
  }

  room() {
    return this.cancelled ? 0n : sum(this.unpaid);
  }

  due(today) {
    return today < this.dueDate ? 0n : this.room();
  }

  isPaid({ tranche }) {
    return this.unpaid[tranche] === 0n;
  }
}

export class DebtModel extends Model {
  called = false;

  /** `dates` are `{ date, coupon }`, and `puts` are `{ date, price }`, for one unit. */
  constructor(dates, puts = []) {
    super();
    this.dates = dates.map((entry) => ({ ...entry, principal: ZERO, unreleased: ratio(1n) }));
    this.dates.at(-1).principal = ratio(1n);
    this.puts = puts;
  }

  /** What a date has still to release to a lot. */
  owed({ date, coupon, principal, unreleased }, { units, put }) {
    if (put && put.date < date) return ZERO;
    const price = put?.date === date ? largest([principal, put.price]) : principal;
    return coupon.plus(price).times(unreleased).times(units);
  }

  dues(day = Infinity, lots = this.held()) {
    const dates = this.dates.filter(({ date }) => date <= day);
    return total(dates.flatMap((entry) => lots.map((lot) => this.owed(entry, lot))));
  }

  release(today) {
    while (this.dates.length > 0 && this.dates[0].date <= today) {
      const [entry] = this.dates;
      const needed = this.dues(entry.date);
      const short = forPayer(needed.minus(this.reserve)) > 0n;
      // The change from rounding a payment up waits for the next one.
      if (short && forHolder(this.reserve) === 0n) return;
      const share = short ? this.reserve.over(needed) : ratio(1n);
      for (const lot of this.held()) this.credit(lot.holder, this.owed(entry, lot).times(share));
      this.reserve = largest([ZERO, this.reserve.minus(needed.times(share))]);
      entry.unreleased = entry.unreleased.times(ratio(1n).minus(share));
      if (!short) this.dates.shift();
    }
  }

  pay(amount) {
    this.paid += amount;
    this.reserve = this.reserve.plus(amount);
  }

  call(date, price) {
    this.called = true;
    this.dates = this.dates.filter((entry) => entry.date <= date);
    this.dates.at(-1).principal = price;
  }

  due(day) {
    return forPayer(this.dues(day).minus(this.reserve));
  }

  /** Tries each put that the untendered units could still choose. */
  most(today) {
    const open = this.called ? [] : this.puts.filter(({ date }) => date > today);
    const tendered = this.held().filter(({ put }) => put);
    const units = sum(this.held().map((lot) => (lot.put ? 0n : lot.units)));
    const choices = [undefined, ...open].map((put) => this.dues(Infinity, [{ units, put }]));
    return this.dues(Infinity, tendered).plus(largest(choices));
  }

  room(today) {
    return forPayer(this.most(today).minus(this.reserve));
  }

  surplus(today) {
    return this.reserve.minus(this.most(today)).plus(SLACK.over(2n)).down();
  }

  isPaid({ put }) {
    return this.dates.length === 0 || (put !== undefined && put.date < this.dates[0].date);
  }

  /** What these lots would get from the cash paid in so far, if no more came. */
  fundedFor(lots) {
    const copy = Object.assign(Object.create(DebtModel.prototype), this, {
      dates: this.dates.map((entry) => ({ ...entry })),
      lots: this.lots.map((lot) => ({ ...lot, holder: lots.includes(lot) })),
      earned: new Map(),
    });
    copy.release(Infinity);
    return copy.earnedBy(true);
  }
}
