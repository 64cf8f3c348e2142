import { type DecodeErrorResultReturnType, decodeErrorResult, type Hex, isHex } from "viem";
import * as abis from "./generated/abis";

/** A book reverts with its libraries' and its currency's errors too. */
export const errorsAbi = [
  ...abis.registryAbi,
  ...abis.issuerAbi,
  ...abis.invoiceBookAbi,
  ...abis.invoicesAbi,
  ...abis.noteBookAbi,
  ...abis.notesAbi,
  ...abis.bondBookAbi,
  ...abis.bondCatalogAbi,
  ...abis.bondReaderAbi,
  ...abis.shareTokenAbi,
  ...abis.sharesAbi,
  ...abis.deedMirrorAbi,
  ...abis.marketAbi,
  ...abis.servicingAbi,
  ...abis.optionsAbi,
  ...abis.testCurrencyAbi,
].filter((item) => item.type === "error");

export type ErrorsAbi = typeof errorsAbi;

/** One of the contracts' errors, or Solidity's own `Error` and `Panic`. */
export interface Revert {
  errorName: string;
  args: readonly unknown[];
}

/** The revert behind a failed call. Undefined if it failed for another reason, or the revert is nobody's we know. */
export function revertOf(error: unknown): Revert | undefined {
  const data = revertData(error);
  if (!data) return undefined;
  try {
    const { errorName, args }: DecodeErrorResultReturnType = decodeErrorResult({
      abi: errorsAbi,
      data,
    });
    return { errorName, args: args ?? [] };
  } catch {
    return undefined;
  }
}

/** Nodes and wallets each nest the revert's bytes in their own way. */
export function revertData(error: unknown): Hex | undefined {
  if (isHex(error)) return error;
  if (typeof error !== "object" || error === null) return undefined;
  const { raw, data, cause }: { raw?: unknown; data?: unknown; cause?: unknown } = error;
  return revertData(raw) ?? revertData(data) ?? revertData(cause);
}
