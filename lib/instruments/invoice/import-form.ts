import type { Hex } from "viem";
import type { NewInvoice } from "./issue";
import type { InvoiceField, InvoiceRow } from "../../files/fields";
import { decimalText } from "../../input/amount";
import type { CommonDraft, FormContext } from "../../forms/common";
import { checkInvoice, invoiceDraft } from "./form";
import { financingProblems, type SharedTermsDraft } from "./import-terms";

/** What applies to every imported invoice. The currency and the dates are for rows that have none. */
export interface ImportDraft extends CommonDraft, SharedTermsDraft {
  issueDate: string;
  dueDate: string;
}

export interface SourceRow extends InvoiceRow {
  /** The file's SHA-256. */
  file: Hex;
  fileName: string;
  /** Whether the file is this one invoice, and so becomes its document. */
  isDocument: boolean;
  skipped: boolean;
}

export interface CheckedRow extends SourceRow {
  /** Undefined if it has problems, or is left out. */
  value: NewInvoice | undefined;
}

const FIELD_OF: Record<string, InvoiceField | undefined> = {
  number: "number",
  seller: "seller",
  debtorName: "debtor",
  amount: "amount",
  issueDate: "issueDate",
  dueDate: "dueDate",
  advance: "amount",
  feeFrom: "issueDate",
};

/** Takes an import's rows in order, and adds to each what the invoice form itself would refuse. */
export function rowChecker(
  draft: ImportDraft,
  context: FormContext,
  issuerName: string,
): (row: SourceRow) => CheckedRow {
  const { financing, advance, feeRate, feePeriod, feeYear, feeFrom, recourseDays, lateRate } =
    draft;
  const shared = {
    financing,
    advance,
    feeRate,
    feePeriod,
    feeYear,
    feeFrom,
    recourseDays,
    lateRate,
  };
  // A problem of the terms themselves is shown once, in their own field.
  const isSound = Object.keys(financingProblems(draft, context.today)).length === 0;
  const blank = {
    ...invoiceDraft(context),
    ...(isSound && shared),
    graceDays: draft.graceDays,
    resaleFee: draft.resaleFee,
  };
  const firstFiles = new Map<string, SourceRow>();
  return (row) => {
    // The form's own fields stand in for a currency or a date that a row lacks.
    const canBeGiven = row.problems.every(
      ({ field, missing }) => missing && (field === "currency" || field === "issueDate"),
    );
    if (row.skipped || !canBeGiven) return { ...row, value: undefined };
    const { number, seller, debtor, amount, currency: code, issueDate, dueDate } = row.invoice;
    const currency = context.currencies.find(({ address, symbol }) =>
      code === null ? address === draft.currency : symbol === code,
    );
    const dates = { issueDate: issueDate ?? draft.issueDate, dueDate: dueDate ?? draft.dueDate };
    const first = firstFiles.get((number ?? "").toUpperCase()) ?? row;
    firstFiles.set((number ?? "").toUpperCase(), first);

    const asked: [missing: boolean, field: InvoiceField, message: string][] = [
      [
        !currency && code !== null,
        "currency",
        `This invoice is in ${code}, and only ${context.currencies.map(({ symbol }) => symbol).join(" or ")} can be settled here. Nothing is converted.`,
      ],
      [!currency && code === null, "currency", "It names no currency. Enter one, here or above."],
      [!dates.dueDate, "dueDate", "It has no due date. Enter one, here or above."],
      [!dates.issueDate, "issueDate", "It has no invoice date. Enter one, here or above."],
      [first !== row, "number", `${first.fileName} has an invoice with this number too.`],
    ];
    const problems = asked
      .filter(([missing]) => missing)
      .map(([, field, message]) => ({ field, message }));
    if (!currency || problems.length > 0) return { ...row, problems, value: undefined };

    const fields = {
      ...dates,
      number: number ?? "",
      seller: seller ?? "",
      debtorName: debtor ?? "",
      amount: decimalText(amount ?? ""),
      currency: currency.address,
    };
    const checked = checkInvoice({ ...blank, ...fields }, context, issuerName);
    return {
      ...row,
      problems: Object.entries(checked.problems).map(([name, message]) => ({
        field: FIELD_OF[name],
        message,
      })),
      value: checked.valid ? checked.value : undefined,
    };
  };
}
