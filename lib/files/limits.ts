import { FileError } from "./errors";

const MB = 2 ** 20;

export const MAX_FILE_BYTES: number = 32 * MB;
/** Rows that hold something, over all of a workbook's sheets. */
export const MAX_ROWS: number = 50_000;
export const MAX_COLUMNS = 1000;
export const MAX_CELLS = 5_000_000;
export const MAX_UNPACKED_BYTES = 256 * MB;
export const MAX_XML_DEPTH = 100;

export function tooMany(limit: number, things: string): FileError {
  return new FileError(
    `This file has more than ${limit.toLocaleString("en")} ${things}, which is the limit. Split it into smaller files.`,
  );
}

export function tooLarge(verb: "is" | "unpacks to", limit: number): FileError {
  return new FileError(
    `This file is too large: it ${verb} more than the limit of ${limit / MB} MB.`,
  );
}
