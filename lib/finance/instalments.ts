// What a note or a bond pays one unit, date by date, and what follows from that for its payments.
import type { Day } from "./day";
import { faceBehind, type Repayment } from "./face-owed";
import { min, PPM, sum } from "./money";
import { ONE, toCashDown } from "./scaled-cash";
import { interestOf, periodsOf, type Schedule } from "./schedule";

/** The contracts' `Instalment`: what one date pays a unit that is not tendered, times `ONE`. */
export interface Instalment {
  date: Day;
  interest: bigint;
  /** At its price, if it is prepaid or called. */
  principal: bigint;
  /** The principal that is left after it. */
  outstanding: bigint;
  /** Whether its interest depends on a rate that is still open. */
  estimate: boolean;
}

type OpenPayment = Repayment & { date: Day };

/** For a debt without a table, whose principal is repaid in one sum. */
export function bulletInstalments(
  schedule: Schedule,
  repayment: { date: Day; pricePpm: number },
): Instalment[] {
  return periodsOf(schedule)
    .filter(({ start }) => start < repayment.date)
    .map((period) => {
      // Acceleration can end it inside a period.
      const date = Math.min(period.end, repayment.date);
      const isLast = date === repayment.date;
      return {
        date,
        interest: interestOf(schedule, period, date, ONE),
        principal: isLast ? (ONE * BigInt(repayment.pricePpm)) / BigInt(PPM) : 0n,
        outstanding: isLast ? 0n : ONE,
        estimate: false,
      };
    });
}

/** The principal of one unit once every date up to and including `day` is paid, times `ONE`. */
export function outstandingAfter(instalments: readonly Instalment[], day: Day): bigint {
  return instalments.findLast(({ date }) => date <= day)?.outstanding ?? ONE;
}

/** Adds to each payment the interest in its amount, late interest included. A part payment counts as interest first. */
export function withInterest<Payment extends OpenPayment>(
  payments: readonly Payment[],
  instalments: readonly Instalment[],
  lateOwed = 0n,
): (Payment & { interest: bigint; interestPerUnit: bigint; estimate: boolean })[] {
  const byDate = new Map(instalments.map((instalment) => [instalment.date, instalment]));
  return payments.map((payment, index) => {
    const { date, amount, perUnit, perTenderedUnit } = payment;
    const { principal = 0n, estimate = false } = byDate.get(date) ?? {};
    // Principal that is partly paid goes on earning late interest, which its instalment cannot show.
    const late = index === 0 ? lateOfOldest(payments, byDate, lateOwed) : 0n;
    const interestPerUnit =
      perUnit - min(perUnit - (amount > 0n ? (perUnit * late) / amount : 0n), principal);
    let interest = 0n;
    if (perTenderedUnit > 0n)
      interest = min(amount, toCashDown(faceBehind(payments.slice(index)) * interestPerUnit));
    else if (perUnit > 0n) interest = (amount * interestPerUnit + perUnit / 2n) / perUnit;
    return { ...payment, interest, interestPerUnit, estimate };
  });
}

/** Later dates are unpaid in full, so whatever they bring beyond their instalment is late interest. */
function lateOfOldest(
  [oldest, ...later]: readonly OpenPayment[],
  byDate: ReadonlyMap<Day, Instalment>,
  lateOwed: bigint,
): bigint {
  if (!oldest || lateOwed === 0n || oldest.perTenderedUnit > 0n) return 0n;
  const ofLater = later.map(({ date, amount, perUnit }) => {
    const { interest = 0n, principal = 0n } = byDate.get(date) ?? {};
    return perUnit > 0n ? (amount * (perUnit - min(perUnit, interest + principal))) / perUnit : 0n;
  });
  return min(oldest.amount, lateOwed - min(lateOwed, sum(ofLater)));
}

/** The units that the schedule still pays. `supply` also counts tenders whose date has passed. */
export function unitsOnSchedule(payments: readonly OpenPayment[], supply: bigint): bigint {
  return min(supply, faceBehind(payments.filter(({ perUnit }) => perUnit > 0n)));
}

/** The principal behind tenders that the schedule has left, as far as `cash` is still to come for them. */
export function owedOnPuts(
  puts: readonly { date: Day; units: bigint; cash: bigint }[],
  instalments: readonly Instalment[],
): bigint {
  return sum(
    puts.map(({ date, units, cash }) =>
      min(cash, toCashDown(units * outstandingAfter(instalments, date))),
    ),
  );
}
