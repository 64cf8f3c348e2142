// An invoice with a fee, recourse, late interest and credit notes. The fee and the late interest are
// added up day by day, in exact fractions.
import { admin } from "../../support/chain";
import { TODAY } from "../../support/dates";
import { FeeKind } from "../../support/factoring";
import { InvoiceModel, beyond } from "./model";
import { ZERO, ratio, sum } from "./ratio";

export const lesser = (a, b) => (a < b ? a : b);

const over = (a, b) => a - lesser(a, b);

/** The place of what the issuer has paid under recourse, among the tranches' indexes. */
export const ISSUER = "issuer";

export class FactoredModel extends InvoiceModel {
  today = TODAY - 1;
  accrued = ZERO;
  feePaid = 0n;
  recoverable = 0n;
  credited = 0n;
  arrived = 0n;
  /** The unpaid late interest of each place. */
  late = new Map([0, ISSUER, 1, 2, 3].map((place) => [place, ZERO]));

  constructor(tranches, dueDate, financing) {
    super(tranches, dueDate);
    this.financing = financing;
    this.amount = this.debtorOwes = sum(this.faces);
  }

  release(today) {
    const { feeKind, feePpm, periodDays, feeFrom, lateRatePpm } = this.financing;
    const rate = ratio(feePpm, 1_000_000);
    while (this.today < today) {
      const day = ++this.today - feeFrom;
      for (const [place, cash] of this.today > this.dueDate ? this.queue(this.unpaid[0]) : [])
        this.addLate(place, ratio(cash * BigInt(lateRatePpm), 365_000_000));
      if (this.senior() === 0n) continue;
      if (feeKind === FeeKind.Yearly && day > 0)
        this.accrued = this.accrued.plus(rate.times(this.unpaid[0]).over(periodDays));
      if (feeKind === FeeKind.PerPeriod && (day === 0 || (day > 1 && (day - 1) % periodDays === 0)))
        this.accrued = this.accrued.plus(rate.times(this.amount));
    }
  }

  fee() {
    return lesser(this.accrued.up(), this.amount - this.faces[0]);
  }

  senior() {
    return this.unpaid[0] + this.fee() - this.feePaid;
  }

  addLate(place, cash) {
    this.late.set(place, this.late.get(place).plus(cash));
  }

  lateTo(place) {
    return this.late.get(place).up();
  }

  lateOwed() {
    return sum([...this.late.keys()].map((place) => this.lateTo(place)));
  }

  /** Pays up to `most` of a place's late interest, and returns how much. */
  giveLate(place, most) {
    const cash = lesser(most, this.lateTo(place));
    this.late.set(place, beyond(this.late.get(place), cash));
    this.hand(place, cash);
    return cash;
  }

  /** Who would get the debtor's cash today, late interest aside, first to last, as `[place, cash]`. */
  queue(senior = this.senior()) {
    const juniors = [...this.unpaid.entries()].slice(1);
    let cash = this.debtorOwes;
    return [[0, senior], [ISSUER, this.recoverable], ...juniors].map(([place, claim]) => {
      const part = lesser(cash, claim);
      cash -= part;
      return [place, part];
    });
  }

  owedTo(place) {
    return (
      this.lateTo(place) + (place === 0 ? this.senior() : (new Map(this.queue()).get(place) ?? 0n))
    );
  }

  issuerOwes() {
    const { recourseDate } = this.financing;
    const begun = recourseDate !== 0 && this.today >= recourseDate;
    return begun ? this.owedTo(0) : over(this.senior(), this.debtorOwes);
  }

  give(place, cash) {
    const fee = place === 0 ? lesser(cash, this.fee() - this.feePaid) : 0n;
    this.feePaid += fee;
    if (place === ISSUER) this.recoverable -= cash;
    else this.unpaid[place] -= cash - fee;
    this.hand(place, cash);
  }

  hand(place, cash) {
    this.paid += cash;
    if (place === ISSUER) this.credit(admin, cash);
    for (const { holder, units } of this.lots.filter(({ tranche }) => tranche === place))
      this.credit(holder, ratio(cash * units, this.faces[place]));
  }

  pay(amount) {
    for (const place of [0, 1, 2, 3]) amount -= this.giveLate(place, amount);
    const queue = this.queue();
    amount -= this.giveLate(ISSUER, over(amount, queue[0][1]));
    this.debtorOwes -= amount;
    for (const [place, most] of queue) {
      this.give(place, lesser(amount, most));
      amount = over(amount, most);
    }
  }

  payAsIssuer(amount) {
    const covered = over(amount, over(this.senior(), this.debtorOwes));
    const late = this.giveLate(0, covered);
    this.addLate(ISSUER, late);
    this.recoverable += covered - late;
    this.give(0, amount - late);
  }

  sweep() {
    const cash = lesser(this.arrived, this.room());
    this.arrived -= cash;
    this.pay(cash);
  }

  /** A credit note by the admin. Returns what it costs. */
  reduce(amount) {
    const [paid, queue] = [this.paid, this.queue()];
    const feeCovered = over(queue[0][1], this.unpaid[0]);
    this.debtorOwes -= amount;
    this.credited += amount;
    for (const [place, most] of queue.toReversed()) {
      // The fee stays owed, by the issuer.
      const part = over(lesser(amount, most), place === 0 ? feeCovered : 0n);
      amount = over(amount, most);
      const others = this.held().filter((lot) => lot.tranche === place && lot.holder !== admin);
      if (place === ISSUER) this.recoverable -= part;
      else if (others.length === 0) this.unpaid[place] -= part;
      else this.give(place, part);
    }
    return this.paid - paid;
  }

  room() {
    return this.debtorOwes + this.lateOwed();
  }

  due(today) {
    return this.room() === 0n ? this.issuerOwes() : super.due(today);
  }

  isPaid({ tranche }) {
    const earning = this.financing.lateRatePpm
      ? new Map(this.queue(this.unpaid[0])).get(tranche)
      : 0n;
    return this.owedTo(tranche) + earning === 0n;
  }
}
