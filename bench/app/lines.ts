/** One line of the report: a figure, and what it is held against. */
export interface Line {
  name: string;
  unit: string;
  /** The smaller chain's figure, or the reference. */
  base: number;
  value: number;
  /** The most that `value / base` may be. */
  target: number;
}

export function isMet({ base, value, target }: Line): boolean {
  return value <= base * target;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function printLines(lines: readonly Line[]): void {
  const figure = (value: number, unit: string): string =>
    `${value.toLocaleString("en", { maximumFractionDigits: unit === "s" ? 1 : 0 })} ${unit}`;
  const rows = [
    ["", "Base", "Measured", "Ratio", "At most", ""],
    ...lines.map((line) => [
      line.name,
      figure(line.base, line.unit),
      figure(line.value, line.unit),
      (line.value / line.base).toFixed(2),
      `${line.target}`,
      isMet(line) ? "met" : "MISSED",
    ]),
  ];
  const width = Math.max(...lines.map(({ name }) => name.length));
  for (const [name = "", ...cells] of rows)
    console.log(name.padEnd(width) + cells.map((cell) => cell.padStart(13)).join(""));
}
