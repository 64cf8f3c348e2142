import type { Address, ContractFunctionReturnType, PublicClient } from "viem";
import type { bondBookAbi, invoiceBookAbi, noteBookAbi, shareTokenAbi } from "./generated/abis";

/** All that reading an asset takes, so that the app and the indexer can share the reads. */
export type Reader = Pick<PublicClient, "readContract">;

/** For reads that depend on the chain's date. */
export type DatedReader = Pick<PublicClient, "readContract" | "getBlock">;

export type InvoiceTerms = ContractFunctionReturnType<typeof invoiceBookAbi, "view", "termsOf">;
export type NoteTerms = ContractFunctionReturnType<typeof noteBookAbi, "view", "termsOf">;
export type ClassTerms = ContractFunctionReturnType<typeof bondBookAbi, "view", "classOf">;
export type SeriesTerms = ContractFunctionReturnType<typeof bondBookAbi, "view", "seriesOf">;
export type ShareTerms = ContractFunctionReturnType<typeof shareTokenAbi, "view", "termsOf">;
export type OptionTerms = SeriesTerms["calls"];

export interface Allocation {
  holder: Address;
  face: bigint;
}
