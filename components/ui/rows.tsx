import clsx from "clsx";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray } from "react-hook-form";
import { Button } from "./button";

interface RowsProps {
  name: string;
  /** What one row is: "holder". */
  noun: string;
  blank: object;
  least?: number;
  most?: number;
  /** The grid of one row's fields. */
  columns?: string;
  /** Another way to add rows, beside the button. */
  adder?: (append: (rows: object[]) => void, count: number) => ReactNode;
  children: (path: string, index: number, count: number) => ReactNode;
}

/** A list of rows in a form, which the user adds to and takes from. */
export function Rows({
  name,
  noun,
  blank,
  least = 0,
  most = Infinity,
  columns,
  adder,
  children,
}: RowsProps): ReactNode {
  const { fields, append, remove } = useFieldArray<Record<string, object[]>>({ name });
  return (
    <div className="flex min-w-0 flex-col gap-3 sm:col-span-full">
      {fields.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`${noun} ${index + 1}`}
          className="flex items-start gap-1.5 border-l-2 pl-3"
        >
          <div className={clsx("grid min-w-0 grow items-start gap-3", columns)}>
            {children(`${name}.${index}`, index, fields.length)}
          </div>
          {fields.length > least && (
            <button
              type="button"
              aria-label={`Remove ${noun} ${index + 1}`}
              onClick={() => remove(index)}
              className="mt-7 rounded-md p-2 text-muted hover:bg-wash"
            >
              <Trash2 size={16} aria-hidden />
            </button>
          )}
        </div>
      ))}
      {fields.length < most && (
        <Button size="small" className="self-start" onClick={() => append(blank)}>
          <Plus size={14} aria-hidden />
          Add a {noun}
        </Button>
      )}
      {adder?.((rows) => append(rows, { shouldFocus: false }), fields.length)}
    </div>
  );
}
