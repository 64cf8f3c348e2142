import type { Account } from "viem";
import { toAccount } from "viem/accounts";
import type { HolderDraft } from "../../lib/forms/common";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import type { Company } from "./company";
import type { Stage } from "./stage";

export const NORTHWIND = toAccount(SANDBOX_ACCOUNTS[0].address);
export const SOLVANE = toAccount(SANDBOX_ACCOUNTS[1].address);
export const MARLOWE = toAccount(SANDBOX_ACCOUNTS[2].address);
export const ALDER = toAccount(SANDBOX_ACCOUNTS[3].address);
export const BIRCH = toAccount(SANDBOX_ACCOUNTS[4].address);
export const CEDAR = toAccount(SANDBOX_ACCOUNTS[5].address);

/** What each asset's story is told with. Days count from the first start, which is day 0. */
export interface Cast {
  stage: Stage;
  northwind: Company;
  solvane: Company;
  /** The date that many days, and then months, after the first start. */
  day: (days: number, months?: number) => number;
  /** The same, as a form takes it. */
  date: (days: number, months?: number) => string;
}

/** A story yields the date of its next step, and goes on once the chain has reached it. */
export type Story = (cast: Cast) => AsyncGenerator<number, void>;

export function to({ address }: Account, face: string): HolderDraft {
  return { address, face };
}
