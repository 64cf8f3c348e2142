// The results as Markdown tables, which read in a terminal and stand in the docs.
import type { Kind } from "../../lib/assets";
import { type Costs, FEW, MANY, OPERATIONS, VERSION_1 } from "./holders";
import { type Figures, SCENARIO_IDS, type ScenarioId, TARGETS } from "./targets";

export interface HolderCosts {
  kind: Kind;
  few: Costs;
  many: Costs;
}

const AFTER = ".afterPayout";

const HEADLINES = {
  "Splitting a note": "note.split",
  "Sending 100 shares with their deeds": "share.transfer100",
  "A bond transfer under an investor list": "bond.transfer.new.allowlisted",
  "An open bond transfer": "bond.transfer.new",
  "An open invoice transfer": "invoice.transfer.new",
} as const;

export function headlineTable(figures: Figures): string {
  const cell = (id: ScenarioId): string =>
    `${gas(figures[id])} (${ratio(figures[id], TARGETS[id].baseline, 2)})`;
  return table(
    ["Operation", "Peer", "Before a payout", "After a payout"],
    Object.entries(HEADLINES).map(([name, id]) => [
      name,
      TARGETS[id].peer,
      cell(id),
      cell(`${id}${AFTER}`),
    ]),
  );
}

/** A scenario after a payout shares the row of the plain one. */
export function targetTable(figures: Figures): string {
  const cells = (id: ScenarioId | undefined): string[] => {
    if (!id) return ["", "", ""];
    const { baseline, percent } = TARGETS[id];
    return [gas(figures[id]), ratio(figures[id], baseline), (percent / 100).toFixed(2)];
  };
  return table(
    [
      "Scenario",
      "Peer",
      "Baseline",
      "Scrip",
      "Ratio",
      "Target",
      "After a payout",
      "Ratio",
      "Target",
    ],
    SCENARIO_IDS.filter((id) => !id.endsWith(AFTER)).map((id) => [
      id,
      TARGETS[id].peer,
      gas(TARGETS[id].baseline),
      ...cells(id),
      ...cells(SCENARIO_IDS.find((other) => other === `${id}${AFTER}`)),
    ]),
  );
}

/** `peers` has each peer's figures under its name. */
export function peerTable(figures: Figures, peers: Record<string, Figures>): string {
  return table(
    ["Scenario", "Peer, in this run", "Its gas", "Scrip's ratio to it"],
    Object.entries(peers).flatMap(([name, measured]) =>
      SCENARIO_IDS.filter((id) => id in measured).map((id) => [
        id,
        name,
        gas(measured[id]),
        ratio(figures[id], measured[id]),
      ]),
    ),
  );
}

export function holderTable(costs: HolderCosts[]): string {
  return table(
    [
      "Instrument",
      "Operation",
      `${gas(FEW)} holders`,
      `${gas(MANY)} holders`,
      "Release 1",
      "Ratio",
    ],
    costs.flatMap(({ kind, few, many }) =>
      OPERATIONS.map((name) => [
        kind,
        name,
        gas(few[name]),
        gas(many[name]),
        gas(VERSION_1[kind][name]),
        ratio(few[name], VERSION_1[kind][name]),
      ]),
    ),
  );
}

export function defaultTermsTable(costs: Omit<HolderCosts, "many">[]): string {
  return table(
    ["Instrument", "Operation", "With both terms", "Ratio to release 1"],
    costs.flatMap(({ kind, few }) =>
      OPERATIONS.map((name) => [
        kind,
        name,
        gas(few[name]),
        ratio(few[name], VERSION_1[kind][name]),
      ]),
    ),
  );
}

function gas(amount: number | undefined): string {
  return amount?.toLocaleString("en-US") ?? "";
}

function ratio(amount: number | undefined, base: number | undefined, digits = 3): string {
  return amount === undefined || base === undefined ? "" : (amount / base).toFixed(digits);
}

/** The first two columns are words, and the others figures. */
function table(head: string[], rows: string[][]): string {
  const widths = head.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const rule = widths.map((width, column) => (column < 2 ? "-" : ":").padStart(width, "-"));
  const pad = (cell: string, column: number): string =>
    column < 2 ? cell.padEnd(widths[column] ?? 0) : cell.padStart(widths[column] ?? 0);
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}
