import type { Day } from "./day";
import { min, PPM } from "./money";
import { lateInterestOn } from "./default-terms";

// A copy of the contracts' fee rule, for looking ahead. What is owed today is read from the chain.

/** In the order of the contracts' `FeeKind`. */
export const FEE_KINDS = { none: 0, perPeriod: 1, yearly: 2 } as const;

/** See `Financing` in the contracts. */
export interface Financing {
  feeKind: number;
  feePpm: number;
  /** The days in a period, or in the rate's year. */
  periodDays: number;
  feeFrom: Day;
  /** Zero for no recourse. */
  recourseDate: Day;
  /** A year, on what the debtor pays late. */
  lateRatePpm: number;
}

/** A senior tranche as it stands on one day, in base units. */
export interface Advance {
  financing: Financing;
  /** The invoice as issued, and this tranche's face. */
  amount: bigint;
  face: bigint;
  day: Day;
  advanceLeft: bigint;
  /** The fee up to `day`, paid or not. */
  fee: bigint;
  feePaid: bigint;
  /** What the junior tranche is owed, late interest aside. */
  reserve: bigint;
  /** If it has late interest: what each of the two tranches is owed of that, and the sum on which it earns more. */
  late?: { dueDate: Day; owed: readonly bigint[]; earning: readonly bigint[] };
}

export function hasFee(financing: Financing | undefined): boolean {
  return financing !== undefined && financing.feeKind !== FEE_KINDS.none;
}

/** The advance of an invoice that is issued on `day`. */
export function newAdvance(financing: Financing, amount: bigint, face: bigint, day: Day): Advance {
  const start = {
    financing,
    amount,
    face,
    advanceLeft: face,
    fee: 0n,
    feePaid: 0n,
    day: 0,
    reserve: 0n,
  };
  const fee = feeOn(start, day);
  return { ...start, day, fee, reserve: amount - face - fee };
}

/**
 * The whole fee on a later day, if nothing is paid before it. The chain gives a yearly fee rounded up,
 * so that kind can come out one base unit too high.
 */
export function feeOn(advance: Advance, later: Day): bigint {
  const { financing, amount, face, day, advanceLeft, fee } = advance;
  const { feeKind, feeFrom } = financing;
  if (!hasFee(financing) || later < Math.max(day, feeFrom) || seniorOwed(advance) === 0n)
    return fee;
  const [rate, length] = [BigInt(financing.feePpm), BigInt(financing.periodDays)];
  const periods = ceilDiv(BigInt(Math.max(1, later - feeFrom)), length);
  const days = BigInt(later - Math.max(day, feeFrom));
  return min(
    feeKind === FEE_KINDS.perPeriod
      ? ceilDiv(amount * rate * periods, BigInt(PPM))
      : fee + ceilDiv(advanceLeft * days * rate, BigInt(PPM) * length),
    amount - face,
  );
}

/** What the tranche is owed on its own day, or on a later one if nothing is paid before it. */
export function seniorOwed(advance: Advance, later?: Day): bigint {
  const fee = later === undefined ? advance.fee : feeOn(advance, later);
  return advance.advanceLeft + fee - advance.feePaid;
}

/** The same for tranche 1 or 2, with any late interest. The fee grows at the cost of the reserve. */
export function trancheOwed(advance: Advance, part: bigint, later: Day): bigint {
  const { reserve, fee } = advance;
  const owed =
    part === 1n ? seniorOwed(advance, later) : reserve - min(reserve, feeOn(advance, later) - fee);
  return owed + lateOwedOn(advance, Number(part) - 1, later);
}

function lateOwedOn({ late, day, financing }: Advance, index: number, later: Day): bigint {
  if (!late) return 0n;
  const days = later - Math.max(day, late.dueDate);
  return (
    (late.owed[index] ?? 0n) +
    lateInterestOn(late.earning[index] ?? 0n, financing.lateRatePpm, days)
  );
}

/**
 * The price, in parts per million of what is owed today, at which a buyer earns `yieldPpm` a year if the
 * debtor pays on the due date: simple interest on 365 days, rounded down. Undefined once that date has come.
 */
export function priceAtYield(advance: Advance, dueDate: Day, yieldPpm: number): bigint | undefined {
  const [days, owed] = [BigInt(dueDate - advance.day), seniorOwed(advance)];
  if (days <= 0n || owed === 0n) return undefined;
  const year = 365n * BigInt(PPM);
  return (
    (seniorOwed(advance, dueDate) * BigInt(PPM) * year) / (owed * (year + BigInt(yieldPpm) * days))
  );
}

/** The terms of an invoice that has no fee, recourse or late interest. */
export const NO_FINANCING: Financing = {
  feeKind: FEE_KINDS.none,
  feePpm: 0,
  periodDays: 0,
  feeFrom: 0,
  recourseDate: 0,
  lateRatePpm: 0,
};

function ceilDiv(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}
