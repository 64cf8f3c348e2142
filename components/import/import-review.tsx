import { type ReactNode, useCallback, useMemo } from "react";
import { FinancingFields } from "@/components/instruments/invoice/financing-fields";
import { GraceAndFeeFields } from "@/components/issue/common-fields";
import type { IssueFormProps } from "@/components/issue/form-props";
import { IssuanceFields } from "@/components/issue/issuance-fields";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import { Fieldset, Form, useDraft } from "@/components/ui/form";
import { allPages, fetchListings } from "@/lib/index/client";
import { importInvoices } from "@/lib/instruments/invoice/import";
import type { InvoiceField } from "@/lib/files/fields";
import { checkGraceAndFee, commonDraft } from "@/lib/forms/common";
import {
  type ImportDraft,
  rowChecker,
  type SourceRow,
} from "@/lib/instruments/invoice/import-form";
import { nameSome } from "@/lib/instruments/invoice/import-facts";
import type { Sale } from "@/lib/instruments/invoice/import-sale";
import {
  checkSale,
  financingProblems,
  sharedTermsDraft,
} from "@/lib/instruments/invoice/import-terms";
import type { ImportedFile, Imports } from "@/lib/hooks/imports";
import { useSliced } from "@/lib/hooks/sliced";
import { parseDate } from "@/lib/input/date";
import { Problems } from "@/lib/input/problems";
import { CreditNotes } from "./credit-notes";
import { FIELD_NAMES } from "./field-names";
import { FileQuestions } from "./file-questions";
import { ImportTable, placeOf } from "./import-table";
import { warningsOf } from "./import-warnings";
import { SaleFields } from "./sale-fields";

const readOffered: Sale["readOffered"] = (seller, book, today) =>
  allPages((page) => fetchListings({ seller, book }, today, page));

function rowsOf({ hash, name, isDocument, answers, sheet }: ImportedFile): SourceRow[] {
  const skipped = new Set(answers.skipped);
  return sheet.rows.map((row) => ({
    ...row,
    file: hash,
    fileName: name,
    isDocument,
    skipped: skipped.has(row.row),
  }));
}

/** Invoices `forPool` are Bearer, and are not offered for sale. */
export function ImportReview({
  imports,
  context,
  issuer,
  forPool,
}: IssueFormProps & { imports: Imports; forPool?: boolean }): ReactNode {
  const start = useTransaction();
  const [draft, form] = useDraft<ImportDraft>(() => ({
    ...commonDraft(context),
    ...sharedTermsDraft(context.today),
    ...(forPool && { powers: "bearer" }),
    currency: "",
    issueDate: "",
    dueDate: "",
  }));
  const problems = new Problems();
  checkGraceAndFee(draft, problems);

  const { currencies, today } = context;
  for (const [field, message] of Object.entries(financingProblems(draft, today)))
    problems.add(field, message);
  const sale = checkSale(draft, today, problems);
  const issuerName = issuer?.name ?? "Your organisation";
  const read = useMemo(() => imports.files.flatMap(rowsOf), [imports.files]);
  const { results: rows, working } = useSliced(
    useMemo(() => read.filter(({ creditNote }) => !creditNote), [read]),
    useCallback(
      () => rowChecker(draft, { currencies, today }, issuerName),
      [draft, currencies, today, issuerName],
    ),
  );
  const onlyNotes = read.length > 0 && read.every(({ creditNote }) => creditNote);
  const busy = imports.reading || working;
  const ready = rows.flatMap(({ value, isDocument, file }) =>
    value ? [{ ...value, fileHash: isDocument ? file : undefined }] : [],
  );
  const troubled = rows.filter((row) => !row.value && !row.skipped);
  const lacks = (field: InvoiceField): boolean =>
    rows.some((row) => !row.skipped && row.invoice[field] === null && row.text[field] === "");

  for (const field of ["issueDate", "dueDate"] as const)
    if (draft[field] && lacks(field)) problems.read(field, () => parseDate(draft[field]));

  function review(): void {
    const leftOut =
      troubled.length > 0
        ? [
            `${troubled.length} of the rows have problems, and are left out: ${nameSome(troubled.map((row) => row.invoice.number ?? placeOf(row)))}. You can correct them and import again.`,
          ]
        : [];
    // A correction that is still being read must not be missed.
    if (issuer && !busy)
      start(
        importInvoices(issuer, draft.powers, ready, {
          warnings: [...warningsOf(rows.filter((row) => row.value)), ...leftOut],
          sale: sale && { ...sale, readOffered },
        }),
      );
  }

  return (
    <div className="flex flex-col gap-5">
      {imports.files.map((file) => (
        <FileQuestions
          key={file.hash}
          name={file.name}
          fields={FIELD_NAMES}
          reading={file.sheet}
          problems={file.sheet.problems}
          answers={file.answers}
          answer={(change) => imports.answer(file.hash, change)}
        />
      ))}
      <CreditNotes rows={read.filter(({ creditNote }) => creditNote)} issuer={issuer?.address} />
      {onlyNotes ? (
        <Button className="self-start" onClick={imports.clear}>
          Discard the files
        </Button>
      ) : (
        <>
          <Form form={form} problems={problems.byField} onSubmit={review} className="gap-5">
            <Fieldset
              legend="For all of them"
              hint="The chain is public: anyone can read these invoices' numbers, names and amounts. One with no seller gets your name."
            >
              {lacks("currency") && (
                <SelectField
                  name="currency"
                  label="Currency, where there is none"
                  options={[
                    ["", "Choose one"],
                    ...currencies.map(({ address, symbol }) => [address, symbol] as const),
                  ]}
                />
              )}
              {lacks("issueDate") && (
                <TextField name="issueDate" label="Invoice date, where there is none" type="date" />
              )}
              {lacks("dueDate") && (
                <TextField name="dueDate" label="Due date, where there is none" type="date" />
              )}
              <GraceAndFeeFields />
              <FinancingFields many />
              {!forPool && <SaleFields draft={draft} />}
            </Fieldset>
            {!forPool && <IssuanceFields withoutFile />}
            <div className="flex flex-wrap items-center gap-3">
              <Button type="submit" look="primary" disabled={!issuer || ready.length === 0 || busy}>
                Review and issue {ready.length}
              </Button>
              <Button onClick={imports.clear}>Discard the files</Button>
              <p role="status" className="text-sm text-muted">
                {busy ? "Checking…" : `${ready.length} ready, ${troubled.length} with problems.`}
                {!issuer && " To issue them, first take the step at the top of the page."}
              </p>
            </div>
          </Form>
          <ImportTable rows={rows} answer={imports.answer} />
        </>
      )}
    </div>
  );
}
