// The money rules done the plain way: in exact fractions, with every holder credited the moment
// that cash is released. A lot is `{ holder, units }`, with its `tranche`, `tokenId` or `put`.
import { ZERO, largest, ratio, sum, total } from "./ratio";

/** What the books forgive. It shows when a holding of 1e24 stands beside one of 100. */
export const SLACK = ratio(1n, 10n ** 10n);

export const forHolder = (cash) => cash.plus(SLACK).down();

export const forPayer = (cash) => cash.minus(SLACK).up();

export const beyond = (cash, other) => largest([ZERO, cash.minus(other)]);

export const least = (cash, other) => (cash.below(other) ? cash : other);

/** A date that has released nothing, and is not late. */
export const UNTOUCHED = { unreleased: ratio(1n), late: ZERO };

export const unitsOf = (lots) => sum(lots.map(({ units }) => units));

/** The sum of a field that lots keep for one unit. */
export const totalOf = (lots, field) => total(lots.map((lot) => lot[field].times(lot.units)));

export class Model {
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

  /** All the cash that is paid in and not released. */
  waiting() {
    return this.reserve;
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
