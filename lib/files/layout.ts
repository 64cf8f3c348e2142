import { readAmount } from "./amounts";
import { readDate } from "./dates";
import { type Answers, FIELD_NAMES, INVOICE_FIELDS, type InvoiceSheet } from "./fields";
import { type HeaderMatch, isTotalLabel, matchHeaders } from "./headers";
import { quoted, type Table, type TableRow, textOf } from "./table";

/** Where the invoices stand in a file. */
export interface Layout {
  table: Table;
  header?: TableRow;
  headers: string[];
  columns: InvoiceSheet["columns"];
  typeColumn?: number;
  /** Other columns of money, which show the decimal mark too. */
  moneyColumns: number[];
  /** Without titles, headings, totals and footers. */
  rows: TableRow[];
  problems: string[];
}

const SEARCHED_ROWS = 50;

export function findLayout(tables: Table[], mapping: Answers["columns"] = {}): Layout {
  const sheets = tables.map(findHeader);
  const best = sheets.reduce((a, b) =>
    Math.min(b.match.score, 5) > Math.min(a.match.score, 5) ? b : a,
  );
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
    .filter(
      (other) =>
        other !== best &&
        other.match.score >= 4 &&
        other.match.candidates.number &&
        other.table.rows.length > other.at + 1,
    )
    .map(
      (other) =>
        `The sheet ${quoted(other.table.name ?? "")} also lists invoices, and only ${quoted(table.name ?? "")} is read. Save it as its own file.`,
    );

  const columns: Layout["columns"] = {};
  const taken = new Set(Object.values(mapping));
  for (const field of INVOICE_FIELDS) {
    const mapped = mapping[field];
    if (typeof mapped === "number") columns[field] = mapped;
    if (mapped !== undefined) continue;
    const free = (match.candidates[field] ?? []).filter(({ column }) => !taken.has(column));
    const used = free.filter(({ column }) => body.some(({ cells }) => cells[column]));
    const [first, ...others] = used.length > 0 ? used : free;
    if (!first) continue;
    const rival = others.find(
      ({ column, tier }) =>
        tier === first.tier &&
        body.some(({ cells }) => textOf(cells[column]) !== textOf(cells[first.column])),
    );
    if (!rival) columns[field] = first.column;
    else {
      const [a, b] = [first, rival].map(
        ({ column }) => `${column + 1} (${quoted(headers[column] ?? "")})`,
      );
      problems.push(
        `The ${FIELD_NAMES[field]} is ambiguous: it may be column ${a} or ${b}. Choose one, or rename the other.`,
      );
    }
  }

  const repeatsHeader = ({ cells }: TableRow): boolean =>
    cells.length === header?.cells.length &&
    cells.every((cell, column) => cell === header.cells[column]);
  return {
    table,
    header,
    headers,
    columns,
    typeColumn: match.candidates.type?.[0]?.column,
    moneyColumns: (match.candidates.amount ?? []).map(({ column }) => column),
    rows: body.filter((row) => !repeatsHeader(row) && isEntry(row, columns)),
    problems,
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

const isDate = (text: string): boolean => Object.values(readDate(text)).some(Boolean);
const isAmount = (text: string): boolean => Object.values(readAmount(text)).some(Boolean);

/** Errs towards keeping a row: one that is kept by mistake shows as a problem. */
function isEntry({ cells }: TableRow, columns: Layout["columns"]): boolean {
  const [number = "", debtor = "", amount = "", ...dates] = (
    ["number", "debtor", "amount", "issueDate", "dueDate"] as const
  ).map((field) => textOf(cells[columns[field] ?? -1]));
  const filled = cells.map((cell) => textOf(cell)).filter(Boolean);
  const numbered = /\d/.test(number) && !number.includes(" ");
  if (filled.length === 1) return numbered && !isDate(number);
  if (dates.some(isDate)) return true;
  if (filled.some(isTotalLabel))
    return numbered && debtor !== "" && !/^\w+:?$/.test(filled.find(isTotalLabel) ?? "");
  if (filled.every((text) => /^[-=_* ]+$/.test(text))) return false;
  // An amount with nothing to say whose it is, is a total without a label.
  return (
    columns.number === undefined ||
    amount === "" ||
    number !== "" ||
    debtor !== "" ||
    dates.some(Boolean)
  );
}
