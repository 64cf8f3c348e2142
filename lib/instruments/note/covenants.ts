// A slot's cap and reference. Notes that a version-1 call made have neither.
import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  keccak256,
  stringify,
  toHex,
} from "viem";
import type { Allocation, NoteTerms, Reader } from "../../chain/client";
import { noteBookAbi as abi } from "../../chain/generated/abis";
import { readAbilities } from "../../chain/version";
import type { DefaultTerms } from "../../finance/default-terms";
import { abilitiesOf } from "../abilities";

export interface Covenants {
  /** The most face that can ever be issued. */
  cap: bigint;
  loanReference: string;
  onDefault: DefaultTerms;
}

/** Null if the slot has none. Given the book's `version`, it saves a round trip. */
export async function readCovenants(
  client: Reader,
  { book: address, id, version }: { book: Address; id: bigint; version?: number },
): Promise<(Covenants & { retired: bigint }) | null> {
  const { hasCovenants } = version
    ? abilitiesOf({ version })
    : await readAbilities(client, address);
  if (!hasCovenants) return null;
  const [covenants, retired] = await client.readContract({
    address,
    abi,
    functionName: "covenantsOf",
    args: [id],
  });
  return covenants.cap === 0n ? null : { ...covenants, retired };
}

/** The contracts' `noteSlot`. */
export function slotOf(terms: NoteTerms, covenants?: Covenants | null): bigint {
  const [termsType] = getAbiItem({ abi, name: "termsOf" }).outputs;
  const [covenantsType] = getAbiItem({ abi, name: "covenantsOf" }).outputs;
  const encoded = covenants
    ? encodeAbiParameters(
        [termsType, ...covenantsType.components],
        [terms, covenants.cap, covenants.loanReference, covenants.onDefault],
      )
    : encodeAbiParameters([termsType], [terms]);
  return BigInt(keccak256(encoded));
}

/**
 * A reference for a loan that was given none. The book's last note sets it apart from loans that
 * exist, and its lenders from another that is waiting to be signed.
 */
export function madeUpReference(
  lastTokenId: bigint,
  face: bigint,
  holders: readonly Allocation[],
): string {
  return keccak256(toHex(stringify([lastTokenId, face, holders])))
    .slice(2, 10)
    .toUpperCase();
}

export function encodeNoteIssue(
  terms: NoteTerms,
  covenants: Covenants | null,
  allocations: readonly Allocation[],
): Hex {
  return covenants
    ? encodeFunctionData({ abi, functionName: "issueWith", args: [terms, covenants, allocations] })
    : encodeFunctionData({ abi, functionName: "issue", args: [terms, allocations] });
}
