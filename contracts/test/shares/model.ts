import { forHolder } from "../money/random/model";
import { ZERO, ratio } from "../money/random/ratio";
import { BANK, shares } from "../support/shares";

const ONE = shares(1);
const LIMIT = 1000;

/**
 * The rules of docs/reference/shares.md on plain lists and exact fractions. A method that can be refused
 * returns the number of deeds that is too many, and then changes nothing.
 */
export class ShareModel {
  made = 0;
  paid = 0n;
  /** The mirror's transfers since this was last emptied. */
  log = [];
  approvals = new Map();
  accounts = new Map();

  constructor(supply, holders, exempt) {
    this.supply = supply;
    for (const holder of [BANK, ...holders]) {
      const start = { balance: 0n, deeds: [], earned: ZERO, claimed: 0n };
      this.accounts.set(holder, { ...start, exempt: exempt.includes(holder) });
    }
    this.of(holders[0]).balance = supply;
  }

  of(holder) {
    return this.accounts.get(holder);
  }

  ownerOf(id) {
    return [...this.accounts].find(([, { deeds }]) => deeds.includes(id))[0];
  }

  missing(holder) {
    return Number(this.of(holder).balance / ONE) - this.of(holder).deeds.length;
  }

  claimable(holder) {
    return forHolder(this.of(holder).earned) - this.of(holder).claimed;
  }

  transfer(from, to, amount) {
    if (from === to) return undefined;
    const [sender, recipient] = [this.of(from), this.of(to)];
    const leaving = Math.max(0, sender.deeds.length - Number((sender.balance - amount) / ONE));
    const whole = Number((recipient.balance + amount) / ONE);
    const arriving = recipient.exempt ? 0 : whole - recipient.deeds.length;
    if (leaving > LIMIT || arriving > LIMIT) return Math.max(leaving, arriving);
    sender.balance -= amount;
    recipient.balance += amount;
    const carried = Math.min(leaving, arriving, Number(amount / ONE));
    this.#moveNewest(from, to, carried);
    this.#moveNewest(from, BANK, leaving - carried);
    return this.draw(to, arriving - carried);
  }

  sendDeed(from, to, id) {
    this.of(from).balance -= ONE;
    this.of(to).balance += ONE;
    const { deeds } = this.of(from);
    this.#deliver(from, to, deeds.splice(deeds.indexOf(id), 1));
  }

  draw(holder, count) {
    if (count > LIMIT) return count;
    const ids = this.of(BANK).deeds.splice(0, count);
    while (ids.length < count) ids.push(++this.made);
    this.#deliver(BANK, holder, ids);
    return undefined;
  }

  optOut(holder) {
    this.of(holder).exempt = true;
    this.#moveNewest(holder, BANK, Math.min(LIMIT, this.of(holder).deeds.length));
  }

  optIn(holder) {
    const refused = this.draw(holder, this.missing(holder));
    if (!refused) this.of(holder).exempt = false;
    return refused;
  }

  pay(cash) {
    this.paid += cash;
    for (const account of this.accounts.values()) {
      account.earned = account.earned.plus(ratio(cash * account.balance, this.supply));
    }
  }

  #moveNewest(from, to, count) {
    const { deeds } = this.of(from);
    this.#deliver(from, to, deeds.splice(deeds.length - count));
  }

  #deliver(from, to, ids) {
    for (const id of ids) {
      this.of(to).deeds.push(id);
      this.log.push(["Transfer", from, to, BigInt(id)]);
      this.approvals.delete(id);
    }
  }
}
