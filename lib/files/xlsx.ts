import { isoOfSerial } from "./dates";
import { FileError } from "./errors";
import { MAX_CELLS, MAX_COLUMNS, tooMany } from "./limits";
import { type AddRow, type Cell, rowAdder, type Table, tidy } from "./table";
import { openZip, type ReadPart } from "./zip";

/** What a cell's number format says about its value. */
interface Format {
  date?: boolean;
  /** Digits that it is padded to with zeros. */
  width?: number;
  currency?: string;
  /** Decimals shown. */
  places?: number;
}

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

function builtInFormat(id: number): Format {
  if ([2, 4, 7, 8, 39, 40, 43, 44].includes(id)) return { places: 2 };
  return {
    date: (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58),
  };
}

function formatOf(code: string): Format {
  const positive = code.replace(/[_*]./g, "").split(";")[0] ?? "";
  const bare = positive.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "");
  if (/[dy]/i.test(bare)) return { date: true };
  if (/^0+$/.test(positive)) return { width: positive.length };
  const literal = positive.replace(/\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|["\\]/g, "$1");
  return {
    currency: /[A-Z]{0,2}\p{Sc}|\b[A-Z]{3}\b|\bkr\b|zł|Kč|\bFt\b/u.exec(literal)?.[0],
    places: /\.([0#]+)/.exec(bare)?.[1]?.length,
  };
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
        if (value !== "") {
          if (column >= MAX_COLUMNS) throw tooMany(MAX_COLUMNS, "columns");
          cells[column] = cellOf(
            value,
            t,
            workbook.formats[Number(s ?? 0)] ?? {},
            formula,
            workbook,
          );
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
  if (format.date) return isoOfSerial(number + (workbook.from1904 ? 1462 : 0)) ?? value;

  // Spreadsheets keep 15 digits; the rest is binary noise. A formula's result is taken as shown.
  const kept = Number.isSafeInteger(number) ? number : Number(number.toPrecision(15));
  const places = formula && format.places !== undefined && format.places >= 2 ? format.places : 20;
  const digits = /^\d+$/.test(value) ? value : plainNumber(Math.min(places, 20)).format(kept);
  return {
    number: /^\d+$/.test(digits) ? digits.padStart(format.width ?? 0, "0") : digits,
    currency: format.currency,
  };
}

const plainNumbers: Intl.NumberFormat[] = [];

function plainNumber(places: number): Intl.NumberFormat {
  return (plainNumbers[places] ??= new Intl.NumberFormat("en", {
    useGrouping: false,
    maximumFractionDigits: places,
  }));
}
