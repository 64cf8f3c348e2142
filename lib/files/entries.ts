import { isDate } from "./columns";
import type { InvoiceSheet } from "./fields";
import { isTotalLabel } from "./headers";
import { fold, type TableRow, textOf } from "./table";

type Columns = InvoiceSheet["columns"];

const AGE_BAND = /^(?:current|not (?:yet )?due)$|\b(?:days?|overdue|past due|tagen?|jours|dias)\b/;

const filledIn = ({ cells }: TableRow): string[] =>
  cells.map((cell) => textOf(cell)).filter(Boolean);

/** Errs towards keeping a row: one that is kept by mistake shows as a problem. */
export function isEntry(row: TableRow, columns: Columns): boolean {
  const [number = "", debtor = "", amount = "", ...dates] = (
    ["number", "debtor", "amount", "issueDate", "dueDate"] as const
  ).map((field) => textOf(row.cells[columns[field] ?? -1]));
  const filled = filledIn(row);
  const numbered = /\d/.test(number) && !number.includes(" ");
  if (filled.length === 1) return (numbered && !isDate(number)) || isUnsplit(filled[0] ?? "");
  if (dates.some(isDate)) return amount !== "" || !filled.some((text) => text.endsWith(":"));
  const label = filled.find(isTotalLabel);
  if (label) return numbered && debtor !== "" && !/^\w+:?$|^\*+$/.test(label);
  if (filled.every((text) => /^[-=_* ]+$/.test(text))) return false;
  if (columns.number === undefined) return true;
  // A footer has no amount and no number; a total without a label has nothing but amounts.
  if (amount === "") return /^(?:\S+ )?\S*\d\S*$/.test(number) || filled.length > 3;
  return number !== "" || debtor !== "" || dates.some(Boolean);
}

/** A whole row in one cell, as when it was saved with another separator than the rest. */
function isUnsplit(text: string): boolean {
  const pieces = text.split(/[,;|]/, 100);
  return pieces.length > 3 && pieces.some(isDate);
}

/**
 * The debtor of each row in a report that is grouped by customer. A heading counts only if a total
 * with the same name closes it, and a row under two headings gets none.
 */
export function groupNames(body: TableRow[]): Map<number, string> {
  const names = new Map<number, string>();
  const headings = new Map<string, number>();
  const groups: { name: string; from: number; to: number }[] = [];
  body.forEach((row, at) => {
    const [first = "", second] = filledIn(row);
    const closed = /^(?:total|summe|gesamt)(?: (?:for|für|pour|para))?:? (.+)|(.+) total$/i.exec(
      first.slice(0, 200),
    );
    const name = closed?.[1] ?? closed?.[2] ?? "";
    const from = headings.get(name);
    if (from === undefined) {
      if (second === undefined) headings.set(first, at);
      return;
    }
    headings.delete(name);
    if (AGE_BAND.test(fold(name))) return;
    const nested = (groups.at(-1)?.from ?? -1) > from;
    while ((groups.at(-1)?.to ?? -1) > from) groups.pop();
    groups.push({ name: nested ? "" : name, from, to: at });
  });
  for (const { name, from, to } of groups)
    for (const { row } of body.slice(from, to)) names.set(row, name);
  return names;
}

/** One row of each invoice, from an export that repeats the invoice for each of its lines. */
export function withoutLines(rows: TableRow[], columns: Columns): TableRow[] {
  const fields = Object.values(columns);
  return rows.filter(({ cells }, at) =>
    fields.some((column) => textOf(cells[column]) !== textOf(rows[at - 1]?.cells[column])),
  );
}
