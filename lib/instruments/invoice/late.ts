// Whose an invoice's unpaid late interest is. The book gives only its sum, and a test holds this to the book.
import { min, sum } from "../../finance/money";
import { waterfall } from "../../finance/waterfall";

/** A sum for each tranche, most senior first, and one for the issuer. */
export interface Shares {
  tranches: readonly bigint[];
  issuer: bigint;
}

export const NO_SHARES: Shares = { tranches: [], issuer: 0n };

type Sums = Record<
  "debtorOwes" | "lateOwed" | "credited" | "fee" | "feePaid" | "advanceLeft" | "recoverable",
  bigint
> & { owed: readonly bigint[] };

/** Each is owed the rest of its sum without late interest: cash takes from the top, and credit and fee from the bottom. */
export function lateSharesOf(owing: Sums, faces: readonly bigint[]): Shares {
  const { debtorOwes, lateOwed, credited, fee, feePaid, advanceLeft, recoverable, owed } = owing;
  const senior = advanceLeft + fee - feePaid;
  const below = debtorOwes - lateOwed - min(senior, debtorOwes - lateOwed);
  const upwards = faces.slice(1).toReversed();
  const lost = waterfall(upwards, credited + fee);
  const juniors = waterfall(
    upwards.map((face, at) => face - (lost[at] ?? 0n)),
    below,
  ).toReversed();
  return {
    tranches: [senior, ...juniors].map((plain, at) => (owed[at] ?? 0n) - plain),
    issuer: recoverable - (below - sum(juniors)),
  };
}
