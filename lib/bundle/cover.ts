// What a pledged bundle is worth to the holders of its debt.
import type { Address } from "viem";
import type { Day } from "../finance/day";
import { sum } from "../finance/money";
import { groupBy } from "../group";
import { canForce, canRecover, type Control } from "../powers";

/** Why a position counts for nothing. */
export const EXCLUSIONS = {
  unknown: "It is not one of Scrip's assets",
  own: "The pledger owes it itself",
  forceable: "The pledger could force it away",
  currency: "It is in another currency",
  overdue: "It is overdue",
  nothingOwed: "Nothing is owed on it",
};
export type Exclusion = keyof typeof EXCLUSIONS;

/** One position in one of Scrip's books. Sums are in its own currency. */
export interface Pledged {
  currency: Address;
  control: Control;
  /** Whether its issuer is the debt's, under any of its contracts, or has the pledger among its people. */
  ownIssuer: boolean;
  /** Whether whoever must pay it is the pledger, or one of its people. */
  ownDebtor: boolean;
  /** Who must pay it, in words. */
  debtor: string;
  acknowledged: boolean;
  /** Released to the bundle, and not yet claimed. */
  claimable: bigint;
  owed: readonly { date: Day; amount: bigint }[];
}

export interface Valued {
  cash: bigint;
  /** Owed, and not overdue. */
  owed: bigint;
  /** Set if both are zero. */
  exclusion?: Exclusion;
}

export interface Cover {
  /** In the bundle's account, or released to it. */
  cash: bigint;
  owed: bigint;
  /** The part of `owed` that is in invoices which their debtors have acknowledged. */
  acknowledged: bigint;
  /** All that is still to be paid into the debt. */
  debt: bigint;
  /** Who owes `owed`, the largest first. */
  debtors: { name: string; owed: bigint }[];
  /** For each position, in order. */
  values: Valued[];
}

export interface CoverTerms {
  /** The debt's. */
  currency: Address;
  debt: bigint;
  /** What the bundle's account holds of that currency. */
  balance: bigint;
  today: Day;
}

/** A position in a book that the deployment does not know is undefined. */
export function coverOf(positions: readonly (Pledged | undefined)[], terms: CoverTerms): Cover {
  const rows = positions.map((position) => ({ position, ...valueOf(position, terms) }));
  const owing = rows.flatMap(({ position, owed }) =>
    position && owed > 0n ? { ...position, owed } : [],
  );
  const total = (some: readonly { owed: bigint }[]): bigint => sum(some.map(({ owed }) => owed));
  return {
    cash: terms.balance + sum(rows.map(({ cash }) => cash)),
    owed: total(owing),
    acknowledged: total(owing.filter(({ acknowledged }) => acknowledged)),
    debt: terms.debt,
    debtors: groupBy(owing, ({ debtor }) => debtor.toLowerCase())
      .map((group) => ({ name: group[0].debtor, owed: total(group) }))
      .sort((a, b) => Number(b.owed - a.owed)),
    values: rows.map(({ cash, owed, exclusion }) => ({ cash, owed, exclusion })),
  };
}

/** Rounded down, so that a debt is never shown as covered when it is not. */
export function formatCover({ cash, owed, debt }: Cover): string {
  if (debt === 0n) return "Nothing is left to pay";
  const tenths = ((cash + owed) * 1000n) / debt;
  return `${(tenths / 10n).toLocaleString("en")}.${tenths % 10n}%`;
}

function valueOf(position: Pledged | undefined, { currency, today }: CoverTerms): Valued {
  const nothing = (exclusion: Exclusion): Valued => ({ cash: 0n, owed: 0n, exclusion });
  if (!position) return nothing("unknown");
  const { control, ownIssuer, ownDebtor, claimable: cash } = position;
  if (ownDebtor) return nothing("own");
  if (ownIssuer && (canForce(control) || canRecover(control))) return nothing("forceable");
  if (position.currency !== currency) return nothing("currency");
  const owed = sum(position.owed.filter(({ date }) => date >= today).map(({ amount }) => amount));
  if (cash + owed > 0n) return { cash, owed };
  return nothing(position.owed.some(({ amount }) => amount > 0n) ? "overdue" : "nothingOwed");
}
