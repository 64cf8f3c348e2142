import { type ReactNode, useId, useState } from "react";
import { Section } from "@/components/ui/layout";
import { type Column, Pager, Table } from "@/components/ui/table";
import { INVOICE_FIELDS, type InvoiceField } from "@/lib/files/fields";
import { formatDay } from "@/lib/finance/day";
import { formatMoney } from "@/lib/finance/money";
import type { CheckedRow } from "@/lib/instruments/invoice/import-form";
import type { Imports } from "@/lib/hooks/imports";
import { FIELD_NAMES } from "./field-names";
import { ImportWarnings } from "./import-warnings";

const PAGE = 20;
const WIDTHS: Partial<Record<InvoiceField, string>> = {
  issueDate: "lg:min-w-25",
  dueDate: "lg:min-w-25",
  seller: "lg:min-w-36",
  debtor: "lg:min-w-36",
  amount: "lg:min-w-28",
};

export function ImportTable({
  rows,
  answer,
}: {
  rows: readonly CheckedRow[];
  answer: Imports["answer"];
}): ReactNode {
  const [wanted, setPage] = useState(0);
  const [onlyProblems, setOnlyProblems] = useState(false);
  const shown = onlyProblems ? rows.filter(({ value }) => !value) : rows;
  const page = Math.min(wanted, Math.max(0, Math.ceil(shown.length / PAGE) - 1));

  const columns: Column<CheckedRow>[] = [
    { name: "Include", cell: (row) => <Include row={row} answer={answer} /> },
    ...INVOICE_FIELDS.map((field) => ({
      name: FIELD_NAMES[field],
      cell: (row: CheckedRow) => <Cell row={row} field={field} answer={answer} />,
    })),
  ];
  const filter = (
    <label className="flex items-center gap-2 text-sm">
      <input
        type="checkbox"
        checked={onlyProblems}
        onChange={({ target }) => setOnlyProblems(target.checked)}
        className="size-4 accent-ink"
      />
      Only rows that will not be issued
    </label>
  );
  return (
    <Section
      title="Rows"
      aside={filter}
      className="md:[&_td]:px-1 md:[&_td]:align-top md:[&_th]:px-1"
    >
      <ImportWarnings rows={rows} />
      <Table
        label="Imported invoices"
        columns={columns}
        rows={shown.slice(page * PAGE, (page + 1) * PAGE)}
        rowKey={({ file, row }) => `${file}/${row}`}
      />
      <Pager page={page} size={PAGE} total={shown.length} onPage={setPage} />
    </Section>
  );
}

export function placeOf({ isDocument, fileName, row }: CheckedRow): string {
  if (!isDocument) return `row ${row}`;
  return row > 1 ? `invoice ${row} of ${fileName}` : fileName;
}

function Include({ row, answer }: { row: CheckedRow; answer: Imports["answer"] }): ReactNode {
  const toggle = (skipped: readonly number[] = []): number[] =>
    row.skipped ? skipped.filter((other) => other !== row.row) : [...skipped, row.row];
  return (
    <div className="md:w-28">
      <label title={row.fileName} className="flex min-h-8 items-center gap-2">
        <input
          type="checkbox"
          checked={!row.skipped}
          onChange={() =>
            answer(row.file, (known) => ({ ...known, skipped: toggle(known.skipped) }))
          }
          className="size-4 shrink-0 accent-ink"
        />
        <span className="truncate">{placeOf(row)}</span>
      </label>
      {row.problems
        .filter(({ field }) => !field)
        .map(({ message }) => (
          <p key={message} className="text-xs text-bad">
            {message}
          </p>
        ))}
    </div>
  );
}

/** The cell as written, to correct; and beneath it its problem, or how it was read. */
function Cell({
  row,
  field,
  answer,
}: {
  row: CheckedRow;
  field: InvoiceField;
  answer: Imports["answer"];
}): ReactNode {
  const id = useId();
  const text = row.text[field];
  const problem = row.problems
    .filter((found) => found.field === field)
    .map(({ message }) => message)
    .join(" ");
  function correct(typed: string): void {
    if (typed !== text)
      answer(row.file, (known) => ({
        ...known,
        cells: { ...known.cells, [row.row]: { ...known.cells?.[row.row], [field]: typed } },
      }));
  }
  return (
    <div className={`min-w-0 max-md:w-3/5 ${WIDTHS[field] ?? ""}`}>
      <input
        key={text}
        aria-label={`${FIELD_NAMES[field]}, ${placeOf(row)}`}
        aria-invalid={problem !== ""}
        aria-describedby={id}
        defaultValue={text}
        disabled={row.skipped}
        spellCheck={false}
        onBlur={({ target }) => correct(target.value)}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && correct(currentTarget.value)}
        className="h-8 w-full rounded border border-rule bg-card px-1.5 disabled:opacity-50 aria-invalid:border-bad"
      />
      <p
        id={id}
        className={`w-0 min-w-full px-1.5 text-xs wrap-anywhere ${problem ? "text-bad" : "text-muted"}`}
      >
        {problem || readingOf(row, field)}
      </p>
    </div>
  );
}

function readingOf({ value }: CheckedRow, field: InvoiceField): string | undefined {
  if (!value) return undefined;
  if (field === "issueDate" || field === "dueDate") return formatDay(value.terms[field]);
  return field === "amount" ? formatMoney(value.terms.amount, value.currency) : undefined;
}
