import type { ReactNode } from "react";
import { CONTROL, OptionList, type Options } from "@/components/ui/control";
import { Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { type Answers, INVOICE_FIELDS, type InvoiceSheet } from "@/lib/files/fields";
import type { ImportedFile } from "@/lib/hooks/imports";
import { FIELD_NAMES } from "./field-names";

const QUESTIONS: Record<InvoiceSheet["questions"][number], { label: string; options: Options }> = {
  dateOrder: {
    label: "Which comes first in its dates?",
    options: [
      ["dmy", "The day: 03/04 is 3 April"],
      ["mdy", "The month: 03/04 is 4 March"],
    ],
  },
  decimalMark: {
    label: "Which is its decimal mark?",
    options: [
      [".", "A point: 1,234 is a thousand and more"],
      [",", "A comma: 1.234 is a thousand and more"],
    ],
  },
};

/** A list's columns, and whatever a file leaves ambiguous. */
export function FileQuestions({
  file: { name, sheet, answers },
  answer,
}: {
  file: ImportedFile;
  answer: (change: (answers: Answers) => Answers) => void;
}): ReactNode {
  if (sheet.headers.length === 0 && sheet.problems.length === 0 && sheet.questions.length === 0)
    return null;
  const columns: Options = [
    ["", "No column"],
    ...sheet.headers.map((header, index) => [`${index}`, header || `Column ${index + 1}`] as const),
  ];
  return (
    <Section title={name} className="panel p-4 wrap-anywhere sm:p-5">
      {sheet.problems.map((problem) => (
        <Notice key={problem} tone="warn">
          {problem}
        </Notice>
      ))}
      <div className="grid gap-3 empty:hidden sm:grid-cols-2">
        {sheet.questions.map((question) => (
          <Choice
            key={question}
            label={QUESTIONS[question].label}
            value={answers[question] ?? ""}
            options={[["", "Choose one"], ...QUESTIONS[question].options]}
            onChange={(value) => answer((known) => ({ ...known, [question]: value || undefined }))}
          />
        ))}
      </div>
      {sheet.headers.length > 0 && (
        <div className="grid grid-cols-2 gap-3 md:grid-cols-4 lg:grid-cols-7">
          {INVOICE_FIELDS.map((field) => (
            <Choice
              key={field}
              label={`${FIELD_NAMES[field]} column`}
              value={`${sheet.columns[field] ?? ""}`}
              options={columns}
              onChange={(value) =>
                answer((known) => ({
                  ...known,
                  columns: { ...known.columns, [field]: value ? Number(value) : null },
                }))
              }
            />
          ))}
        </div>
      )}
    </Section>
  );
}

function Choice({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: string;
  options: Options;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <label className="flex min-w-0 flex-col justify-end gap-1 text-sm">
      <span className="font-medium">{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        className={CONTROL}
      >
        <OptionList options={options} />
      </select>
    </label>
  );
}
