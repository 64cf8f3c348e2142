import { InputError } from "../../input/problems";
import { conventionOf, DATE_ORDERS, DECIMAL_MARKS } from "../convention";
import { currenciesOf, currencyInHeader, currencyInTitle } from "../currencies";
import type { DecimalMark, ListAnswers, Question } from "../fields";
import { amountOf, dateOf, settleAmount } from "../invoice-row";
import { replyTo } from "../questions";
import { hasDate, settleDate } from "../schedule";
import { type Cell, filledIn, quoted, type Table, type TableRow, textOf } from "../table";
import { columnsFor, columnsOf, isHeader } from "./columns";
import {
  compact,
  type Entry,
  identify,
  isPlaceholder,
  type Statement,
  type StatementField,
} from "./lines";
import {
  cellOf,
  type Columns,
  hasSum,
  isBalanceLabel,
  isLikeLine,
  isLine,
  NO_SUM,
  sumsOf,
} from "./rows";

const ROWS_ABOVE_HEADER = 40;
const CREDIT = /^(?:c|cr|crdt|credit|h|haben|bij|in)$/;
const DEBIT = /^(?:d|dr|db|dbit|debit|s|soll|af|out)$/;
const NOT_BOOKED =
  /pending|processing|unbooked|vorgemerkt|enattente|declined|failed|reverted|reversed|cancel|rejected|storniert/;
const ANOTHER_CURRENCY = "another currency";
const NOTHING = { amount: "0", isCredit: false };
const ABOVE_HEADER = "It has a date and an amount, but stands above the header. Move it below.";
const FIRST_DATE = "It has an amount, but its date cannot be read.";

/** A statement as a bank's CSV or workbook has it. `offered` are the ISO codes to ask among, if it names no currency. */
export function readStatementList(
  tables: readonly Table[],
  answers: ListAnswers<StatementField>,
  offered: readonly string[],
): Statement {
  const sheet: Statement = { headers: [], columns: {}, questions: [], lines: [], problems: [] };
  const refuse = (message: string): Statement => ({ ...sheet, problems: [{ row: null, message }] });
  const [table, another] = tables.filter(({ rows }) => rows.some(hasDate));
  if (!table) return refuse("This file has no dates, so it is not a bank statement.");
  if (another) return refuse("Several sheets hold dates. Save the right one as its own file.");

  const textsOf = (row?: TableRow): string[] => (row?.cells ?? []).map((cell) => textOf(cell));
  const top = table.rows.slice(0, ROWS_ABOVE_HEADER).findIndex((row) => isHeader(textsOf(row)));
  const start = top >= 0 ? top + 1 : table.rows.findIndex(hasDate);
  const [headerRow, below] = [table.rows[start - 1], table.rows.slice(start)];
  const header = textsOf(headerRow);
  const width = below.reduce((most, { cells }) => Math.max(most, cells.length), header.length);
  sheet.headers = Array.from({ length: width }, (_, at) => header[at] || `Column ${at + 1}`);
  const columns = (sheet.columns = columnsOf(header, answers));
  const sumColumn = columns.amount ?? columns.credit;
  if (columns.date === undefined || sumColumn === undefined)
    return refuse("Choose the column of the date, and that of the amount or of the money in.");

  const chosenText = columns.text === undefined ? [] : [columns.text];
  const texts = [...new Set([...columnsFor("text", header), ...chosenText])];
  const [statuses, ids] = [columnsFor("status", header), columnsFor("bankId", header).slice(0, 1)];
  sheet.checked = [...texts, ...statuses, ...ids].filter((at) => at !== columns.text);
  const read = ({ cells }: TableRow, places: number[]): string[] =>
    places.map((at) => textOf(cells[at])).filter(Boolean);
  const body = below.filter((row) => isLine(row, columns, texts));
  for (const row of table.rows.slice(0, start))
    if (row.width === headerRow?.width && isLikeLine(row, columns) && isLine(row, columns, texts))
      sheet.problems.push({ row: row.row, message: top >= 0 ? ABOVE_HEADER : FIRST_DATE });
  // Under any header, such as "Type": unsigned money out must not pass for a receipt.
  if (columns.amount !== undefined && answers.columns?.direction === undefined)
    columns.direction ??= columnOfSides(body, columns, width);

  const dates = body.map((row) => dateOf(cellOf(row, columns, "date")));
  const sums = body.flatMap((row) => sumsOf(row, columns).map((cell) => amountOf(cell)));
  const [order, asksOrder] = conventionOf(dates, DATE_ORDERS, answers.dateOrder);
  const [mark, asksMark] = conventionOf(sums, DECIMAL_MARKS, answers.decimalMark);
  if (asksOrder) sheet.questions.push("dateOrder");
  if (asksMark) sheet.questions.push("decimalMark");

  const ofFile =
    currencyInHeader(header[sumColumn] ?? "") ??
    currencyInTitle(table.rows.slice(0, start).map((row) => filledIn(row).join(" ")));
  function currencyOf(row: TableRow): string {
    const sign = sumsOf(row, columns).flatMap((cell) => amountOf(cell).sign ?? [])[0];
    const written = textOf(cellOf(row, columns, "currency"));
    const codes = [written, sign, ofFile]
      .map((text) => currenciesOf(text ?? ""))
      .find(([one]) => one);
    if (codes?.length === 1) return codes.join("");
    // A code that is no country's, such as BTC.
    if (!codes && /^[A-Z]{3,5}$/.test(written)) return written;
    sheet.doubts ??= [currencyQuestion(offered)];
    const reply = replyTo("currency", answers) ?? "";
    return !codes || codes.includes(reply) ? reply : ANOTHER_CURRENCY;
  }

  const entries: Entry[] = [];
  for (const row of body) {
    try {
      const currency = currencyOf(row);
      if (table.name === undefined && top >= 0 && row.cells.length > (headerRow?.width ?? width))
        throw new InputError("It has more cells than the header: a comma may have split a number.");
      const date = cellOf(row, columns, "date");
      const isPending = [...read(row, statuses), textOf(date)].some((text) =>
        NOT_BOOKED.test(compact(text)),
      );
      const isBlank = !hasSum(row, columns);
      if (isBlank && !isPending) throw new InputError(noSum(columns));
      const { amount, isCredit } = isBlank ? NOTHING : settleSum(row, columns, mark);
      entries.push({
        ...{ row: row.row, account: "", amount, currency },
        kind: isPending ? "pending" : isCredit ? "receipt" : "debit",
        date: isPending ? "" : settleDate(date, order),
        payer: textOf(cellOf(row, columns, "payer")),
        text: read(row, texts).join(" "),
        bankId: read(row, ids).find((id) => !isPlaceholder(id)) ?? "",
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      sheet.problems.push({ row: row.row, message: error.message });
    }
  }
  const asked = [...sheet.questions, ...(sheet.doubts ?? []).map(({ id }) => id)];
  if (asked.some((id) => !replyTo(id, answers))) return refuse("Answer what the file leaves open.");
  return sheet.problems.length > 0 ? sheet : { ...sheet, lines: identify(entries) };
}

function noSum({ credit, debit }: Columns): string {
  return credit !== undefined && debit === undefined
    ? "It has no money in. If it is money out, choose that column."
    : "It has no amount. Fill it in, or delete the row.";
}

/** The column that says credit or debit in every payment, and debit in some. */
function columnOfSides(
  body: readonly TableRow[],
  columns: Columns,
  width: number,
): number | undefined {
  const rows = body.filter((row) => hasSum(row, columns) && !filledIn(row).some(isBalanceLabel));
  const sideAt = ({ cells }: TableRow, at: number): string => compact(textOf(cells[at]));
  return Array.from({ length: width }, (_, at) => at).find(
    (at) =>
      rows.every((row) => CREDIT.test(sideAt(row, at)) || DEBIT.test(sideAt(row, at))) &&
      rows.some((row) => DEBIT.test(sideAt(row, at))),
  );
}

function currencyQuestion(offered: readonly string[]): Question {
  return {
    id: "currency",
    text: "Which currency is this account in?",
    choices: [
      ...offered.map((code): [string, string] => [code, code]),
      [ANOTHER_CURRENCY, "Another"],
    ],
  };
}

/** From one signed column, one with a mark beside it, or a column for each side. */
function settleSum(
  row: TableRow,
  columns: Columns,
  mark: DecimalMark | undefined,
): { amount: string; isCredit: boolean } {
  const [sum, paidIn, paidOut] = sumsOf(row, columns).map((cell) => signedSum(cell, mark));
  if (paidIn && paidOut) throw new InputError("It has both money in and money out.");
  const value = sum ?? paidIn ?? paidOut ?? "0";
  const side = compact(textOf(cellOf(row, columns, "direction")));
  if (columns.direction !== undefined && !CREDIT.test(side) && !DEBIT.test(side))
    throw new InputError(`${quoted(side)} says neither credit nor debit.`);
  return {
    amount: value.replace("-", ""),
    isCredit: value !== "0" && !paidOut && !value.startsWith("-") && !DEBIT.test(side),
  };
}

/** Undefined for none, or zero. A bank's CR is money in, where a ledger's is a credit note. */
function signedSum(cell: Cell | undefined, mark: DecimalMark | undefined): string | undefined {
  const text = textOf(cell);
  if (NO_SUM.test(text)) return undefined;
  const [, figure = text, side] = /^(.*\d) ?(CR|DR|H|S)\.?$/i.exec(text) ?? [];
  const { value, problem } = settleAmount(text, amountOf(side ? figure : cell), mark);
  if (value === undefined) throw new InputError(problem);
  if (!/[1-9]/.test(value)) return undefined;
  return side && DEBIT.test(side.toLowerCase()) ? `-${value.replace("-", "")}` : value;
}
