import { formatRate } from "./money";

/** A share's past income over its price, both in base units for one whole share. */
export function incomeYield(income: bigint, price: bigint): number | undefined {
  return price > 0n ? Number(income) / Number(price) : undefined;
}

export function formatIncomeYield(income: bigint, price: bigint): string {
  return formatRate(incomeYield(income, price) ?? Infinity);
}
