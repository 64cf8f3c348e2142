import { parseAddress } from "../input/address";
import { InputError } from "../input/problems";
import { DECIMAL_MARKS, provenBy } from "./convention";
import { headerKey, isTotalLabel } from "./headers";
import { amountOf, settleAmount } from "./invoice-row";
import type { OpenedFile } from "./open";
import { type Cell, type TableRow, textOf } from "./table";

interface Holders {
  /** Only the rows without a problem. Addresses carry their checksum. */
  rows: { row: number; address: string; amount: string | null }[];
  problems: { row: number | null; message: string }[];
}

const AMOUNT_HEADER =
  /^(?:no)?(?:amount|allocation|shares?|units?|tokens?|quantity|qty|balance|value|face|holding|betrag|anteile?|anzahl|menge|stuck|montant|quantite|parts|actions|importe|monto|cantidad|acciones|participaciones)(?!id|class|no$)/;
const PERCENT_HEADER = /%|percent|prozent|pourcent|porcent/i;

const looksLikeAddress = (cell: Cell | undefined): boolean => /^0x/i.test(textOf(cell));
const isNumber = (cell: Cell | undefined): boolean => Object.values(amountOf(cell)).some(Boolean);

/** Holder allocations and allow-lists, with or without a header row. */
export function readHolders(file: OpenedFile): Holders {
  const refuse = (message: string): Holders => ({ rows: [], problems: [{ row: null, message }] });
  if (file.kind !== "table") return refuse("This is an invoice, not a list of addresses.");
  const hasAddress = ({ cells }: TableRow): boolean => cells.some(looksLikeAddress);
  const [table, another] = file.tables.filter(({ rows }) => rows.some(hasAddress));
  if (!table) return refuse("This file has no addresses. An address starts with 0x.");
  if (another) return refuse("Several sheets hold addresses. Save the right one as its own file.");

  const all = table.rows.flatMap(unpack);
  const first = all.findIndex(hasAddress);
  const addressColumn = all[first]?.cells.findIndex(looksLikeAddress) ?? 0;
  // Rows above the first address that hold a number, or an address's digits, are faulty entries.
  const isFaulty = ({ cells }: TableRow): boolean =>
    /[\da-f]{30}|\.eth$/i.test(textOf(cells[addressColumn])) ||
    (cells.length > 1 && cells.some(isNumber));
  const start = all.slice(0, first).findLastIndex((row) => !isFaulty(row)) + 1;
  const header = all[start - 1]?.cells ?? [];
  const body = all
    .slice(start)
    .filter((row) => hasAddress(row) || !row.cells.some((cell) => isTotalLabel(textOf(cell))));

  const [amountColumn = -1, rival] = amountColumns(header, body, addressColumn);
  if (rival !== undefined) {
    return refuse(
      `The amount is ambiguous: it may be column ${amountColumn + 1} or ${rival + 1}. Give one the header “Amount”, and save as xlsx if a comma splits the numbers.`,
    );
  }
  const marks = provenBy(
    body.map(({ cells }) => amountOf(cells[amountColumn])),
    DECIMAL_MARKS,
  );

  const holders: Holders = { rows: [], problems: [] };
  const firstRows = new Map<string, number>();
  for (const { row, cells } of body) {
    try {
      const address = parseAddress(textOf(cells[addressColumn]));
      if (table.name === undefined && header.length > 1 && cells.length > header.length) {
        throw new InputError(
          "This row has more cells than the header, so a separator may have split a value.",
        );
      }
      const text = textOf(cells[amountColumn]);
      const { value = null, problem } = text
        ? settleAmount(
            text,
            amountOf(cells[amountColumn]),
            marks.length === 1 ? marks[0] : undefined,
          )
        : {};
      if (problem)
        throw new InputError(value === null ? problem : "The amount must be above zero.");
      const earlier = firstRows.get(address);
      if (earlier !== undefined && amountColumn >= 0)
        throw new InputError(`This address is repeated: row ${earlier} already has it.`);
      if (earlier !== undefined) continue;
      firstRows.set(address, row);
      holders.rows.push({ row, address, amount: value });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      holders.problems.push({ row, message: error.message });
    }
  }
  return holders;
}

/** Splits what a pasted list keeps on one line: an address, a space and an amount, or many addresses. */
function unpack({ row, cells }: TableRow): TableRow[] {
  const split = cells.flatMap((cell) =>
    looksLikeAddress(cell) ? textOf(cell).split(/(?<=^\w{42}) | (?=0x)/i) : [cell],
  );
  return split.every(looksLikeAddress)
    ? split.map((cell) => ({ row, cells: [cell] }))
    : [{ row, cells: split }];
}

/** The columns that a header names as amounts, or else those that hold numbers. */
function amountColumns(header: Cell[], body: TableRow[], addressColumn: number): number[] {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width }, (_, column) => column).filter(
    (column) => column !== addressColumn && !PERCENT_HEADER.test(textOf(header[column])),
  );
  const key = (column: number): string => headerKey(textOf(header[column]));
  const exact = columns.filter((column) => key(column) === "amount");
  if (exact.length > 0) return exact;
  const named = columns.filter((column) => AMOUNT_HEADER.test(key(column)));
  const numeric = (column: number): boolean => body.some(({ cells }) => isNumber(cells[column]));
  if (named.length > 1) return named.filter(numeric);
  return named.length > 0
    ? named
    : columns.filter((column) => !/^(no|id)$/.test(key(column)) && numeric(column));
}
