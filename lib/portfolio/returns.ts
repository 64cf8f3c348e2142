import type { DatedCash } from "../chain/payments";
import type { Day } from "../finance/day";
import { sum } from "../finance/money";
import { type DatedAmount, xirr } from "../finance/xirr";
import { groupBy } from "../group";
import type { FlowRow, FlowType } from "../index/flows";
import { INSTRUMENTS } from "../instruments";
import { accountsOf, type AssetAccount } from "./accounts";

const PAYING: readonly FlowType[] = ["bought", "subscribed", "refunded"];

/** What the chain says that an asset has yet to pay the account. */
export interface Prospect extends Pick<FlowRow, "book" | "id"> {
  claimable: bigint;
  expected: readonly DatedCash[];
  /** Whether an offering's escrow holds units for the account. */
  inEscrow?: boolean;
}

/** What a reader must know of a return. */
export const CAVEATS = ["escrow", "unpriced", "sent", "late", "owed", "shares"] as const;
export type Caveat = (typeof CAVEATS)[number];

export interface CountedFlow extends DatedAmount {
  type: FlowType | "claimable" | "expected" | "held";
}

/** Of one position, or of all in one currency. */
export interface Outcome {
  asset: FlowRow;
  /** Undefined if nothing was ever bought. */
  cost: bigint | undefined;
  received: bigint;
  owed: bigint;
  /** What the return is worked out from. */
  flows: CountedFlow[];
  caveats: Caveat[];
}

/** One for each asset that the account has or had, the newest first. */
export function outcomesOf(
  flows: readonly FlowRow[],
  prospects: readonly Prospect[],
  today: Day,
): Outcome[] {
  const keyOf = ({ book, id }: Prospect | FlowRow): string => `${book}/${id}`;
  const ahead = new Map(groupBy(prospects, keyOf).map((group) => [keyOf(group[0]), group]));
  return accountsOf(flows)
    .filter((account) => !isRefunded(account))
    .map((account) => outcomeOf(account, ahead.get(keyOf(account.lines[0].flow)) ?? [], today))
    .reverse();
}

/** Currencies are never added together. */
export function totalsOf(outcomes: readonly Outcome[]): Outcome[] {
  return groupBy(outcomes, ({ asset }) => asset.currency).map((group) => {
    const priced = group.filter(({ cost }) => cost !== undefined);
    return {
      asset: group[0].asset,
      cost: priced.length > 0 ? sum(priced.map(({ cost = 0n }) => cost)) : undefined,
      received: sum(group.map(({ received }) => received)),
      owed: sum(group.map(({ owed }) => owed)),
      flows: group.flatMap(({ flows }) => flows),
      caveats: CAVEATS.filter((caveat) => group.some(({ caveats }) => caveats.includes(caveat))),
    };
  });
}

/** The money-weighted return a year with the days that it is over, or why there is none. */
export function returnOf({
  flows,
}: Outcome): { rate: number; days: number } | "no flows" | "all lost" | "one day" | "no rate" {
  if (flows.length === 0) return "no flows";
  if (flows.every(({ amount }) => amount < 0n)) return "all lost";
  const dates = flows.map(({ date }) => date).sort((a, b) => a - b);
  const days = (dates.at(-1) ?? 0) - (dates[0] ?? 0);
  if (days === 0) return "one day";
  const rate = xirr(flows);
  return rate === undefined ? "no rate" : { rate, days };
}

/** A subscription that all came back never became a position. */
function isRefunded({ lines }: AssetAccount): boolean {
  return (
    lines.every(({ flow }) => flow.type === "subscribed" || flow.type === "refunded") &&
    sum(lines.map(({ flow }) => flow.cash)) === 0n
  );
}

function outcomeOf(
  { lines, pool, partOf, partOfClaim }: AssetAccount,
  prospects: readonly Prospect[],
  today: Day,
): Outcome {
  const asset = lines[0].flow;
  const paying = lines.filter(({ flow }) => PAYING.includes(flow.type));
  const paid = -sum(paying.map(({ flow }) => flow.cash));
  const carried = lines.filter((line) => line.carried !== 0n);
  const cost = paid + sum(carried.map((line) => line.carried));
  const claimable = sum(prospects.map((prospect) => prospect.claimable));
  const expected = prospects.flatMap((prospect) => prospect.expected);
  const inEscrow = prospects.some((prospect) => prospect.inEscrow);
  const heldAtCost = INSTRUMENTS[asset.kind].unit ? pool.cost : 0n;

  const all: CountedFlow[] = [
    ...lines.map(({ flow, date, counted }) => ({ type: flow.type, date, amount: counted })),
    { type: "claimable", date: today, amount: partOfClaim(claimable) },
    { type: "held", date: today, amount: heldAtCost },
    ...expected.map(({ date, amount }): CountedFlow => ({
      ...{ type: "expected", date: Math.max(date, today) },
      amount: partOf(amount),
    })),
  ];
  // The index can tell of a purchase a moment before the chain is asked what it is owed.
  const isUnread = pool.bought > 0n && prospects.length === 0;
  const flows = inEscrow || isUnread ? [] : all.filter(({ amount }) => amount !== 0n);
  const counts = (type: CountedFlow["type"]): boolean => flows.some((flow) => flow.type === type);
  const applies: Record<Caveat, boolean> = {
    escrow: inEscrow,
    unpriced: pool.unpriced > 0n || lines.some(({ flow }) => flow.type === "received"),
    sent: counts("sent"),
    late: counts("expected") && expected.some(({ date }) => date < today),
    owed: counts("expected"),
    shares: counts("held"),
  };
  return {
    ...{ asset, flows, cost: paying.length + carried.length > 0 ? cost : undefined },
    received: sum(lines.map(({ flow }) => flow.cash)) + paid,
    owed: claimable + sum(expected.map(({ amount }) => amount)),
    caveats: CAVEATS.filter((caveat) => applies[caveat]),
  };
}
