import type { Address } from "viem";

export const KINDS = ["invoice", "note", "bond", "share"] as const;
export type Kind = (typeof KINDS)[number];

/** One invoice, one slot of notes, one bond series or one share token. */
export interface AssetRef {
  kind: Kind;
  book: Address;
  /** An invoice's `mainId`, a note's slot, a series' `classId << 128 | nonceId`, or zero for shares. */
  id: bigint;
}

/** Something that an account can hold. */
export interface PositionRef extends AssetRef {
  /** An invoice's tranche or a note's token id; zero for a bond or shares. */
  part: bigint;
}

export interface Position extends PositionRef {
  units: bigint;
}

/** How much of an owner's holdings a grant covers: a book, a slot, a whole note or deed, or an amount. */
export const GRANT_SCOPES = ["book", "slot", "token", "amount"] as const;
export type GrantScope = (typeof GRANT_SCOPES)[number];

/** An allowance or an operator. Ids that its scope does not use are zero. */
export interface Grant extends PositionRef {
  scope: GrantScope;
  owner: Address;
  spender: Address;
}

export function positionKey({ book, id, part }: PositionRef): string {
  return `${book}/${id}/${part}`;
}

export function seriesId(classId: bigint, nonceId: bigint): bigint {
  return (classId << 128n) | nonceId;
}

export function splitSeriesId(id: bigint): [classId: bigint, nonceId: bigint] {
  return [id >> 128n, BigInt.asUintN(128, id)];
}
