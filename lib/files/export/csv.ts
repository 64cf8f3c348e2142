import { formatUnits } from "viem";
import { guarded } from "../formula-guard";

/** Text, or an amount in base units. */
export type Cell = string | { units: bigint; decimals: number };

/**
 * CSV that Excel opens correctly: UTF-8 with a byte-order mark, CRLF, and every cell quoted. Text that
 * could be taken for a formula gets an apostrophe before it, so give a negative number as an amount.
 */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const textOf = (cell: Cell): string =>
    typeof cell === "string"
      ? guarded(cell).replaceAll('"', '""')
      : formatUnits(cell.units, cell.decimals);
  return `\ufeff${rows.map((row) => `${row.map((cell) => `"${textOf(cell)}"`).join(",")}\r\n`).join("")}`;
}
