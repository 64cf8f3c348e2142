import { type Day, formatMonth, splitDay } from "./day";

export interface Bucket {
  label: string;
  amount: bigint;
}

/** Sums payments by when they fall: late, then month by month for a year, then year by year. */
export function bucketsOf(flows: readonly { date: Day; amount: bigint }[], today: Day): Bucket[] {
  const firstFar = splitDay(today).month + 12;
  const totals = new Map<string, bigint>();
  for (const { date, amount } of flows.toSorted((a, b) => a.date - b.date)) {
    const { month } = splitDay(date);
    const year = Math.floor(month / 12);
    const far = year * 12 < firstFar ? `Rest of ${year}` : `${year}`;
    const label = date < today ? "Late" : month < firstFar ? formatMonth(month) : far;
    totals.set(label, (totals.get(label) ?? 0n) + amount);
  }
  return Array.from(totals, ([label, amount]) => ({ label, amount }));
}
