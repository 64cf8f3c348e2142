import { isoOfSerial } from "./dates";
import { FileError } from "./errors";
import { checkCellLength, MAX_CELLS, MAX_COLUMNS, tooMany } from "./limits";
import { asCode, builtInFormat, type Format, formatOf } from "./number-format";
import { type AddRow, type Cell, rowAdder, type Table, tidy, UNCALCULATED } from "./table";
import { openZip, type ReadPart } from "./zip";

interface Workbook {
  strings: string[];
  formats: Format[];
  from1904: boolean;
}

/** The visible sheets of an xlsx file. A formula gives its saved result. */
export function readWorkbook(bytes: Uint8Array): Table[] {
  const read = openZip(bytes);
  const main =
    linksOf(read, "").find(({ type }) => type === "officeDocument")?.part ?? "xl/workbook.xml";
  if (main.endsWith(".bin"))
    throw new FileError("This is a binary workbook (.xlsb). Save it as xlsx or CSV.");
  const sheets: { name: string; id?: string }[] = [];
  let from1904 = false;
  read(main, {
    open(path, attributes) {
      if (path.at(-1) === "workbookPr") from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? "");
      if (path.at(-1) !== "sheet" || /hidden/i.test(attributes.state ?? "")) return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      sheets.push({ name: attributes.name ?? "", id });
    },
  });
  if (sheets.length === 0) {
    throw new FileError(
      "This zip file is not an xlsx workbook. Unpack it, or save the list as xlsx or CSV.",
    );
  }

  const links = linksOf(read, main);
  const partOf = (wanted: string): string =>
    links.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`;
  const parts = new Map(links.map(({ id, part }) => [id, part]));
  const workbook = {
    strings: readStrings(read, partOf("sharedStrings")),
    formats: readFormats(read, partOf("styles")),
    from1904,
  };
  const addRow = rowAdder();
  return sheets.map(({ name, id }) => readSheet(read, parts.get(id) ?? "", name, workbook, addRow));
}

function linksOf(read: ReadPart, part: string): { id?: string; type?: string; part: string }[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const links: ReturnType<typeof linksOf> = [];
  read(`${folder}_rels/${part.slice(folder.length)}.rels`, {
    open(_, { Id, Type, Target }) {
      if (!Target) return;
      const part = Target.startsWith("/") ? Target.slice(1) : folder + Target;
      links.push({ id: Id, type: Type?.split("/").at(-1), part });
    },
  });
  return links;
}

/** A `t` under `rPh` is a reading aid, not the cell's text. */
const isText = (path: readonly string[]): boolean => path.at(-1) === "t" && path.at(-2) !== "rPh";

function unescaped(text: string): string {
  checkCellLength(text);
  return tidy(
    text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );
}

function readStrings(read: ReadPart, part: string): string[] {
  const strings: string[] = [];
  let runs = "";
  read(part, {
    close(path, text) {
      if (isText(path)) runs += text;
      if (path.at(-1) !== "si") return;
      if (strings.push(unescaped(runs)) > MAX_CELLS) throw tooMany(MAX_CELLS, "cells");
      runs = "";
    },
  });
  return strings;
}

function readFormats(read: ReadPart, part: string): Format[] {
  const custom = new Map<number, Format>();
  const formats: Format[] = [];
  read(part, {
    open(path, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (path.at(-2) === "numFmts") custom.set(id, formatOf(formatCode.slice(0, 255)));
      if (path.at(-2) === "cellXfs") formats.push(custom.get(id) ?? builtInFormat(id));
    },
  });
  return formats;
}

function readSheet(
  read: ReadPart,
  part: string,
  name: string,
  workbook: Workbook,
  addRow: AddRow,
): Table {
  const table: Table = { name, rows: [] };
  let row = 0;
  let column = -1;
  let cells: Cell[] = [];
  let value = "";
  let formula = false;
  const found = read(part, {
    close(path, text, { r, t, s }) {
      if (path[1] !== "sheetData") return;
      const element = path.at(-1);
      if (element === "v" || isText(path)) value += text;
      else if (element === "f") formula = true;
      else if (element === "c") {
        column = r ? columnOf(r) : column + 1;
        const uncalculated = formula && value === "" && t !== "str";
        if (value !== "" || uncalculated) {
          if (column >= MAX_COLUMNS) throw tooMany(MAX_COLUMNS, "columns");
          cells[column] = uncalculated
            ? UNCALCULATED
            : cellOf(value, t, workbook.formats[Number(s ?? 0)] ?? {}, formula, workbook);
        }
        value = "";
        formula = false;
      } else if (element === "row") {
        row = Number(r) || row + 1;
        addRow(table, row, cells);
        cells = [];
        column = -1;
      }
    },
  });
  if (!found) throw new FileError("This workbook is damaged: a sheet is missing. Save it again.");
  return table;
}

function columnOf(reference: string): number {
  let column = 0;
  for (const letter of reference.replace(/[^A-Z]/g, ""))
    column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

function cellOf(
  value: string,
  type: string | undefined,
  format: Format,
  formula: boolean,
  workbook: Workbook,
): Cell {
  if (type === "s") return workbook.strings[Number(value)] ?? "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = Number(value);
  if ((type ?? "n") !== "n" || !Number.isFinite(number)) return unescaped(value);
  if (format.date) return isoOfSerial(number, workbook.from1904) ?? value;
  if (format.percent) return `${Number((number * 100).toPrecision(15))}%`;

  // Spreadsheets keep 15 digits; the rest is binary noise. A formula's result is taken as shown.
  const kept = Number.isSafeInteger(number) ? number : Number(number.toPrecision(15));
  const places = formula && format.places !== undefined && format.places >= 2 ? format.places : 20;
  const digits = /^\d+$/.test(value) ? value : plainNumber(Math.min(places, 20)).format(kept);
  if (format.code && /^\d+$/.test(digits)) return tidy(asCode(digits, format.code));
  return { number: digits, currency: format.currency, from1904: workbook.from1904 };
}

const plainNumbers: Intl.NumberFormat[] = [];

function plainNumber(places: number): Intl.NumberFormat {
  return (plainNumbers[places] ??= new Intl.NumberFormat("en", {
    useGrouping: false,
    maximumFractionDigits: places,
  }));
}
