// What some units are due if they are kept, beside what they come to if they are handed in.
import type { Asset } from "../chain/asset";
import type { Reader } from "../chain/client";
import { iBookAbi } from "../chain/generated/abis";
import { type DatedCash, readDebtPayments, shareOfDebt } from "../chain/payments";
import { type Day, dayOfTimestamp } from "../finance/day";
import { sum } from "../finance/money";
import { ONE, toCashDown } from "../finance/scaled-cash";
import { INSTRUMENTS } from "../instruments";
import type { Exchange } from "./reads";
import { givenFor } from "./rules";

export interface ComparedRow {
  /** The cash that is offered has no date: it comes at the close. */
  date: Day | "close";
  kept: bigint;
  accepted: bigint;
}

export interface Comparison {
  rows: ComparedRow[];
  /** Whether any figure depends on a rate that is still open. */
  estimate: boolean;
}

export async function readComparison(
  client: Reader,
  exchange: Exchange,
  units: bigint,
  today: Day,
): Promise<Comparison> {
  const { asset, newAsset, terms } = exchange;
  const [old, renewed] = await Promise.all([
    readDueOn(client, asset, terms.part, units),
    newAsset ? readDueOn(client, newAsset, 0n, givenFor(units, terms.unitsRate)) : [],
  ]);
  const lastDay = dayOfTimestamp(terms.deadline);
  // Units earn for their holder until the close. If their last payment is made, there is no close.
  const meanwhile = old.slice(0, -1).filter(({ date }) => today <= date && date <= lastDay);
  const accepted = [...meanwhile, ...renewed];
  const dates = [...new Set([...old, ...renewed].map(({ date }) => date))].sort((a, b) => a - b);
  const rows: ComparedRow[] = dates.map((date) => ({
    date,
    kept: dueOn(date, old),
    accepted: dueOn(date, accepted),
  }));
  const cash = givenFor(units, terms.cashRate);
  if (cash > 0n)
    rows.splice(dates.filter((date) => date <= lastDay).length, 0, {
      date: "close",
      kept: 0n,
      accepted: cash,
    });
  return { rows, estimate: [...old, ...renewed].some(({ estimate }) => estimate) };
}

function dueOn(day: Day, flows: readonly DatedCash[]): bigint {
  return sum(flows.filter(({ date }) => date === day).map(({ amount }) => amount));
}

/** Shares are due nothing. */
async function readDueOn(
  client: Reader,
  asset: Asset,
  part: bigint,
  units: bigint,
): Promise<DatedCash[]> {
  const instrument = INSTRUMENTS[asset.kind];
  if (instrument.unit) return [];
  if (instrument.debt) {
    const [byUnit, payments] = await Promise.all([
      readDebtPayments(client, asset),
      instrument.readPayments(client, asset),
    ]);
    return shareOfDebt(byUnit, units, []).map((flow) => ({
      ...flow,
      estimate: payments.some(({ date, estimate }) => estimate && date === flow.date),
    }));
  }
  const [owed, { level }] = await Promise.all([
    instrument.readOwedOnPart?.(client, { ...asset, part }),
    client.readContract({
      address: asset.book,
      abi: iBookAbi,
      functionName: "releaseOf",
      args: [asset.id, part],
    }),
  ]);
  const amount = toCashDown(units * (owed ?? ONE - level));
  return amount > 0n ? [{ date: asset.maturity, amount }] : [];
}
