import type { KeyboardEvent } from "react";

const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -12,
  PageUp: 12,
  Home: -Infinity,
  End: Infinity,
};

/** Lets the keys of a slider move through a chart's rows. */
export function chartKeys<Row>(
  rows: readonly Row[],
  shown: Row,
  pick: (row: Row) => void,
): (event: KeyboardEvent) => void {
  return (event) => {
    const steps = KEY_STEPS[event.key];
    if (steps === undefined) return;
    event.preventDefault();
    pick(rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(shown) + steps))] ?? shown);
  };
}
