/** What a spreadsheet would run as a formula, even after spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/**
 * CSV that Excel opens correctly: UTF-8 with a byte-order mark, CRLF, and every cell quoted. A cell
 * that could be taken for a formula gets a leading apostrophe, so give no negative numbers.
 */
export function toCsv(rows: readonly (readonly string[])[]): string {
  const cell = (text: string): string =>
    `"${FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
