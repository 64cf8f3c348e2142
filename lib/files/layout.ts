import { chooseColumns, type Columns, isAmount, isDate } from "./columns";
import { currencyInHeader, currencyInTitle } from "./currencies";
import { groupNames, isEntry, withoutLines } from "./entries";
import type { Answers } from "./fields";
import { type HeaderMatch, matchHeaders } from "./headers";
import { quoted, type Table, type TableRow, textOf } from "./table";

/** Where the invoices stand in a file. */
export interface Layout extends Columns {
  table: Table;
  header?: TableRow;
  headers: string[];
  match: HeaderMatch;
  /** As the amount's header, or else a title, names it. */
  currency?: string;
  /** By row number, where headings name them and no column does. */
  debtors: Map<number, string>;
  /** Without titles, headings, totals and footers. */
  rows: TableRow[];
}

const SEARCHED_ROWS = 50;

export function findLayout(tables: Table[], mapping: Answers["columns"] = {}): Layout {
  const sheets = tables.map(findHeader);
  const rank = ({ table, at, match }: ReturnType<typeof findHeader>): number =>
    table.rows.length > at + 1 ? Math.min(match.score, 5) : -1;
  const best = sheets.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  const { table, at, match } = best;
  const header = table.rows[at];
  const body = table.rows.slice(at + 1);
  const width = table.rows.reduce(
    (most, { cells }, index) => (index < at ? most : Math.max(most, cells.length)),
    0,
  );
  const headers = Array.from(
    { length: width },
    (_, column) => textOf(header?.cells[column]) || `Column ${column + 1}`,
  );

  const problems = sheets
    .filter((other) => other !== best && rank(other) >= 4 && other.match.candidates.number)
    .map(
      (other) =>
        `The sheet ${quoted(other.table.name ?? "")} also lists invoices, and only ${quoted(table.name ?? "")} is read. Save it as its own file.`,
    );

  const chosen = chooseColumns(headers, match, body, mapping);
  const { columns, amountIsOpen } = chosen;
  const repeatsHeader = ({ cells }: TableRow): boolean =>
    cells.length === header?.cells.length &&
    cells.every((cell, column) => cell === header.cells[column]);
  const rows = body.filter((row) => !repeatsHeader(row) && isEntry(row, columns));
  const titles = table.rows
    .slice(0, Math.max(at, 0))
    .map(({ cells }) => cells.map((cell) => textOf(cell)).join(" "));
  const grouped = columns.debtor === undefined && mapping.debtor === undefined;
  return {
    table,
    header,
    headers,
    match,
    columns,
    amountIsOpen,
    currency: currencyInHeader(headers[columns.amount ?? -1] ?? "") ?? currencyInTitle(titles),
    debtors: groupNames(grouped ? body : []),
    rows: match.candidates.line && amountIsOpen ? withoutLines(rows, columns) : rows,
    problems: [...problems, ...chosen.problems],
  };
}

/** `at` is -1 where the table has no header row. */
function findHeader(table: Table): { table: Table; at: number; match: HeaderMatch } {
  const top = table.rows
    .slice(0, SEARCHED_ROWS)
    .map(({ cells }) => cells.map((cell) => textOf(cell)));
  const matches = top.map(matchHeaders);
  const most = Math.max(...matches.map(({ score }) => score));
  let at = matches.findIndex(({ score }) => score === most);
  if (most < 3) {
    // Unknown wording: the first row of about full width is the header, unless it holds values.
    const widest = Math.max(...top.map((cells) => cells.filter(Boolean).length));
    at = top.findIndex((cells) => cells.filter(Boolean).length > widest / 2);
    if (top[at]?.some((text) => isDate(text) || isAmount(text))) at = -1;
  }
  return { table, at, match: matches[at] ?? matchHeaders([]) };
}
