import type { Address } from "viem";
import type { Reader } from "../chain/client";
import { debtBookAbi as abi } from "../chain/generated/abis";
import { readAbilities } from "../chain/version";
import type { Day } from "../finance/day";
import type { DefaultTerms } from "../finance/default-terms";
import { abilitiesOf } from "../instruments/abilities";

/** Where a note's or a bond's terms on default stand today; see `DefaultState` in the contracts. */
export interface DefaultState {
  terms: DefaultTerms;
  /** The unpaid late interest, which is part of what is due. */
  lateOwed: bigint;
  /** The units whose repayment is demanded, and how many it takes. Both are zero while no demand can be made. */
  demanded: bigint;
  needed: bigint;
  ownDemand: bigint;
  /** Zero if it never was. */
  acceleratedOn: Day;
  secured: boolean;
  paidInFull: boolean;
}

/**
 * Undefined on a book that has no such terms. `position` is whose demand is asked for: a note's id, or a
 * bond holder's address as a number. Given the book's `version`, it saves a round trip.
 */
export async function readDefaultState(
  client: Reader,
  { book: address, id, version }: { book: Address; id: bigint; version?: number },
  position = 0n,
): Promise<DefaultState | undefined> {
  const { hasRemedies } = version ? abilitiesOf({ version }) : await readAbilities(client, address);
  if (!hasRemedies) return undefined;
  return client.readContract({ address, abi, functionName: "defaultOf", args: [id, position] });
}

/** The units that a holder's demand locks in one note, or in its bonds if `part` is zero. */
export async function readDemand(
  client: Reader,
  position: { book: Address; id: bigint; part: bigint; version?: number },
  holder: Address,
): Promise<{ demanded: bigint; canDemand: boolean }> {
  const state = await readDefaultState(client, position, position.part || BigInt(holder));
  return { demanded: state?.ownDemand ?? 0n, canDemand: (state?.needed ?? 0n) > 0n };
}
