import type { HTMLAttributes, PointerEvent } from "react";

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

interface ChartSlider<Row> {
  label: string;
  rows: readonly Row[];
  shown: Row;
  /** The shown row's figures, in words. */
  text: string;
  /** Where a row is drawn, from 0 at the left to 1 at the right. */
  across: (row: Row) => number;
  pick: (row: Row) => void;
}

/** The attributes that make a chart a slider: keys step through its rows, and a pointer picks the nearest. */
export function chartSlider<Row>({
  label,
  rows,
  shown,
  text,
  across,
  pick,
}: ChartSlider<Row>): HTMLAttributes<HTMLElement> {
  const index = rows.indexOf(shown);
  const pickNearest = ({ clientX, currentTarget }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const gap = (row: Row): number => Math.abs(across(row) - (clientX - box.left) / box.width);
    pick(rows.reduce((best, row) => (gap(row) < gap(best) ? row : best)));
  };
  return {
    role: "slider",
    tabIndex: 0,
    "aria-label": label,
    "aria-valuemin": 1,
    "aria-valuemax": rows.length,
    "aria-valuenow": index + 1,
    "aria-valuetext": text,
    onPointerMove: pickNearest,
    onPointerDown: pickNearest,
    onKeyDown(event): void {
      const steps = KEY_STEPS[event.key];
      if (steps === undefined) return;
      event.preventDefault();
      pick(rows[Math.max(0, Math.min(rows.length - 1, index + steps))] ?? shown);
    },
  };
}
