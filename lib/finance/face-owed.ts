import { min, sum } from "./money";
import { ONE, SLACK } from "./scaled-cash";

export interface Repayment {
  amount: bigint;
  perUnit: bigint;
  perTenderedUnit: bigint;
}

/**
 * The face that a debt's remaining payments are for. Its supply is more while repaid units wait to
 * be redeemed. Units leave on the last date or on a put's, so each of those dates shows how many.
 */
export function faceBehind(payments: readonly Repayment[]): bigint {
  return payments.reduceRight((later, { amount, perUnit, perTenderedUnit }) => {
    if (later > 0n && perTenderedUnit === 0n) return later;
    // A put whose coupon is released: its tenders may be paid unequally, so only the cash is known.
    if (perUnit === 0n) return later + min(amount, (amount * ONE + SLACK) / perTenderedUnit);
    const perLeaver = later > 0n ? perUnit + perTenderedUnit : perUnit;
    return later + (amount * ONE + SLACK - later * perUnit) / perLeaver;
  }, 0n);
}

/** A part payment counts as interest first, so face is owed for as long as that much cash is, late interest aside. */
export function faceOwed(
  face: bigint,
  toCome: readonly { amount: bigint }[],
  lateOwed = 0n,
): bigint {
  const cash = sum(toCome.map(({ amount }) => amount));
  return min(face, cash - min(cash, lateOwed));
}

/** The same for a holder whose portion of `all` the payments is `own`. Only the last date's principal is shared evenly. */
export function ownFaceOwed(
  face: bigint,
  own: readonly { amount: bigint }[],
  all: readonly Repayment[],
  lateOwed: bigint,
): bigint {
  if (lateOwed === 0n) return faceOwed(face, own);
  const isEven = all.length === 1 && all.every(({ perTenderedUnit }) => perTenderedUnit === 0n);
  const allFace = faceBehind(all);
  return isEven && allFace > 0n
    ? (face * faceOwed(allFace, all, lateOwed)) / allFace
    : faceOwed(face, own);
}
