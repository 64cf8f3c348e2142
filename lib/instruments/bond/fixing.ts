// Which rate can be fixed, and what it comes to. A test holds this to the contracts' `Rates.fix`.
import type { Address } from "viem";
import type { Reader } from "../../chain/client";
import type { Day } from "../../finance/day";
import type { ChainTable } from "./chain-table";
import { readBondTerms, readRepayment } from "./instrument";
import { readTable, type SeriesRef } from "./table";

export type Floating = ChainTable["floating"];

/** A period whose rate is open. It can be fixed from `first` to the eve of its `start`. */
export interface Fixing {
  /** Counted from 1. */
  row: number;
  agent: Address;
  first: Day;
  start: Day;
  end: Day;
  /** What stands if it is not fixed. */
  lastRatePpm: number;
  floating: Floating;
}

/** The first one. Undefined if no period that will be paid has an open rate. */
export async function readFixing(client: Reader, series: SeriesRef): Promise<Fixing | undefined> {
  return (await readFixings(client, series))[0];
}

/** All the periods that will be paid and have an open rate, in order. */
export async function readFixings(client: Reader, series: SeriesRef): Promise<Fixing[]> {
  const [table, terms, repayment] = await Promise.all([
    readTable(client, series),
    readBondTerms(client, series),
    readRepayment(client, series),
  ]);
  if (!table) return [];
  const { rows, floating } = table.terms;
  return table.rates.flatMap(({ source, ratePpm }, index) => {
    const [row, above] = [rows[index], rows[index - 1]];
    if (source !== "open" || !row || !above) return [];
    if (above.end >= repayment.date && row.payDate > repayment.date) return [];
    return {
      ...{ row: index + 1, agent: floating.agent, floating, lastRatePpm: ratePpm },
      first: rows[index - 2]?.end ?? terms.series.issueDate,
      start: above.end,
      end: row.end,
    };
  });
}

/** The index plus the margin, kept from the floor to the cap. */
export function fixedRate({ marginPpm, floorPpm, capPpm }: Floating, indexPpm: number): number {
  return Math.min(capPpm, Math.max(floorPpm, indexPpm + marginPpm));
}
