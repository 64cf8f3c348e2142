import type { Day } from "./day";
import { PPM } from "./money";
import { type Period, periodsOf, type Schedule, yearFraction } from "./schedule";

// Prices are per 100 of face and a yield of 0.05 is 5%. These are floating point: they inform a
// decision, and never go into a transaction.

export interface Redemption {
  date: Day;
  price: number;
}

/** A bond as it is seen on one settlement day, if it is repaid in one way. */
export interface Valuation {
  accrued: number;
  /** How many times a year its yield compounds. */
  compounding: number;
  flows: { years: number; cash: number }[];
}

/** `settlement` is from the schedule's start to the eve of the redemption, which is on its grid. */
export function valuationOf(
  schedule: Schedule,
  compounding: number,
  settlement: Day,
  redemption: Redemption = { date: schedule.maturity, price: 100 },
): Valuation {
  const years = (period: Period, date: Day): number => {
    const [count, year] = yearFraction(schedule, period, date);
    return count / year;
  };
  if (schedule.ratePpm === 0) {
    const whole = { start: settlement, end: redemption.date, gridStart: settlement };
    return {
      accrued: 0,
      compounding,
      flows: [{ years: years(whole, whole.end), cash: redemption.price }],
    };
  }

  const coupon = (100 * schedule.ratePpm) / PPM;
  // A coupon due on the settlement day is the seller's.
  const periods = periodsOf(schedule).filter(
    ({ end }) => end > settlement && end <= redemption.date,
  );
  const elapsed = periods[0] ? years(periods[0], settlement) : 0;
  let total = -elapsed;
  const flows = periods.map((period) => {
    const length = years(period, period.end);
    total += length;
    return {
      years: total,
      cash: coupon * length + (period.end === redemption.date ? redemption.price : 0),
    };
  });
  return { accrued: coupon * elapsed, compounding, flows };
}

export function cleanPriceAt(valuation: Valuation, rate: number): number {
  return discounted(valuation, growthOf(valuation, rate)).value - valuation.accrued;
}

/** In years. */
export function modifiedDurationAt(valuation: Valuation, rate: number): number {
  const { value, weighted } = discounted(valuation, growthOf(valuation, rate));
  return weighted / value / (1 + rate / valuation.compounding);
}

/** Undefined if no yield gives this price, as when the day count leaves no time to run. */
export function yieldAt(valuation: Valuation, cleanPrice: number): number | undefined {
  const dirty = cleanPrice + valuation.accrued;
  // The value falls steadily as the logarithm of a period's growth rises, so halving cannot miss.
  let [low, high] = [-30, 30];
  if (!(discounted(valuation, low).value > dirty && discounted(valuation, high).value < dirty))
    return undefined;
  for (let step = 0; step < 80; step++) {
    const middle = (low + high) / 2;
    if (discounted(valuation, middle).value > dirty) low = middle;
    else high = middle;
  }
  return valuation.compounding * Math.expm1((low + high) / 2);
}

/** Simple interest, ACT/365, on paying `price` per 100 now for 100 in `days`. */
export function annualisedReturn(price: number, days: number): number {
  return ((100 / price - 1) * 365) / days;
}

function growthOf({ compounding }: Valuation, rate: number): number {
  return Math.log1p(rate / compounding);
}

function discounted(
  { flows, compounding }: Valuation,
  growth: number,
): { value: number; weighted: number } {
  let [value, weighted] = [0, 0];
  for (const { years, cash } of flows) {
    const present = cash === 0 ? 0 : cash * Math.exp(-growth * compounding * years);
    value += present;
    weighted += years * present;
  }
  return { value, weighted };
}
