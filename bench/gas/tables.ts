// The results as Markdown tables, which read in a terminal and paste into docs/performance.md.
import type { Kind } from "../../lib/assets";
import { type Costs, FEW, MANY, OPERATIONS } from "./holders";
import { type Figures, SCENARIO_IDS, TARGETS } from "./targets";

export interface HolderCosts {
  kind: Kind;
  few: Costs;
  many: Costs;
}

export function targetTable(figures: Figures, afterPayout: Figures): string {
  return table(
    ["Scenario", "Peer", "Baseline", "Scrip", "Ratio", "Target", "After a payout"],
    SCENARIO_IDS.map((id) => {
      const { peer, baseline, percent } = TARGETS[id];
      const ratios = [ratio(figures[id], baseline), (percent / 100).toFixed(2)];
      return [id, peer, gas(baseline), gas(figures[id]), ...ratios, gas(afterPayout[id])];
    }),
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
    ["Instrument", "Operation", `${gas(FEW)} holders`, `${gas(MANY)} holders`],
    costs.flatMap(({ kind, few, many }) =>
      OPERATIONS.map((name) => [kind, name, gas(few[name]), gas(many[name])]),
    ),
  );
}

function gas(amount: number | undefined): string {
  return amount?.toLocaleString("en-US") ?? "";
}

function ratio(amount: number | undefined, base: number | undefined): string {
  return amount === undefined || base === undefined ? "" : (amount / base).toFixed(3);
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
