// An invoice with a fee, recourse and credit notes. The fee is added up day by day, in exact fractions.
import { admin } from "../../support/chain";
import { TODAY } from "../../support/dates";
import { FeeKind } from "../../support/factoring";
import { InvoiceModel } from "./model";
import { ZERO, ratio, sum } from "./ratio";

export const lesser = (a, b) => (a < b ? a : b);

const over = (a, b) => a - lesser(a, b);

/** The place of what the issuer has paid under recourse, among the tranches' indexes. */
const ISSUER = "issuer";

export class FactoredModel extends InvoiceModel {
  today = TODAY - 1;
  accrued = ZERO;
  feePaid = 0n;
  recoverable = 0n;
  credited = 0n;
  arrived = 0n;

  constructor(tranches, dueDate, financing) {
    super(tranches, dueDate);
    this.financing = financing;
    this.amount = this.debtorOwes = sum(this.faces);
  }

  release(today) {
    const { feeKind, feePpm, periodDays, feeFrom } = this.financing;
    const rate = ratio(feePpm, 1_000_000);
    while (this.today < today) {
      const day = ++this.today - feeFrom;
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

  /** Who would get the debtor's cash today, first to last, as `[place, cash]`. */
  queue() {
    const juniors = [...this.unpaid.entries()].slice(1);
    let cash = this.debtorOwes;
    return [[0, this.senior()], [ISSUER, this.recoverable], ...juniors].map(([place, claim]) => {
      const part = lesser(cash, claim);
      cash -= part;
      return [place, part];
    });
  }

  owedTo(tranche) {
    return tranche === 0 ? this.senior() : new Map(this.queue()).get(tranche);
  }

  issuerOwes() {
    const { recourseDate } = this.financing;
    const begun = recourseDate !== 0 && this.today >= recourseDate;
    return begun ? this.senior() : over(this.senior(), this.debtorOwes);
  }

  give(place, cash) {
    this.paid += cash;
    if (place === ISSUER) {
      this.recoverable -= cash;
      return this.credit(admin, cash);
    }
    const fee = place === 0 ? lesser(cash, this.fee() - this.feePaid) : 0n;
    this.feePaid += fee;
    this.unpaid[place] -= cash - fee;
    for (const { holder, units } of this.lots.filter(({ tranche }) => tranche === place))
      this.credit(holder, ratio(cash * units, this.faces[place]));
  }

  pay(amount) {
    const queue = this.queue();
    this.debtorOwes -= amount;
    for (const [place, most] of queue) {
      this.give(place, lesser(amount, most));
      amount = over(amount, most);
    }
  }

  payAsIssuer(amount) {
    this.recoverable += over(amount, over(this.senior(), this.debtorOwes));
    this.give(0, amount);
  }

  sweep() {
    const cash = lesser(this.arrived, this.debtorOwes);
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
    return this.debtorOwes;
  }

  due(today) {
    return this.debtorOwes === 0n ? this.issuerOwes() : super.due(today);
  }

  isPaid({ tranche }) {
    return this.owedTo(tranche) === 0n;
  }
}
