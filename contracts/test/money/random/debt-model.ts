import {
  Model,
  SLACK,
  UNTOUCHED,
  beyond,
  forHolder,
  forPayer,
  least,
  totalOf,
  unitsOf,
} from "./model";
import { ZERO, largest, ratio, total } from "./ratio";

const GRACE_DAYS = 10;

/**
 * The reserve pays the schedule. A tendered lot keeps its put's price apart, for one unit: `saved` is
 * paid in and not released, and `lack` is not paid in. A date's or a lot's `late` is unpaid late interest.
 */
export class DebtModel extends Model {
  called = false;
  accelerated = false;
  today = 0;
  /** What one unit of cash earns for each day that it is late. */
  lateRate = ZERO;

  /**
   * `dates` are `{ date, coupon }`, and `puts` are `{ date, price }`, for one unit. A series with
   * `closingDays` has covenants.
   */
  constructor(dates, puts = [], closingDays = 0) {
    super();
    this.closingDays = closingDays;
    this.schedule = dates;
    this.dates = dates.map((entry) => ({ ...entry, ...UNTOUCHED, principal: ZERO }));
    this.dates.at(-1).principal = ratio(1n);
    this.puts = puts;
  }

  /** What a date of the schedule has still to release to a lot. */
  owed({ date, coupon, principal, unreleased, late }, { units, put }) {
    if (put && put.date < date) return ZERO;
    return coupon.plus(principal).times(unreleased).plus(late).times(units);
  }

  dues(day = Infinity, lots = this.held()) {
    const dates = this.dates.filter(({ date }) => date <= day);
    return total(dates.flatMap((entry) => lots.map((lot) => this.owed(entry, lot))));
  }

  /** What a coming put pays one unit beyond the schedule. */
  onTop(put) {
    const { date, principal } = this.dates.at(-1);
    if (put.date === date) return beyond(put.price, principal);
    return put.date < date ? put.price : ZERO;
  }

  /** All that one unit is still owed if it takes this put, or none. */
  worth(put) {
    return this.dues(Infinity, [{ units: 1n, put }]).plus(put ? this.onTop(put) : ZERO);
  }

  tendered(when = () => true) {
    return this.held().filter(({ put }) => put && when(put.date));
  }

  /** What the puts up to `day` lack. */
  lacking(day = Infinity) {
    const lots = this.tendered((date) => date <= day);
    return totalOf(lots, "lack").plus(totalOf(lots, "late"));
  }

  /** A date's unpaid late interest, for all of its lots. */
  lateOn(entry) {
    return total(this.held().map((lot) => this.owed({ ...entry, unreleased: ZERO }, lot)));
  }

  lateOwed() {
    const dates = total(this.dates.map((entry) => this.lateOn(entry)));
    return forPayer(dates.plus(totalOf(this.tendered(), "late")));
  }

  /** Adds the late interest of the days since `since`. No cash has come in them. */
  accrue(since) {
    const on = (cash, date) =>
      cash.times(this.lateRate).times(Math.max(0, this.today - Math.max(date, since)));
    for (const entry of this.dates) {
      const unpaid = entry.coupon.plus(entry.principal).times(entry.unreleased);
      entry.late = entry.late.plus(on(unpaid, entry.date));
    }
    for (const lot of this.tendered()) lot.late = lot.late.plus(on(lot.lack, lot.put.date));
  }

  waiting() {
    return this.reserve.plus(totalOf(this.tendered(), "saved"));
  }

  /** Cash that no untendered unit can claim any more goes to the unpaid puts. */
  release(today) {
    const since = this.today;
    this.spend(today);
    this.accrue(since);
    if (!ZERO.below(this.lacking())) return;
    this.reuse(beyond(this.reserve, this.most()));
    this.spend(today);
  }

  spend(today) {
    this.today = today;
    for (const lot of this.tendered((date) => date <= today)) {
      this.credit(lot.holder, lot.saved.times(lot.units));
      lot.saved = ZERO;
    }
    while (this.dates.length > 0 && this.dates[0].date <= today) {
      const [entry] = this.dates;
      const needed = this.dues(entry.date);
      const short = forPayer(needed.minus(this.reserve)) > 0n;
      // The change from rounding a payment up waits for the next one.
      if (short && forHolder(this.reserve) === 0n) return;
      const late = short ? this.releaseLate(entry) : ZERO;
      if (short && !ZERO.below(this.reserve)) return;
      const share = short ? this.reserve.over(needed.minus(late)) : ratio(1n);
      for (const lot of this.held()) this.credit(lot.holder, this.owed(entry, lot).times(share));
      this.reserve = beyond(this.reserve, needed.minus(late).times(share));
      entry.unreleased = entry.unreleased.times(ratio(1n).minus(share));
      if (!short) this.dates.shift();
    }
  }

  /** Spends the reserve on a date's late interest, and returns how much. */
  releaseLate(entry) {
    const late = this.lateOn(entry);
    if (!ZERO.below(late)) return ZERO;
    const cash = least(this.reserve, late);
    const paid = { ...entry, unreleased: ZERO, late: entry.late.times(cash).over(late) };
    for (const lot of this.held()) this.credit(lot.holder, this.owed(paid, lot));
    entry.late = entry.late.minus(paid.late);
    this.reserve = this.reserve.minus(cash);
    return cash;
  }

  /** Pays the dates before a put, and then all the late interest of its date alike. Returns the rest. */
  fundLate(cash, date, lots) {
    const entry = this.dates.find((one) => one.date === date);
    const [own, others] = [totalOf(lots, "late"), entry ? this.lateOn(entry) : ZERO];
    if (!ZERO.below(own)) return cash;
    const earlier = least(cash, beyond(this.dues(date - 1), this.reserve));
    const share = least(ratio(1n), cash.minus(earlier).over(own.plus(others)));
    for (const lot of lots) this.saveLate(lot, lot.late.times(share));
    this.reserve = this.reserve.plus(earlier).plus(others.times(share));
    return cash.minus(earlier).minus(own.plus(others).times(share));
  }

  /** New cash goes to the oldest date, and within it in proportion to what is lacking. */
  fund(cash) {
    for (const put of this.puts) {
      const lots = this.tendered((date) => date === put.date);
      const lacking = totalOf(lots, "lack");
      if (!ZERO.below(lacking)) continue;
      cash = this.fundLate(cash, put.date, lots);
      const earlier = least(cash, beyond(this.aheadOfPut(put.date), this.reserve));
      this.reserve = this.reserve.plus(earlier);
      const coupons = beyond(this.dues(put.date), this.reserve);
      const share = least(ratio(1n), cash.minus(earlier).over(coupons.plus(lacking)));
      const forgiven = forPayer(lacking.minus(lacking.times(share))) === 0n;
      for (const lot of lots) this.save(lot, forgiven ? lot.lack : lot.lack.times(share));
      this.reserve = this.reserve.plus(coupons.times(share));
      cash = cash.minus(earlier).minus(coupons.plus(lacking).times(share));
    }
    this.reserve = this.reserve.plus(cash);
  }

  /** What the schedule is paid before a put of that date gets anything. */
  aheadOfPut(date) {
    const entry = this.dates.find((one) => one.date === date);
    if (!entry || !this.paysInterestFirst()) return this.dues(date - 1);
    const principal = { ...entry, ...UNTOUCHED, coupon: ZERO };
    const interest = this.held().map((lot) =>
      beyond(this.owed(entry, lot), this.owed(principal, lot)),
    );
    return this.dues(date - 1).plus(total(interest));
  }

  paysInterestFirst() {
    return ZERO.below(this.lateRate);
  }

  saveLate(lot, perUnit) {
    Object.assign(lot, { saved: lot.saved.plus(perUnit), late: lot.late.minus(perUnit) });
  }

  save(lot, perUnit) {
    Object.assign(lot, { saved: lot.saved.plus(perUnit), lack: lot.lack.minus(perUnit) });
  }

  /** Takes cash out of the reserve, and treats it as new. */
  reuse(cash) {
    this.reserve = beyond(this.reserve, cash);
    this.fund(cash);
  }

  pay(amount) {
    if (amount === 0n) return;
    this.paid += amount;
    this.fund(ratio(amount));
    this.reuse(beyond(this.reserve, this.most()));
  }

  withdraw(amount) {
    this.paid -= amount;
    this.reserve = beyond(this.reserve, amount);
  }

  /** A copy, as it will be on `day` if no more cash comes. Only what `lots` earn is counted, for `true`. */
  ahead(day, lots) {
    const copy = Object.assign(Object.create(DebtModel.prototype), this, {
      dates: this.dates.map((entry) => ({ ...entry })),
      lots: this.lots.map((lot) => ({ ...lot, holder: lots.includes(lot) })),
      earned: new Map(),
    });
    copy.spend(day);
    return copy;
  }

  /** What these lots would get from the cash paid in so far, if no more came. */
  fundedFor(lots) {
    return this.ahead(Infinity, lots).earnedBy(true);
  }

  /** An untendered lot's part of the reserve: for the dates up to `day`, and for those after it. */
  partOf(lot, day) {
    const then = this.ahead(day, [lot]);
    const untendered = unitsOf(this.held().filter(({ put }) => !put));
    const later = then.dates[0]?.date > day ? then.reserve.times(lot.units).over(untendered) : ZERO;
    return [then.earnedBy(true), later];
  }

  tender(lot, units, put) {
    this.split(lot, units, {});
    const tender = this.lots.at(-1);
    const [, own] = this.partOf(tender, put.date);
    const price = this.onTop(put);
    const covered = forPayer(price.times(units).minus(own)) === 0n;
    const saved = covered ? price : own.over(units);
    Object.assign(tender, { put, saved, lack: price.minus(saved), late: ZERO });
    this.reserve = this.reserve.minus(own);
    this.fund(beyond(own, price.times(units)));
    this.blend(lot.holder);
  }

  /** A holder's tenders for one date are one tender, funded alike. */
  blend(holder) {
    for (const put of this.puts) {
      const lots = this.tendered((date) => date === put.date).filter(
        (lot) => lot.holder === holder,
      );
      if (lots.length < 2) continue;
      const [saved, lack, late] = ["saved", "lack", "late"].map((field) =>
        totalOf(lots, field).over(unitsOf(lots)),
      );
      for (const lot of lots) Object.assign(lot, { saved, lack, late });
    }
  }

  retire(lot, units) {
    this.split(lot, units, {});
    const retired = this.lots.at(-1);
    const newest = Math.max(this.today, ...this.tendered().map(({ put }) => put.date));
    const freed = least(total(this.partOf(retired, newest)), this.reserve);
    retired.units = 0n;
    this.reuse(freed);
  }

  canRepayEarly() {
    return !this.called && this.held().some((lot) => !this.isPaid(lot));
  }

  endOn(date, price) {
    this.called = true;
    this.dates = this.dates.filter((entry) => entry.date <= date);
    this.dates.at(-1).principal = price;
  }

  /** All the waiting cash counts towards a call, and it pays the rest. */
  call(date, price) {
    this.endOn(date, price);
    this.repricePuts();
    this.payPuts(forPayer(this.most().plus(this.lacking()).minus(this.reserve)));
  }

  /** A coming put's cash goes back to the reserve, and the put lacks all of its new price. */
  repricePuts() {
    this.reserve = this.waiting();
    for (const lot of this.tendered((putDate) => putDate > this.today)) {
      Object.assign(lot, { saved: ZERO, lack: this.onTop(lot.put) });
    }
  }

  /** Adds an announcement's cost to the reserve, and pays every put from there. */
  payPuts(cost) {
    this.paid += cost;
    this.reserve = beyond(this.reserve.plus(cost), this.lacking());
    for (const lot of this.tendered()) {
      this.save(lot, lot.lack);
      this.saveLate(lot, lot.late);
    }
  }

  /** How many units must be demanded; zero if none can be. */
  needed() {
    if (this.accelerated || this.due(this.today - GRACE_DAYS - 1) === 0n) return 0n;
    return ratio(unitsOf(this.held().filter((lot) => !this.isPaid(lot))), 4n).up();
  }

  /** Everything falls due today, or tomorrow if today has a payment of its own. A coming put is void. */
  accelerate() {
    this.accelerated = true;
    const date = this.today + (this.paysOn(this.today) ? 1 : 0);
    if (date >= this.schedule.at(-1).date) return;
    this.reserve = this.waiting();
    for (const lot of this.tendered((putDate) => putDate > this.today))
      Object.assign(lot, { saved: ZERO, lack: ZERO });
    this.addStub(date);
    this.endOn(date, ratio(1n));
  }

  paysOn(day) {
    return this.schedule.some(({ date }) => date === day);
  }

  /** Ends the period that `date` is in on that day. */
  addStub(date) {
    const index = this.schedule.findIndex((entry) => entry.date >= date);
    const [start, end] = [this.schedule[index - 1].date, this.schedule[index]];
    const coupon = end.coupon.times(date - start).over(end.date - start);
    this.dates = [
      ...this.dates.filter((entry) => entry.date < date),
      { date, coupon, ...UNTOUCHED },
    ];
  }

  due(day) {
    return forPayer(beyond(this.dues(day), this.reserve).plus(this.lacking(day)));
  }

  isOpen({ date }) {
    return date - this.today >= Math.max(1, this.closingDays);
  }

  outlivesCall({ date }) {
    return this.closingDays > 0 && date < this.dates.at(-1)?.date;
  }

  /** The most that the reserve may have to pay. It tries each put that the untendered units could still choose. */
  most() {
    const open = this.puts.filter(
      (put) => this.isOpen(put) && (!this.called || this.outlivesCall(put)),
    );
    const units = unitsOf(this.held().filter(({ put }) => !put));
    const best = largest([undefined, ...open].map((put) => this.worth(put)));
    return this.dues(Infinity, this.tendered()).plus(best.times(units));
  }

  room() {
    return forPayer(beyond(this.most(), this.reserve).plus(this.lacking()));
  }

  surplus() {
    if (ZERO.below(this.lacking())) return 0n;
    return this.reserve.minus(this.most()).plus(SLACK.over(2n)).down();
  }

  isPaid({ put, lack }) {
    if (put && ZERO.below(lack)) return false;
    return this.dates.length === 0 || (put !== undefined && put.date < this.dates[0].date);
  }

  /** What each date has still to release to a holder, and how much of that is not paid in. */
  paymentsTo(holder) {
    const own = this.held().filter((lot) => lot.holder === holder);
    const dates = new Set([...this.puts, ...this.dates].map(({ date }) => date));
    const payments = [...dates]
      .toSorted((a, b) => a - b)
      .map((date) => {
        const on = (lots) => this.dues(date, lots).minus(this.dues(date - 1, lots));
        const [mine, all] = [on(own), on(this.held())];
        const short = least(all, beyond(this.dues(date), this.reserve));
        const tenders = own.filter(({ put }) => put?.date === date);
        const lack = totalOf(tenders, "lack").plus(totalOf(tenders, "late"));
        return {
          date,
          amount: forHolder(mine.plus(lack).plus(totalOf(tenders, "saved"))),
          unpaid: forHolder(ZERO.below(all) ? short.times(mine).over(all).plus(lack) : lack),
        };
      });
    return payments.filter(({ amount }) => amount > 0n);
  }
}
