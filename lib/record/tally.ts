/** How some payments went. Sums are base units of one currency, and count only what outsiders hold. */
export interface Tally {
  onTime: number;
  /** Paid after their dates: how many, their days late together, and the most for one. */
  late: number;
  daysLate: number;
  longestLate: number;
  /** Past their dates and not paid: how many, and the most days for one. */
  missed: number;
  longestMissed: number;
  /** The assets that have ever been unpaid past their grace days. */
  defaults: number;
  /** Principal that is not repaid yet. */
  outstanding: bigint;
  /** Cash released to holders, interest and fees included. */
  repaid: bigint;
}

export const NO_TALLY: Tally = {
  ...{ onTime: 0, late: 0, daysLate: 0, longestLate: 0, missed: 0, longestMissed: 0 },
  ...{ defaults: 0, outstanding: 0n, repaid: 0n },
};

export function addTallies(tallies: readonly Tally[]): Tally {
  return tallies.reduce(
    (a, b) => ({
      onTime: a.onTime + b.onTime,
      late: a.late + b.late,
      daysLate: a.daysLate + b.daysLate,
      longestLate: Math.max(a.longestLate, b.longestLate),
      missed: a.missed + b.missed,
      longestMissed: Math.max(a.longestMissed, b.longestMissed),
      defaults: a.defaults + b.defaults,
      outstanding: a.outstanding + b.outstanding,
      repaid: a.repaid + b.repaid,
    }),
    NO_TALLY,
  );
}

export function countPayments({ onTime, late, missed }: Tally): number {
  return onTime + late + missed;
}

export function isBlank(tally: Tally): boolean {
  return countPayments(tally) === 0 && tally.outstanding + tally.repaid === 0n;
}
