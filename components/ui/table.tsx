import clsx from "clsx";
import type { Key, ReactNode } from "react";
import { Button } from "./button";
import { Prose } from "./prose";

export interface Column<Row> {
  name: string;
  cell: (row: Row) => ReactNode;
  /** Figures and actions go to the right. */
  right?: boolean;
  /** For a column of controls, whose name only a screen reader needs. */
  unnamed?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => Key;
}

/** On a narrow screen each row becomes a small card, with the columns' names beside its values. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): ReactNode {
  return (
    <div className="panel">
      <table aria-label={label} className="w-full text-sm max-md:block">
        <thead className="border-b max-md:sr-only">
          <tr>
            {columns.map(({ name, right, unnamed }) => (
              <th
                key={name}
                scope="col"
                className={clsx(
                  "px-3 py-2 font-normal wrap-normal text-muted first:pl-4 last:pr-4",
                  right ? "text-right" : "text-left",
                )}
              >
                <span className={clsx(unnamed && "sr-only")}>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-md:block">
          {rows.map((row) => (
            <tr key={rowKey(row)} className="max-md:block max-md:px-4 max-md:py-2.5">
              {columns.map(({ name, cell, right, unnamed }, index) => (
                <td
                  key={name}
                  data-name={index === 0 || unnamed ? undefined : name}
                  className={clsx(
                    "max-md:flex max-md:items-baseline max-md:justify-between max-md:gap-4 max-md:py-1 max-md:wrap-anywhere max-md:empty:hidden md:px-3 md:py-2.5 md:first:pl-4 md:last:pr-4",
                    "max-md:data-name:text-right max-md:data-name:before:shrink-0 max-md:data-name:before:text-muted max-md:data-name:before:content-[attr(data-name)/'']",
                    right && "md:text-right",
                  )}
                >
                  <Prose>{cell(row)}</Prose>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** `page` counts from 0. */
export function Pager({
  page,
  size,
  total,
  onPage,
  noun,
}: {
  page: number;
  size: number;
  total: number;
  onPage: (page: number) => void;
  /** What is counted, if it is not the rows. */
  noun?: string;
}): ReactNode {
  const last = Math.max(0, Math.ceil(total / size) - 1);
  if (last === 0 && page === 0) return null;
  return (
    <div className="mt-4 flex items-center justify-end gap-2 text-sm">
      <span className="mr-2 text-muted">
        {page > last
          ? `Past the last of ${total}`
          : `${page * size + 1} to ${Math.min(total, (page + 1) * size)} of ${total}`}
        {noun && ` ${noun}`}
      </span>
      <Button size="small" disabled={page === 0} onClick={() => onPage(Math.min(page - 1, last))}>
        Previous
      </Button>
      <Button size="small" disabled={page >= last} onClick={() => onPage(page + 1)}>
        Next
      </Button>
    </div>
  );
}
