import { type Address, zeroAddress } from "viem";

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
