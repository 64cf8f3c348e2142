import { type AmountReadings, readAmount } from "./amounts";
import { DATE_ORDERS, DECIMAL_MARKS, isAmbiguous } from "./convention";
import { currenciesOf } from "./currencies";
import { type DateReadings, isoOfSerial, readDate } from "./dates";
import {
  type DateOrder,
  type DecimalMark,
  FIELD_NAMES,
  INVOICE_FIELDS,
  type InvoiceField,
  type InvoiceRow,
} from "./fields";
import { CREDIT_NOTE } from "./refusals";
import { type Cell, quoted, textOf, tidy, UNCALCULATED } from "./table";

/** One invoice as written, with every way in which its dates and amount can be read. */
export interface Draft {
  row: number;
  text: InvoiceRow["text"];
  corrected: Partial<InvoiceRow["text"]>;
  issueDate: DateReadings;
  dueDate: DateReadings;
  amount: AmountReadings;
  /** Why the row is refused whatever its values. */
  refusal?: string;
  /** The invoice that a credit note names. */
  credits?: string;
}

export interface Conventions {
  dateOrder?: DateOrder;
  /** Whether some dates have the day first and others the month. */
  mixedDates?: boolean;
  decimalMark?: DecimalMark;
  /** As the amount's header or a title names it. */
  currency?: string;
  /** As the user names it, for a row that names none or only an ambiguous sign. */
  spareCurrency?: string;
  /** Whether the file names a dollar or peso that `$` could mean, besides the US dollar. */
  otherDollars?: boolean;
}

export const REQUIRED_FIELDS = ["number", "issueDate", "currency", "debtor", "amount"] as const;
const EXPONENT = /^\d(?:[.,]\d+)?E\+?\d+$/i;
/** A negative row alone may be a payment. With a number like these it is a credit note. */
const CREDIT_SERIES = /^(?:cn|crn|gs|av|nc)(?!\p{L})/iu;
const PLACEHOLDER = /^(?:[-–—]+|#?n\/a|null|\\N)$/i;

export function draftOf(
  row: number,
  cellOf: (field: InvoiceField) => Cell | undefined,
  corrected: Draft["corrected"] = {},
): Draft {
  const text = Object.fromEntries(
    INVOICE_FIELDS.map((field) => [field, corrected[field] ?? textOf(cellOf(field))]),
  ) as Draft["text"];
  return {
    row,
    text,
    corrected,
    issueDate: dateOf(corrected.issueDate ?? cellOf("issueDate")),
    dueDate: dateOf(corrected.dueDate ?? cellOf("dueDate")),
    amount: amountOf(corrected.amount ?? cellOf("amount")),
  };
}

export function dateOf(cell: Cell | undefined): DateReadings {
  const day = typeof cell === "object" && cell.from1904 && isoOfSerial(Number(cell.number), true);
  return readDate(day || tidy(textOf(cell)));
}

/** A cell that is a number already has one reading, and shows nothing of the text's decimal mark. */
export function amountOf(cell: Cell | undefined = ""): AmountReadings {
  if (typeof cell === "string") return readAmount(cell);
  if (typeof cell === "number") return amountOf({ number: textOf(cell) });
  const value = /^[+-]?[\d.]+$/.test(cell.number)
    ? readAmount(cell.number.replace(/\.$/, ""))["."]
    : undefined;
  const sign = cell.currency && currenciesOf(cell.currency).length > 0 ? cell.currency : undefined;
  return { ".": value, ",": value, sign };
}

/** A value, or why there is none; a refused amount has both. */
type Outcome = { value?: string; problem?: string };

export function settleRow(draft: Draft, conventions: Conventions): InvoiceRow {
  const invoice = {} as InvoiceRow["invoice"];
  const problems: InvoiceRow["problems"] = draft.refusal ? [{ message: draft.refusal }] : [];
  for (const field of INVOICE_FIELDS) {
    const { value, problem } = settleField(field, draft, conventions);
    invoice[field] = value ?? null;
    if (problem) problems.push({ field, message: problem });
    else if (!value && REQUIRED_FIELDS.some((required) => required === field)) {
      problems.push({ field, message: `The ${FIELD_NAMES[field]} is missing.`, missing: true });
    }
  }
  const { issueDate, dueDate } = invoice;
  if (issueDate && dueDate && dueDate < issueDate) {
    problems.push({
      field: "dueDate",
      message: `The due date, ${dueDate}, is before the issue date, ${issueDate}.`,
    });
  }
  const isCredit =
    draft.refusal === CREDIT_NOTE ||
    (invoice.amount?.startsWith("-") && CREDIT_SERIES.test(invoice.number ?? ""));
  const amount = isCredit ? invoice.amount?.replace(/^-/, "") : undefined;
  const credit = amount ? { creditNote: { amount, invoiceNumber: draft.credits ?? null } } : {};
  return { row: draft.row, text: draft.text, invoice, problems, ...credit };
}

function settleField(field: InvoiceField, draft: Draft, conventions: Conventions): Outcome {
  const text = tidy(draft.text[field]).replace(PLACEHOLDER, "");
  if (text === UNCALCULATED) {
    return {
      problem: `The ${FIELD_NAMES[field]} is a formula with no saved result. Open the file in a spreadsheet program and save it again.`,
    };
  }
  if (field === "currency") return settleCurrency(text, draft.amount.sign, conventions);
  if (text === "") return {};
  if (field === "amount") return settleAmount(text, draft.amount, conventions.decimalMark);
  if (field === "issueDate" || field === "dueDate")
    return settleDate(field, text, draft[field], conventions);
  if (
    /^#(?:REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|BEZUG!|WERT!|NV|DIV\/0!|#+)$|\ufffd/.test(text) ||
    (field === "number" && text.includes("+") && EXPONENT.test(text))
  ) {
    return {
      problem: `The ${FIELD_NAMES[field]} ${quoted(text)} was damaged when the file was saved. Enter it in full.`,
    };
  }
  return { value: text };
}

function settleDate(
  field: InvoiceField,
  text: string,
  readings: DateReadings,
  { dateOrder, mixedDates }: Conventions,
): Outcome {
  const subject = `The ${FIELD_NAMES[field]} ${quoted(text)}`;
  const { dmy, mdy } = readings;
  if (!dmy && !mdy) return { problem: `${subject} is not a date. Write it like 2027-03-15.` };
  if (dateOrder && readings[dateOrder]) return { value: readings[dateOrder] };
  if (dateOrder && mixedDates) {
    return {
      problem: `${subject} is not a date with the ${dateOrder === "dmy" ? "day" : "month"} first. Write it like 2027-03-15.`,
    };
  }
  if (!isAmbiguous(readings, DATE_ORDERS)) return { value: dmy ?? mdy };
  return {
    problem: `${subject} is ambiguous: ${dmy} with the day first, or ${mdy} with the month first.`,
  };
}

export function settleAmount(text: string, readings: AmountReadings, mark?: DecimalMark): Outcome {
  const subject = `The amount ${quoted(text)}`;
  if (!mark && isAmbiguous(readings, DECIMAL_MARKS)) {
    return {
      problem: `${subject} is ambiguous: ${readings["."]} with a decimal point, or ${readings[","]} with a decimal comma.`,
    };
  }
  const value = readings[mark ?? "."] ?? readings["."] ?? readings[","];
  if (EXPONENT.test(text))
    return { problem: `${subject} has an exponent, and may have lost digits. Write it in full.` };
  if (!value) return { problem: `${subject} is not a number. Write it like 1250.50.` };
  if (!/[1-9]/.test(value)) return { value, problem: "The amount is zero, so nothing is due." };
  if (value.startsWith("-"))
    return { value, problem: `${subject} is negative, as on a credit note, so nothing is due.` };
  return { value };
}

function settleCurrency(
  text: string,
  sign: string | undefined,
  { currency: inHeader, spareCurrency, otherDollars }: Conventions,
): Outcome {
  const mark = text || sign || inHeader || spareCurrency;
  if (!mark) return {};
  let codes = currenciesOf(mark);
  if (codes.length === 0)
    return { problem: `The currency ${quoted(mark)} is not known. Write its code, like EUR.` };
  for (const other of [sign, inHeader]) {
    if (!other) continue;
    codes = codes.filter((code) => currenciesOf(other).includes(code));
    if (codes.length === 0)
      return { problem: `The currency is ${mark}, but the amount is in ${other}.` };
  }
  if (spareCurrency && codes.includes(spareCurrency)) return { value: spareCurrency };
  // A dollar sign that nothing qualifies is the US dollar, as in the app's amount fields.
  if (codes.length === 1 || (codes[0] === "USD" && !otherDollars)) return { value: codes[0] };
  return {
    problem: `The currency ${quoted(mark)} is ambiguous: ${codes.join(" or ")}. Write its code.`,
  };
}
