// A debt whose dates come from rows, with fixings and prepayments. Every sum is for one unit.
import { DebtModel } from "./debt-model";
import { UNTOUCHED, beyond, forPayer, least, totalOf } from "./model";
import { ZERO, ratio, total } from "./ratio";

const WHOLE = ratio(1n);

export class TableModel extends DebtModel {
  /** Each is `{ date, price, share }`. */
  prepayments = [];

  /**
   * `rows` are `{ start, end, payDate, principal }`, with a `ppm` once their rate is known. A year has
   * `year` days.
   */
  constructor({ rows, year, capPpm }, puts, closingDays) {
    const payDates = [...new Set(rows.map(({ payDate }) => payDate))];
    super(
      payDates.map((date) => ({ date })),
      puts,
      closingDays,
    );
    Object.assign(this, { rows, year, capPpm, end: { date: payDates.at(-1), price: WHOLE } });
    this.dates = this.planned();
  }

  rateOf(row, atCap) {
    if (atCap && row.ppm === undefined && row.start > this.today) return this.capPpm;
    return this.rows.findLast(({ start, ppm }) => start <= row.start && ppm !== undefined).ppm;
  }

  principalOf(when) {
    return total(this.rows.filter(when).map(({ principal }) => principal));
  }

  /** What a row has earned by `day`. */
  interestOf(row, day, atCap) {
    const days = Math.max(0, Math.min(day, row.end) - row.start);
    const outstanding = this.principalOf(({ start }) => start >= row.start);
    return outstanding.times(ratio(this.rateOf(row, atCap) * days, 1_000_000n * this.year));
  }

  /** What these rows have earned by `day`, less what is payable by then. */
  accruedIn(rows, day, atCap) {
    const paid = rows.filter(({ payDate }) => payDate <= day);
    return beyond(
      total(rows.map((row) => this.interestOf(row, day, atCap))),
      total(paid.map((row) => this.interestOf(row, Infinity, atCap))),
    );
  }

  /** What a buyer pays for today. A call pays no row after its date. */
  accrued() {
    const { date } = this.end;
    if (this.today >= date) return ZERO;
    const prepaid = this.prepayments.at(-1)?.date === date;
    const rows = this.rows.filter(({ payDate }) => prepaid || payDate <= date);
    return this.accruedIn(rows, this.today).times(this.scaleBefore(this.today + 1));
  }

  scaleBefore(day) {
    const made = this.prepayments.filter(({ date }) => date < day);
    return made.reduce((scale, { share }) => scale.times(WHOLE.minus(share)), WHOLE);
  }

  /** The principal that the rows leave after `day`: the `slice` prepaid on that day, and the `rest`. */
  leftAfter(day) {
    const left = this.principalOf(({ payDate }) => payDate > day).times(this.scaleBefore(day));
    const { share = ZERO, price = ZERO } = this.prepayments.find(({ date }) => date === day) ?? {};
    return { share, price, slice: left.times(share), rest: left.times(WHOLE.minus(share)) };
  }

  /** The dates still to be released, with their sums as they now stand. */
  planned(atCap) {
    return this.dates.map(({ date, unreleased, late }) => {
      const onDate = ({ payDate }) => payDate === date;
      const { share, price, slice, rest } = this.leftAfter(date);
      const scale = this.scaleBefore(date);
      const coupon = total(
        this.rows.filter(onDate).map((row) => this.interestOf(row, Infinity, atCap)),
      )
        .plus(this.accruedIn(this.rows, date, atCap).times(share))
        .times(scale);
      const principal = this.principalOf(onDate)
        .times(scale)
        .plus(slice.times(price))
        .plus(date === this.end.date ? rest.times(this.end.price) : ZERO);
      return { date, coupon, principal, unreleased, late };
    });
  }

  /** The principal that is not released. A date's cash is interest first. */
  outstanding() {
    if (this.dates.length === 0) return ZERO;
    const [{ date, coupon, principal, unreleased }] = this.dates;
    const released = coupon.plus(principal).times(WHOLE.minus(unreleased));
    return beyond(this.leftAfter(date - 1).rest, beyond(released, coupon));
  }

  /** A copy with the same lots. */
  supposing(changes) {
    return Object.assign(Object.create(TableModel.prototype), this, changes);
  }

  atCap() {
    return this.supposing({ dates: this.planned(true) });
  }

  most() {
    return super.most.call(this.atCap());
  }

  partOf(lot, day) {
    return super.partOf.call(this.atCap(), lot, day);
  }

  paysInterestFirst() {
    return true;
  }

  paysOn(day) {
    return super.paysOn(day) || this.prepayments.some(({ date }) => date === day);
  }

  /** It takes the place of any prepayment that is still to come. */
  addStub(date) {
    this.prepayments = this.prepayments.filter((one) => one.date < date);
    this.record({ date, price: WHOLE, share: WHOLE });
  }

  onTop(put) {
    if (put.date > this.end.date) return ZERO;
    const { price, slice, rest } = this.leftAfter(put.date);
    const restPrice = put.date === this.end.date ? this.end.price : ZERO;
    return slice.times(beyond(put.price, price)).plus(rest.times(beyond(put.price, restPrice)));
  }

  canRepayEarly() {
    const newest = this.prepayments.at(-1);
    return super.canRepayEarly() && !this.dates.some(({ date }) => date === newest?.date);
  }

  endOn(date, price) {
    super.endOn(date, price);
    this.end = { date, price };
    this.dates = this.planned();
  }

  fix(row, ppm) {
    row.ppm = ppm;
    this.dates = this.planned();
    this.release(this.today);
  }

  record(prepayment) {
    const { date } = prepayment;
    this.prepayments = [...this.prepayments, prepayment];
    if (!this.dates.some((entry) => entry.date === date))
      this.dates = [...this.dates, { date, ...UNTOUCHED }].toSorted((a, b) => a.date - b.date);
    this.dates = this.planned();
  }

  /** The slice is funded as a call of it would be, and every put with new cash. */
  prepay(date, price, share) {
    if (!share.below(WHOLE)) {
      this.record({ date, price, share });
      return this.call(date, price);
    }
    const called = this.supposing({});
    called.record({ date, price, share: WHOLE });
    called.endOn(date, price);
    const dues = this.atCap().dues(date);
    const needed = dues.plus(called.most().minus(dues).times(share));
    const reached = this.tendered((putDate) => putDate >= date).length > 0;
    const usable = reached ? least(this.reserve, dues) : this.reserve;
    const saved = totalOf(this.tendered(), "saved");
    this.record({ date, price, share });
    this.repricePuts();
    this.payPuts(forPayer(beyond(needed, usable).plus(beyond(this.lacking(), saved))));
  }
}
