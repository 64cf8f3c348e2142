import { amountOf } from "./invoice-row";
import type { Layout } from "./layout";
import { fold, quoted, type TableRow, textOf } from "./table";

export const CREDIT_NOTE = "This is a credit note, not an invoice: the debtor owes nothing on it.";

/** The codes are Sage's SC, SAP's DG, Xero's ACCRECCREDIT and UNTDID's 381. */
const CREDIT_TYPE =
  /^(?:credit|cn|crn|cm|sc|dg|gs|381|accreccredit)$|credit[ _-]?(?:not[ae]|memo)|sales credit|gutschrift|storno|rechnungskorrektur|avoir|abono|not[ae] d[ei] credit/;
/** The codes are Sage's SR and SA, and SAP's DZ. */
const OTHER_TYPE =
  /^(?:sr|sa|dz|deposit|(?:sales |customer )?(?:(?:over|pre)?payment|receipt|order)|refund|journal(?: entry)?|estimate|quote|pro[ -]?forma(?: invoice)?|zahlung|zahlungseingang|angebot|lieferschein|auftragsbestatigung|paiement|reglement|devis|pago|cobro|presupuesto)$/;
const CLOSED =
  /^(?:paid|paid in full|settled|void|voided|cancell?ed|deleted|draft|written off|bezahlt|ausgeglichen|storniert|entwurf|payee?|reglee?|annulee?|brouillon|pagad[ao]|cobrad[ao]|anulad[ao]|borrador)$/;
const PART_PAID = /\bpart(?:ial|ly|iel|[ -]paid)|^teil|parcial/;
const CREDIT_SIDE = /^(?:h|haben|c|cr|credit)$/;

/** Why a row is no invoice to be paid, by what its other columns say. */
export function refusalOf({ cells }: TableRow, { match }: Layout): string | undefined {
  const find = (topic: "type" | "status" | "side", words: RegExp): string | undefined =>
    match.candidates[topic]
      ?.map(({ column }) => textOf(cells[column]))
      .find((text) => words.test(fold(text)));
  if (find("type", CREDIT_TYPE)) return CREDIT_NOTE;
  const type = find("type", OTHER_TYPE);
  if (type) return `This is not an invoice: its type is ${quoted(type)}.`;
  if (find("side", CREDIT_SIDE))
    return "This is booked as a credit, like a credit note or a payment, so nothing is due.";
  const status = find("status", CLOSED);
  return status && `This invoice's status is ${quoted(status)}, so nothing is due.`;
}

/** Why a row's amount may not be what is due. Entering the amount lifts it. */
export function doubtOf({ cells, width = 0 }: TableRow, layout: Layout): string | undefined {
  const { table, header, columns, match } = layout;
  const at = columns.amount ?? -1;
  if (table.name === undefined && header) {
    // In delimited text, 1,250.50 without quotes is two cells, and would be read as 1.
    const split =
      width > (header.width ?? 0) &&
      /^\D*\d+,\d{2,3}\b/.test(`${textOf(cells[at])},${textOf(cells[at + 1])}`);
    if (split || cells.length > header.cells.length)
      return "This row has more cells than the header, so a separator may have split a value. Enter its amount again.";
  }
  if (layout.amountIsOpen) return undefined;
  const { paid = [], status = [] } = match.candidates;
  const partPaid =
    paid.some(({ column }) => {
      const readings = amountOf(cells[column]);
      return /[1-9]/.test(readings["."] ?? readings[","] ?? "");
    }) || status.some(({ column }) => PART_PAID.test(fold(textOf(cells[column]))));
  return partPaid
    ? "A payment is recorded on this invoice, and no column says what is left. Enter the amount that is still due."
    : undefined;
}
