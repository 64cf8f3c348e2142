import type { Address } from "viem";
import type { Reader } from "../chain/client";
import { debtBookAbi as abi } from "../chain/generated/abis";
import { readAbilities } from "../chain/version";
import type { Day } from "../finance/day";
import type { DefaultTerms } from "../finance/default-terms";
import { abilitiesOf } from "../instruments/abilities";
import type { AssetRef, PositionRef } from "../assets";
import { min } from "../finance/money";
import type { PositionState } from "../instruments/instrument";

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
 * Undefined on a book that has no such terms. `position` is whose demand is asked for.
 * Given the book's `version`, it saves a round trip.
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

export async function readLateOwed(client: Reader, asset: AssetRef): Promise<bigint> {
  return (await readDefaultState(client, asset))?.lateOwed ?? 0n;
}

/** A demand belongs to one note, or to a holder's bonds if `part` is zero. */
export function positionOf(part: bigint, holder: Address): bigint {
  return part || BigInt(holder);
}

/** Takes what a holder's demand locks off what can move. `owed` is its units that are still owed something. */
export async function withDemand(
  client: Reader,
  position: PositionRef,
  holder: Address,
  state: PositionState,
  owed: bigint,
): Promise<PositionState> {
  const { needed = 0n, ownDemand: demanded = 0n } =
    (await readDefaultState(client, position, positionOf(position.part, holder))) ?? {};
  if (needed === 0n) return state;
  const { movable } = state;
  const free = owed - min(owed, demanded);
  return { ...state, demanded, demandable: owed, tenderable: movable, movable: min(movable, free) };
}
