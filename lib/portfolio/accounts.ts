// Turns an account's flows into what each did to its cost and its earnings. docs/reference/returns.md has the method.
import { type Day, dayOfTimestamp } from "../finance/day";
import { min } from "../finance/money";
import type { FlowRow } from "../index/flows";
import { INSTRUMENTS } from "../instruments";

/** Cash is interest + income + principal + sales − purchases − fees. The last two are parts of principal and sales. */
export const HEADINGS = [
  "interest",
  "income",
  "principal",
  "sales",
  "purchases",
  "fees",
  "gains",
  "uncosted",
] as const;
export type Heading = (typeof HEADINGS)[number];

export interface Line extends Record<Heading, bigint> {
  flow: FlowRow;
  date: Day;
  /** What it counts for in the return: the bought units' part of the cash, or the cost of those sent away. */
  counted: bigint;
  /** The cost that an exchange brings to the asset, or below zero takes from it. */
  carried: bigint;
}

/** What an account has yet to get back from an asset: principal, or shares. */
export interface Pool {
  bought: bigint;
  /** What `bought` cost, without accrued interest. */
  cost: bigint;
  /** What came without a price. */
  unpriced: bigint;
}

export interface AssetAccount {
  lines: [Line, ...Line[]];
  pool: Pool;
  /** The bought units' part of cash that is still to be released. */
  partOf: (cash: bigint) => bigint;
  /** The same for cash that waits to be claimed, some of which earlier units may have earned. */
  partOfClaim: (cash: bigint) => bigint;
}

const NOTHING = Object.fromEntries(HEADINGS.map((name) => [name, 0n])) as Record<Heading, bigint>;

/** One for each asset, in the order in which the account came by them. */
export function accountsOf(flows: readonly FlowRow[]): AssetAccount[] {
  const accounts = new Map<string, OpenAccount>();
  const handover: Handover = { cost: 0n, bought: 0n };
  const keyOf = ({ book, id }: FlowRow): string => `${book}/${id}`;
  for (const [index, flow] of flows.entries()) {
    const account = accounts.get(keyOf(flow)) ?? openAccount(handover);
    accounts.set(keyOf(flow), account);
    const later =
      flow.type === "ended"
        ? flows.slice(index + 1).find((one) => keyOf(one) === keyOf(flow))
        : flows[index + 1];
    account.add(flow, later);
  }
  return [...accounts.values()];
}

/** What an exchange's old units leave to its new ones, whose flow comes straight after theirs. */
type Handover = Pick<Pool, "cost" | "bought">;

interface OpenAccount extends AssetAccount {
  /** `next` is the holder's following flow: after an ending in the same asset, and otherwise in any. */
  add: (flow: FlowRow, next: FlowRow | undefined) => void;
}

function openAccount(handover: Handover): OpenAccount {
  const pool = { bought: 0n, cost: 0n, unpriced: 0n };
  // Cash can be claimed after the last unit has gone. It is then shared as the pool last was.
  let shares = { ...pool };
  const partOf = (cash: bigint): bigint =>
    shares.bought === 0n ? 0n : (cash * shares.bought) / (shares.bought + shares.unpriced);

  // What was waiting when the pool last changed its mix, and the bought units' part of that.
  let waiting = { all: 0n, bought: 0n };
  function partOfClaim(cash: bigint): bigint {
    const earlier = min(cash, waiting.all);
    return (
      (earlier === 0n ? 0n : (earlier * waiting.bought) / waiting.all) + partOf(cash - earlier)
    );
  }

  /** Takes principal out, and returns its cost. */
  function takeOut(principal: bigint, part = partOf): bigint {
    const leaving = min(principal, pool.bought + pool.unpriced);
    const unpriced = min(pool.unpriced, leaving - min(pool.bought, part(leaving)));
    const bought = leaving - unpriced;
    const cost = bought === 0n ? 0n : (pool.cost * bought) / pool.bought;
    pool.unpriced -= unpriced;
    pool.bought -= bought;
    pool.cost -= cost;
    return cost;
  }

  function effectOf(flow: FlowRow, next: FlowRow | undefined): Partial<Line> {
    const { type, cash, interest, fee: fees, principal } = flow;
    const price = cash + fees - interest;
    const earned = INSTRUMENTS[flow.kind].unit ? { income: interest } : { interest };
    const proceeds = (part: typeof partOf): Partial<Line> & Pick<Line, "gains" | "counted"> => ({
      ...{ ...earned, fees, counted: part(cash) },
      ...{ gains: part(price) - takeOut(-principal, part), uncosted: price - part(price) },
    });
    if (principal > 0n) waiting = { all: flow.unclaimed, bought: partOfClaim(flow.unclaimed) };
    switch (type) {
      case "bought":
      case "subscribed":
      case "refunded":
        pool.bought += principal;
        pool.cost -= price;
        if (pool.bought <= 0n) Object.assign(pool, { bought: 0n, cost: 0n });
        return { ...earned, purchases: -price, counted: cash };
      case "received":
        pool.unpriced += principal;
        return {};
      case "sent":
        return { counted: takeOut(-principal) };
      case "sold":
        return { ...proceeds(partOf), sales: price };
      case "claimed": {
        const [bought, earlier] = [partOfClaim(cash), min(cash, waiting.all)];
        waiting = { all: waiting.all - earlier, bought: waiting.bought - partOfClaim(earlier) };
        return { ...proceeds((sum) => (sum * bought) / cash), principal: price };
      }
      case "exchanged": {
        const renewed = next?.type === "carried" ? next.principal : 0n;
        const sale = proceeds(partOf);
        // The cash recovers cost first, and the rest of the cost goes on in any new units.
        const cost = renewed > 0n && sale.gains < 0n ? -sale.gains : 0n;
        Object.assign(handover, { cost, bought: partOf(renewed) });
        return {
          ...sale,
          sales: price,
          gains: sale.gains + cost,
          counted: sale.counted + cost,
          carried: -cost,
        };
      }
      case "carried":
        pool.bought += handover.bought;
        pool.unpriced += principal - handover.bought;
        pool.cost += handover.cost;
        return { counted: -handover.cost, carried: handover.cost };
      case "ended":
        // The index sees the end of a block, so it can say this before the block's last claim.
        return next?.timestamp === flow.timestamp
          ? {}
          : { gains: -takeOut(pool.bought + pool.unpriced) };
    }
  }

  const lines: Line[] = [];
  function add(flow: FlowRow, next: FlowRow | undefined): void {
    const date = dayOfTimestamp(flow.timestamp);
    const line = { ...NOTHING, flow, date, counted: 0n, carried: 0n, ...effectOf(flow, next) };
    if (pool.bought + pool.unpriced > 0n) shares = { ...pool };
    const last = lines.at(-1);
    // A loss belongs to the claim or the sale that left it.
    if (flow.type === "ended" && last?.flow.transaction === flow.transaction)
      last.gains += line.gains;
    else lines.push(line);
  }
  return { lines: lines as [Line, ...Line[]], pool, partOf, partOfClaim, add };
}
