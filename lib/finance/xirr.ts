import type { Day } from "./day";

export interface DatedAmount {
  date: Day;
  /** Below zero for what was paid. */
  amount: bigint;
}

/** The search is over ln(1 + rate), from a spreadsheet's first guess of 10%. */
const GUESS = Math.log1p(0.1);
const FIRST_STEP = 0.005;
const STEP_GROWTH = 1.1;
/** Far enough for one base unit to become the most face there can be in a day. */
const REACH = 30_000;
const HALVINGS = 64;

/**
 * A spreadsheet's XIRR: the yearly rate, on actual days over 365, at which the flows are worth nothing.
 * Of several such rates it gives the nearest to 10%, and with none it is undefined. A rate too high
 * for a number is `Infinity`.
 */
export function xirr(flows: readonly DatedAmount[]): number | undefined {
  const byDate = new Map<Day, bigint>();
  for (const { date, amount } of flows) byDate.set(date, (byDate.get(date) ?? 0n) + amount);
  const net = [...byDate].filter(([, amount]) => amount !== 0n).sort(([a], [b]) => a - b);
  if (!net.some(([, amount]) => amount < 0n) || !net.some(([, amount]) => amount > 0n))
    return undefined;

  const terms = net.map(([date, amount]) => ({ years: date / 365, amount: Number(amount) }));
  const [first = 0, last = 0] = [terms[0]?.years, terms.at(-1)?.years];
  // Valued on whichever end keeps every factor at most 1, so that nothing overflows.
  const signAt = (growth: number): number => {
    const at = growth < 0 ? last : first;
    return Math.sign(
      terms.reduce(
        (worth, { years, amount }) => worth + amount * Math.exp(growth * (at - years)),
        0,
      ),
    );
  };

  const sign = signAt(GUESS);
  for (let near = 0, step = FIRST_STEP; near < REACH; near += step, step *= STEP_GROWTH) {
    for (const side of [1, -1]) {
      let [inner, outer] = [GUESS + side * near, GUESS + side * (near + step)];
      if (signAt(outer) === sign) continue;
      for (let count = 0; count < HALVINGS; count++) {
        const middle = (inner + outer) / 2;
        if (signAt(middle) === sign) inner = middle;
        else outer = middle;
      }
      return Math.expm1(outer);
    }
  }
  return undefined;
}
