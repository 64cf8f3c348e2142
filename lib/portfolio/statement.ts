import { type AppConfig, currencyOf } from "../config";
import type { Cell } from "../files/export/csv";
import { type Day, isoDay, splitDay } from "../finance/day";
import { sum } from "../finance/money";
import type { FlowRow } from "../index/flows";
import { accountsOf, type Heading, HEADINGS, type Line } from "./accounts";
import type { CountedFlow, Outcome } from "./returns";

export const HEADING_NAMES: Record<Heading, string> = {
  interest: "Interest",
  income: "Income",
  principal: "Principal",
  sales: "Sales",
  purchases: "Purchases",
  fees: "Fees",
  gains: "Gains",
  uncosted: "Proceeds with no known cost",
};

export const FLOW_NAMES: Record<CountedFlow["type"], string> = {
  bought: "Bought",
  subscribed: "Subscribed",
  refunded: "Refunded",
  sold: "Sold",
  claimed: "Claimed",
  received: "Came without a price",
  sent: "Left without a price",
  ended: "Written off",
  exchanged: "Given in an exchange",
  carried: "Got in an exchange",
  claimable: "Cash to claim",
  expected: "Still owed",
  held: "Shares held, at cost",
};

export function yearOf(day: Day): number {
  return Math.floor(splitDay(day).month / 12);
}

/** The lines that moved cash or made a loss, oldest first. */
export function statementOf(flows: readonly FlowRow[]): Line[] {
  const lines = new Map(
    accountsOf(flows).flatMap((account) => account.lines.map((line) => [line.flow, line] as const)),
  );
  return flows
    .flatMap((flow) => lines.get(flow) ?? [])
    .filter(({ flow, gains }) => flow.cash !== 0n || gains !== 0n);
}

export function totalOf(lines: readonly Line[], heading: Heading): bigint {
  return sum(lines.map((line) => line[heading]));
}

export function statementReport(config: AppConfig, lines: readonly Line[]): Cell[][] {
  return [
    [
      ...["Date (UTC)", "Asset", "Issuer", "Event", "Currency", "Cash"],
      ...HEADINGS.map((heading) => HEADING_NAMES[heading]),
      ...["Paid to", "Transaction"],
    ],
    ...lines.map((line) => {
      const { title, issuerName, type, cash, payee, transaction } = line.flow;
      const { symbol, decimals } = currencyOf(config, line.flow);
      return [
        ...[isoDay(line.date), title, issuerName, FLOW_NAMES[type], symbol],
        ...[cash, ...HEADINGS.map((heading) => line[heading])].map((units) => ({
          units,
          decimals,
        })),
        ...[payee ?? "", transaction],
      ];
    }),
  ];
}

/** All that the returns are worked out from, by date, for a spreadsheet's XIRR. */
export function returnsReport(config: AppConfig, outcomes: readonly Outcome[]): Cell[][] {
  const rows = outcomes
    .flatMap(({ asset, flows }) => flows.map((flow) => ({ ...flow, asset })))
    .sort((a, b) => a.date - b.date);
  return [
    ["Date (UTC)", "Asset", "Issuer", "Event", "Currency", "Amount"],
    ...rows.map(({ asset, type, date, amount: units }) => {
      const { symbol, decimals } = currencyOf(config, asset);
      return [
        isoDay(date),
        asset.title,
        asset.issuerName,
        FLOW_NAMES[type],
        symbol,
        { units, decimals },
      ];
    }),
  ];
}
