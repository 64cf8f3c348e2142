// Which of a list's rows are the bank's lines. Each of those is read or refused, and never left out.
import { amountOf, dateOf } from "../invoice-row";
import { isTotalLabel } from "../list/headers";
import { hasDate } from "../schedule";
import { type Cell, filledIn, type TableRow, textOf } from "../table";
import { isHeader } from "./columns";
import { compact, type Statement, type StatementField } from "./lines";

export type Columns = Statement["columns"];

export const NO_SUM = /^[-–—]*$/;
const BALANCE =
  /^(?:(?:opening|closing|beginning|ending|starting)balance|balance(?:brought|carried)forward|(?:anfangs|end|schluss)saldo|(?:alter|neuer)?kontostand|(?:ancien|nouveau)solde)\d*$/;
/** A payer may write these too, so they count only in a row with no sum. */
const LOOSE_BALANCE =
  /^(?:opening|closing|beginning|ending|starting|start|end|of|day|daily|previous|new|final|available|current|account|statement|sub|anfangs|schluss|tages|alter|neuer|begin|eind|ancien|nouveau)*(?:balance|(?:brought|carried)forward|saldo|solde|kontostand|total|summe)(?:brought|carried|forward|[bc][fd]|ini[ctz]iale?|finale?|anterior|crediteur|debiteur|as|at|of|on|a[lmu]|vom|per)*(?:\d+(?:[a-z]{3,9}\d+)?)?$/;
const DATE_START = /^\d{1,4}[-./]\d{1,2}[-./]\d/;
/** A label and its value. */
const CELLS_OF_A_NOTE = 2;

export function cellOf(row: TableRow, columns: Columns, field: StatementField): Cell | undefined {
  return row.cells[columns[field] ?? -1];
}

/** Its amount, its money in and its money out. */
export function sumsOf(row: TableRow, columns: Columns): (Cell | undefined)[] {
  return (["amount", "credit", "debit"] as const).map((field) => cellOf(row, columns, field));
}

export function hasSum(row: TableRow, columns: Columns): boolean {
  return sumsOf(row, columns).some((cell) => !NO_SUM.test(textOf(cell)));
}

export function isBalanceLabel(text: string): boolean {
  return BALANCE.test(compact(text.slice(0, 40)));
}

/** Under the header, any row but a balance, a total, the header again or a note. `texts` are the message's columns. */
export function isLine(row: TableRow, columns: Columns, texts: readonly number[]): boolean {
  const cells = row.cells.map((cell) => textOf(cell));
  const payers = columns.payer === undefined ? [] : [columns.payer];
  // A payer called Total, or a message that says "Opening balance", is no label if the other one is there too.
  function isLabelled(isLabel: (text: string) => boolean): boolean {
    const labels = cells.flatMap((text, at) => (isLabel(text) ? at : []));
    if (labels.some((at) => !payers.includes(at) && !texts.includes(at))) return true;
    const agrees = (places: readonly number[]): boolean =>
      places.some((at) => labels.includes(at)) || places.every((at) => !cells[at]);
    return labels.length > 0 && agrees(payers) && agrees(texts);
  }

  if (isLabelled(isBalanceLabel)) return false;
  if (!hasDate(row) && (isHeader(cells) || isLabelled(isTotalLabel))) return false;
  if (hasSum(row, columns)) return true;
  if (isLabelled((text) => LOOSE_BALANCE.test(compact(text.slice(0, 60))))) return false;
  return (
    [cellOf(row, columns, "date"), row.cells[0]].some(isLikeDate) ||
    filledIn(row).length > CELLS_OF_A_NOTE
  );
}

/** Whether a row that was taken for a title or a header has a date and a sum where the lines have theirs. */
export function isLikeLine(row: TableRow, columns: Columns): boolean {
  const isFigure = (cell: Cell | undefined): boolean => Object.values(amountOf(cell)).some(Boolean);
  return isLikeDate(cellOf(row, columns, "date")) && sumsOf(row, columns).some(isFigure);
}

/** Also an impossible date, and a whole row in one cell. */
function isLikeDate(cell: Cell | undefined): boolean {
  return Object.values(dateOf(cell)).some(Boolean) || DATE_START.test(textOf(cell));
}
