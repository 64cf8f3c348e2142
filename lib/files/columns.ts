import { readAmount } from "./amounts";
import { readDate } from "./dates";
import { type Answers, FIELD_NAMES, INVOICE_FIELDS, type InvoiceSheet } from "./fields";
import { type Candidate, headerKey, type HeaderMatch } from "./headers";
import { amountOf } from "./invoice-row";
import { quoted, type TableRow, textOf } from "./table";

export interface Columns {
  columns: InvoiceSheet["columns"];
  /** Whether the amount's header says that it is what is left to pay. */
  amountIsOpen: boolean;
  problems: string[];
}

/** The tiers of the amount's wordings: 0 and 1 name what is still due, and 2 is "Balance". */
const BALANCE_TIER = 2;
const SAMPLED_CELLS = 200;

export const isDate = (text: string): boolean => Object.values(readDate(text)).some(Boolean);
export const isAmount = (text: string): boolean => Object.values(readAmount(text)).some(Boolean);

/** Each field's column: the user's choice, or else the best header that has no equal. */
export function chooseColumns(
  headers: string[],
  match: HeaderMatch,
  body: TableRow[],
  mapping: NonNullable<Answers["columns"]>,
): Columns {
  const candidates = byContent(headers, match, body);
  const named = ({ column }: Candidate): string =>
    `${column + 1} (${quoted(headers[column] ?? "")})`;
  const columns: Columns["columns"] = {};
  const problems: string[] = [];
  const taken = new Set(Object.values(mapping));
  for (const field of INVOICE_FIELDS) {
    const mapped = mapping[field];
    if (typeof mapped === "number") columns[field] = mapped;
    if (mapped !== undefined) continue;
    const free = (candidates[field] ?? []).filter(({ column }) => !taken.has(column));
    const used = free.filter(({ column }) => body.some(({ cells }) => cells[column]));
    const [first, ...others] = used.length > 0 ? used : free;
    if (!first) continue;
    const rival = others.find(({ column, tier }) =>
      tier === first.tier
        ? body.some(({ cells }) => textOf(cells[column]) !== textOf(cells[first.column]))
        : field === "amount" && first.tier === BALANCE_TIER && runsUp(body, first.column, column),
    );
    if (!rival) columns[field] = first.column;
    else {
      problems.push(
        `The ${FIELD_NAMES[field]} is ambiguous: it may be column ${named(first)} or ${named(rival)}. Choose one, or rename the other.`,
      );
    }
  }
  const amountIsOpen = (candidates.amount ?? []).some(
    ({ column, tier }) => column === columns.amount && tier <= BALANCE_TIER,
  );
  return { columns, amountIsOpen, problems };
}

/** Settles by their cells the headers that have two uses. */
function byContent(
  headers: string[],
  { candidates }: HeaderMatch,
  body: TableRow[],
): HeaderMatch["candidates"] {
  // Headings, rules and totals have few cells.
  const sample = body.filter(({ cells }) => cells.filter(Boolean).length > 2);
  const mostly = ({ column }: Candidate, test: (text: string) => boolean): boolean => {
    const texts = sample
      .map(({ cells }) => textOf(cells[column]))
      .filter((text) => /[\p{L}\d]/u.test(text))
      .slice(0, SAMPLED_CELLS);
    return texts.filter(test).length > texts.length / 2;
  };
  // "Customer" may hold an account number, with the name in another column.
  const names = (all: Candidate[] = []): Candidate[] => {
    const worded = all.filter((one) => mostly(one, (text) => !/^[A-Z]{0,4}-?\d{3,}$/.test(text)));
    return worded.length > 0 ? worded : all;
  };
  // "Due" may hold a sum, "Zahlungsziel" a number of days, and "Valuta" a date.
  const undated = (candidates.dueDate ?? []).filter(
    (one) => one.tier > 0 && mostly(one, (text) => !isDate(text)),
  );
  const sumsDue = undated
    .filter(({ column }) => /^(due|paymentdue|fallig)$/.test(headerKey(headers[column] ?? "")))
    .filter((one) => mostly(one, isAmount))
    .map(({ column }) => ({ column, tier: 1 }));
  return {
    ...candidates,
    debtor: names(candidates.debtor),
    seller: names(candidates.seller),
    dueDate: candidates.dueDate?.filter((one) => !undated.includes(one)),
    currency: candidates.currency?.filter((one) => !mostly(one, isDate)),
    amount: [...(candidates.amount ?? []), ...sumsDue].sort((a, b) => a.tier - b.tier),
  };
}

/** Whether a balance grows by each row's amount, as on a statement of account. */
function runsUp(body: TableRow[], balance: number, amount: number): boolean {
  const valueOf = (row: TableRow | undefined, column: number): number => {
    const readings = amountOf(row?.cells[column]);
    return Number(readings["."] ?? readings[","]);
  };
  return body.slice(0, SAMPLED_CELLS).some((row, at) => {
    const [before, step] = [valueOf(body[at - 1], balance), valueOf(row, amount)];
    return before !== 0 && step !== 0 && Math.abs(before + step - valueOf(row, balance)) < 0.005;
  });
}
