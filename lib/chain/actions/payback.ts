// What a buyer will get back, and when.
import type { Kind, Position } from "../../assets";
import { currencyOf } from "../../config";
import { type Day, formatDay } from "../../finance/day";
import { trancheOwed } from "../../finance/fee";
import { formatMoney, sum, type Unit } from "../../finance/money";
import { INSTRUMENTS } from "../../instruments";
import {
  readAdvance,
  readInvoiceTerms,
  readOwing,
  readTranches,
} from "../../instruments/invoice/owing";
import type { AssetLabel } from "../asset";
import type { Reader } from "../client";
import type { Fact, PlanContext } from "../flow/action";
import { type DatedCash, readDebtPayments, shareOfDebt } from "../payments";

const MOST_LINES = 4;

type ReadPayback = (client: Reader, position: Position, today: Day) => Promise<DatedCash[]>;

const READS: Record<Kind, ReadPayback | undefined> = {
  invoice: readTranchePayback,
  note: readDebtPayback,
  bond: readDebtPayback,
  share: undefined,
};

export async function paybackFacts(
  { client, config }: PlanContext,
  asset: AssetLabel,
  { part, units }: Pick<Position, "part" | "units">,
  today: Day,
): Promise<Fact[]> {
  const { kind, book, id } = asset;
  const flows = await READS[kind]?.(client, { kind, book, id, part, units }, today);
  return flows
    ? describePayback(flows, currencyOf(config, asset), today)
    : [["Due back to you", "No fixed sum: shares get their part of any income"]];
}

export function describePayback(flows: readonly DatedCash[], currency: Unit, today: Day): Fact[] {
  const about = (some: readonly DatedCash[]): string =>
    (some.some(({ estimate }) => estimate) ? "about " : "") +
    formatMoney(sum(some.map(({ amount }) => amount)), currency);
  const lineOf = (flow: DatedCash): string =>
    `${about([flow])}${flow.date < today ? ", overdue since" : " on"} ${formatDay(flow.date)}`;
  const [first] = flows;
  if (!first) return [["Due back to you", "Nothing"]];
  if (flows.length === 1) return [["Due back to you", lineOf(first)]];

  const between = flows.slice(MOST_LINES - 2, -1);
  const lines =
    flows.length <= MOST_LINES
      ? flows.map(lineOf)
      : [
          ...flows.slice(0, MOST_LINES - 2).map(lineOf),
          `${about(between)} in ${between.length} more`,
          ...flows.slice(-1).map(lineOf),
        ];
  return [
    ["Due back to you", `${about(flows)} in ${flows.length} payments`],
    ["If it runs to its end", lines.join("\n")],
  ];
}

async function readDebtPayback(client: Reader, position: Position): Promise<DatedCash[]> {
  const [byUnit, payments] = await Promise.all([
    readDebtPayments(client, position),
    INSTRUMENTS[position.kind].readPayments(client, position),
  ]);
  const estimated = new Set(payments.flatMap(({ date, estimate }) => (estimate ? date : [])));
  return shareOfDebt(byUnit, position.units, []).map((flow) => ({
    ...flow,
    estimate: estimated.has(flow.date),
  }));
}

/** A fee counts up to the due date, or up to today if that has passed. */
async function readTranchePayback(
  client: Reader,
  position: Position,
  today: Day,
): Promise<DatedCash[]> {
  const [{ dueDate: date }, faces, { owed }, advance] = await Promise.all([
    readInvoiceTerms(client, position),
    readTranches(client, position),
    readOwing(client, position),
    readAdvance(client, position, today),
  ]);
  const index = Number(position.part) - 1;
  const then = advance ? trancheOwed(advance, position.part, date) : (owed[index] ?? 0n);
  const amount = (position.units * then) / (faces[index] ?? 1n);
  return amount > 0n ? [{ date, amount }] : [];
}
