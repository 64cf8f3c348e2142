import type { Day } from "./day";
import { PPM } from "./money";
import {
  cleanPriceAt,
  type ComingRow,
  modifiedDurationAt,
  type Valuation,
  valuationOf,
  yieldAt,
} from "./pricing";
import { periodsOf, type Schedule, yearFraction } from "./schedule";
import { averageLifeOf, type Ending, type IssuedTable, valuerOf } from "./table/issued";

interface Exercise {
  date: Day;
  pricePpm: number;
}

interface OptionSchedule {
  noticeDays: number;
  /** For puts: the days from the last one for tendering to the put date, if more than one. */
  closingDays?: number;
  dates: readonly Exercise[];
}

export const NO_OPTION: OptionSchedule = { noticeDays: 0, dates: [] };

/** A note or a bond, with all the ways in which it can be repaid. */
export interface Debt {
  schedule: Schedule | IssuedTable;
  compounding: number;
  /** Maturity and par, or the announced call. */
  repayment: Exercise;
  /** Whether it is its holders who have brought `repayment` forward. It has no yield then. */
  accelerated?: boolean;
  calls: OptionSchedule;
  puts: OptionSchedule;
  /** Each price holds from its date until the next one. */
  prepayment?: OptionSchedule;
}

export interface DatedYield {
  date: Day;
  rate: number;
}

/** Prices are per 100 of the principal outstanding. */
export interface Analysis {
  accrued: number;
  cleanPrice: number;
  dirtyPrice: number;
  /** To maturity, or to the call date once a call is announced. */
  toRepayment: DatedYield;
  modifiedDuration: number;
  /** In years. Only for a table. */
  averageLife?: number;
  /** To the next date that each can still be exercised for. */
  toCall?: DatedYield;
  toPut?: DatedYield;
  toPrepayment?: DatedYield;
  /** The lowest that the issuer can bring about. A put is the holder's choice, so it never counts. */
  toWorst: DatedYield;
}

/** `settlement` is before the repayment. Undefined if no yield fits the price. */
export function analyse(
  debt: Debt,
  settlement: Day,
  given: { cleanPrice: number } | { rate: number },
): Analysis | undefined {
  const { schedule, compounding, repayment } = debt;
  const isTable = "rows" in schedule;
  const valued = isTable
    ? valuerOf(schedule, compounding, settlement)
    : bulletValuerOf(schedule, compounding, settlement);
  const valuation = valued(repayment);
  const cleanPrice = "rate" in given ? cleanPriceAt(valuation, given.rate) : given.cleanPrice;
  const rate = "rate" in given ? given.rate : yieldAt(valuation, cleanPrice);
  if (rate === undefined || !Number.isFinite(cleanPrice)) return undefined;

  const yieldsTo = (exercises: readonly Ending[]): DatedYield[] =>
    exercises.flatMap((exercise) => {
      const found = yieldAt(valued(exercise), cleanPrice);
      return found === undefined ? [] : [{ date: exercise.date, rate: found }];
    });
  const toRepayment = { date: repayment.date, rate };
  const called = repayment.date < schedule.maturity;
  const calls = called
    ? []
    : yieldsTo(debt.calls.dates.filter(({ date }) => date - debt.calls.noticeDays >= settlement));
  const prepayments = yieldsTo(prepaymentDays(debt, settlement));
  const puts = yieldsTo(
    debt.puts.dates
      .filter(
        ({ date }) => date - (debt.puts.closingDays || 1) >= settlement && date < repayment.date,
      )
      .slice(0, 1),
  );

  return {
    accrued: valuation.accrued,
    cleanPrice,
    dirtyPrice: cleanPrice + valuation.accrued,
    toRepayment,
    modifiedDuration: modifiedDurationAt(valuation, rate),
    averageLife: isTable ? averageLifeOf(schedule, settlement) : undefined,
    toCall: calls[0],
    toPut: puts[0],
    toPrepayment: prepayments[0],
    toWorst: [...calls, ...prepayments].reduce(
      (worst, next) => (next.rate < worst.rate ? next : worst),
      toRepayment,
    ),
  };
}

/** The first and the last day of each price at which the issuer could still prepay, from `today` on. */
export function prepaymentDays({ schedule, repayment, prepayment }: Debt, today: Day): Ending[] {
  if (!prepayment || !("rows" in schedule) || repayment.date < schedule.maturity) return [];
  // Only one can be pending.
  const announced = Math.max(today, schedule.prepayments.at(-1)?.date ?? today);
  const earliest = Math.max(announced + prepayment.noticeDays, schedule.start + 1);
  return prepayment.dates.flatMap(({ date, pricePpm }, index) => {
    const first = Math.max(date, earliest);
    const last = (prepayment.dates[index + 1]?.date ?? schedule.maturity) - 1;
    return first > last
      ? []
      : [first, last].map((day) => ({ date: day, pricePpm, isPrepayment: true }));
  });
}

/** Whether its yields rest on a rate that is still open. */
export function isEstimate({ schedule }: Debt): boolean {
  return "rows" in schedule && schedule.estimate;
}

function bulletValuerOf(
  schedule: Schedule,
  compounding: number,
  settlement: Day,
): (ending: Ending) => Valuation {
  const rows = comingRowsOf(schedule, settlement);
  return ({ date, pricePpm }) =>
    valuationOf(rows, compounding, settlement, { date, price: (100 * pricePpm) / PPM });
}

function comingRowsOf(schedule: Schedule, settlement: Day): ComingRow[] {
  const { ratePpm } = schedule;
  // Without coupons, time is counted from settlement in one stretch.
  return periodsOf(ratePpm === 0 ? { ...schedule, start: settlement, months: 0 } : schedule)
    .filter(({ end }) => end > settlement)
    .map((period) => ({
      end: period.end,
      ratePpm,
      outstanding: 1,
      yearsTo: (date): number => {
        const [count, year] = yearFraction(schedule, period, date);
        return count / year;
      },
    }));
}
