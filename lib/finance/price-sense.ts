import { type Debt, prepaymentDays } from "./analysis";
import { type Day, formatDay } from "./day";
import { formatPpm, formatRate, PPM } from "./money";

// Bounds beyond which a price is more likely a slip than a bargain. They only ask: none refuses.

/** A yield is too high only with a discount to match: days from its due date, any is a large yield. */
const TOO_CHEAP = [
  { yieldOver: 1.5, priceUnder: 0.98 * PPM },
  { yieldOver: 0.25, priceUnder: 0.75 * PPM },
];
const LOWEST_YIELD = -0.005;
const BOUNDS = { withYield: [0.1 * PPM, 2 * PPM], without: [0.5 * PPM, 1.05 * PPM] } as const;
const MOST_TIMES_APART = 5n;
/** A call is soon if its date is at most this long, or its notice, after a listing's last day. */
const SOON_DAYS = 90;

/** What is odd about a price in parts per million of face, if anything. `rate` is its yield. */
export function oddityOfPrice(pricePpm: number, rate: number | undefined): string | undefined {
  const [least, most] = BOUNDS[rate === undefined ? "without" : "withYield"];
  const price = `A price of ${formatPpm(pricePpm)}`;
  if (pricePpm < least) return `${price} is far below face value, which is 100%.`;
  if (pricePpm > most) return `${price} is far above face value, which is 100%.`;
  if (rate === undefined) return undefined;
  if (TOO_CHEAP.some(({ yieldOver, priceUnder }) => rate > yieldOver && pricePpm < priceUnder))
    return `${price} yields the buyer ${formatRate(rate)} a year, which is far above the usual.`;
  if (rate < LOWEST_YIELD)
    return `${price} yields ${formatRate(rate)} a year: the buyer can get back less than it pays.`;
  return undefined;
}

/** What a seller gives up, if a call could soon pay more than its price in parts per million of face. */
export function callAbove(
  { schedule, repayment, calls, accelerated }: Debt,
  pricePpm: number,
  today: Day,
  lastDay: Day,
): string | undefined {
  if (accelerated) return undefined;
  const isCalled = repayment.date < schedule.maturity;
  const latest = lastDay + Math.max(SOON_DAYS, calls.noticeDays);
  const possible = isCalled
    ? [repayment].filter(({ date }) => date > today)
    : calls.dates.filter(({ date }) => today + calls.noticeDays <= date && date <= latest);
  const [call] = possible.toSorted((a, b) => b.pricePpm - a.pricePpm);
  if (!call || call.pricePpm <= pricePpm) return undefined;
  const terms = `${formatDay(call.date)} at ${formatPpm(call.pricePpm)}, above your price of ${formatPpm(pricePpm)}`;
  return isCalled
    ? `This series is called for ${terms}. The buyer gets the difference.`
    : `The issuer can call this series for ${terms}. Somebody who knows that it will could buy from you first, and get the difference.`;
}

/** The same for a prepayment, which can be of any part and on any day. */
export function prepaymentAbove(
  debt: Debt,
  pricePpm: number,
  today: Day,
  lastDay: Day,
): string | undefined {
  const { schedule, prepayment } = debt;
  if (!prepayment || !("rows" in schedule)) return undefined;
  const latest = lastDay + Math.max(SOON_DAYS, prepayment.noticeDays);
  const above = (one: { date: Day; pricePpm: number }): string =>
    `${formatDay(one.date)} at ${formatPpm(one.pricePpm)}, above your price of ${formatPpm(pricePpm)}`;
  // One that leaves nothing is a call.
  const pending = schedule.prepayments.find(({ date, scale }) => date > today && scale > 0);
  if (pending && pending.pricePpm > pricePpm)
    return `Part of this series will be prepaid on ${above(pending)}. The buyer gets the difference.`;
  const [dearest] = prepaymentDays(debt, today)
    .filter(({ date }) => date <= latest)
    .toSorted((a, b) => b.pricePpm - a.pricePpm);
  return dearest && dearest.pricePpm > pricePpm
    ? `The issuer can prepay this series from ${above(dearest)}. Somebody who knows that it will could buy from you first, and get the difference.`
    : undefined;
}

/** For what has no face: the middle one of other prices, if `price` is far from it. */
export function farFrom(price: bigint, others: readonly bigint[]): bigint | undefined {
  const middle = others.toSorted((a, b) => Number(a - b))[Math.floor(others.length / 2)];
  if (middle === undefined) return undefined;
  return price >= middle * MOST_TIMES_APART || middle >= price * MOST_TIMES_APART
    ? middle
    : undefined;
}
