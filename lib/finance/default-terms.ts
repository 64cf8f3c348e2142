import { type Address, zeroAddress } from "viem";
import { PPM } from "./money";

/** The contracts' `DefaultTerms`: what happens if a note or a bond is not paid on time. */
export interface DefaultTerms {
  lateRatePpm: number;
  accelerates: boolean;
  /** Zero for none. */
  securityAgent: Address;
}

export const NO_DEFAULT_TERMS: DefaultTerms = {
  lateRatePpm: 0,
  accelerates: false,
  securityAgent: zeroAddress,
};

/** Late interest counts actual days, in a year of this many. */
const YEAR = 365n * BigInt(PPM);

/** A copy of the contracts' rule, for looking ahead. It is rounded up, as a payment is. */
export function lateInterestOn(unpaid: bigint, ratePpm: number, days: number): bigint {
  return (unpaid * BigInt(ratePpm) * BigInt(Math.max(0, days)) + YEAR - 1n) / YEAR;
}
