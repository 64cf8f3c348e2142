import { type AssetRef, type Kind, KINDS } from "../../assets";
import { bond } from "./bond";
import type { Instrument } from "./instrument";
import { invoice } from "./invoice";
import { note } from "./note";

export const INSTRUMENTS: Record<Kind, Instrument> = { invoice, note, bond };

/** The kind of book that a `Registry.Kind` names, if it names one. */
export function kindOfBook(registryKind: number): Kind | undefined {
  return KINDS.find((kind) => INSTRUMENTS[kind].registryKind === registryKind);
}

export function assetHref({ kind, book, id }: AssetRef, part?: bigint): string {
  return `/asset/${book}/${INSTRUMENTS[kind].path(id, part)}`;
}

/** "Invoice 2026-014, tranche 1" */
export function positionName(asset: { kind: Kind; title: string }, part: bigint): string {
  const partName = INSTRUMENTS[asset.kind].partName(part);
  return partName ? `${asset.title}, ${partName.toLowerCase()}` : asset.title;
}
