// "scrip/bonds". Users depend on every name here.
import { type BondTerms, type Quote, quoteBond as quoteAnything } from "../finance/quote";

export { BadTerms, type BondTerms, type Quote } from "../finance/quote";
export type { DayCount } from "../finance/schedule";

/** A bond's coupons, accrued interest, price, yields and duration. Throws `BadTerms`. */
export const quoteBond: (terms: BondTerms) => Quote = quoteAnything;
