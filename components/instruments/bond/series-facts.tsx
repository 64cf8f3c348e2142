import type { FactRow } from "@/components/ui/layout";
import { Account } from "@/components/ui/values";
import type { Asset } from "@/lib/chain/asset";
import type { Debt } from "@/lib/finance/analysis";
import { type Day, formatDay } from "@/lib/finance/day";
import { formatPpm, formatShare } from "@/lib/finance/money";
import { ONE } from "@/lib/finance/scaled-cash";
import { describePrice } from "@/lib/instruments/bond/coupon";
import type { TableState } from "@/lib/instruments/bond/table";
import { rateFacts } from "@/lib/instruments/bond/table-review";

// The rows of a series' terms that its table or its life adds.

export function earlyEndRows(asset: Asset, { date, pricePpm }: Debt["repayment"]): FactRow[] {
  if (asset.defaults?.acceleratedOn)
    return [["Accelerated", `All of it due on ${formatDay(date)}`]];
  return date < asset.maturity
    ? [["Called", `For ${formatDay(date)}, at ${describePrice(pricePpm, asset)}`]]
    : [];
}

/** One that repays everything shows as a call. */
export function prepaymentRows({ prepayments }: TableState, today: Day): FactRow[] {
  const [pending, before = ONE] = [prepayments.at(-1), prepayments.at(-2)?.scale];
  if (!pending || pending.date <= today || pending.scale === 0n) return [];
  const part = formatShare(before - pending.scale, before);
  return [
    [
      "Prepayment announced",
      `${part} of the principal on ${formatDay(pending.date)}, at ${formatPpm(pending.pricePpm)}`,
    ],
  ];
}

/** For a rate that steps or floats. */
export function rateRows({ terms, rates }: TableState, issueDate: Day, today: Day): FactRow[] {
  const { rows, floating } = terms;
  if (floating.fromRow === 0 && new Set(rows.map(({ ratePpm }) => ratePpm)).size === 1) return [];
  const index = rows.findIndex(({ end }) => end > today);
  const [row, rate] = [rows[index], rates[index]];
  const now: FactRow[] =
    row && rate ? [["Rate now", `${formatPpm(rate.ratePpm)} until ${formatDay(row.end)}`]] : [];
  return [
    ...now,
    ...rateFacts(terms, issueDate).map(([label, value]): FactRow => [
      label,
      value === floating.agent ? <Account key="agent" address={floating.agent} /> : value,
    ]),
  ];
}
