import type { Address } from "viem";
import { type AssetRef, type Kind, KINDS } from "../assets";
import { BUNDLE_SENTENCES } from "../bundle/sentences";
import { OFFERING_SENTENCES } from "../offering/sentences";
import { type Sentences, SHARED_SENTENCES } from "../chain/sentences";
import { type AppConfig, currencyOf } from "../config";
import type { Unit } from "../finance/money";
import { HOLDING_SENTENCES } from "../holding/sentences";
import { bond } from "./bond/instrument";
import { BOND_SENTENCES } from "./bond/sentences";
import type { Instrument } from "./instrument";
import { invoice } from "./invoice/instrument";
import { INVOICE_SENTENCES } from "./invoice/sentences";
import { note } from "./note/instrument";
import { NOTE_SENTENCES } from "./note/sentences";
import { share } from "./share/instrument";
import { SHARE_SENTENCES } from "./share/sentences";
import { DEFAULT_SENTENCES } from "../defaults/sentences";

const TABLE = { invoice, note, bond, share };

export const INSTRUMENTS: Record<Kind, Instrument> = TABLE;

export type BookAbi<Of extends Kind> = (typeof TABLE)[Of]["abi"];

export { type Abilities, abilitiesOf } from "./abilities";

/** The type makes the list complete: an error with no sentence does not compile. */
export const SENTENCES: Sentences = {
  ...SHARED_SENTENCES,
  ...DEFAULT_SENTENCES,
  ...OFFERING_SENTENCES,
  ...BUNDLE_SENTENCES,
  ...HOLDING_SENTENCES,
  ...INVOICE_SENTENCES,
  ...NOTE_SENTENCES,
  ...BOND_SENTENCES,
  ...SHARE_SENTENCES,
};

/** The kind of book that a `Registry.Kind` names, if it names one. */
export function kindOfBook(registryKind: number): Kind | undefined {
  return KINDS.find((kind) => INSTRUMENTS[kind].registryKind === registryKind);
}

/** What an asset's units are counted in: its currency, or shares. */
export function unitOf(
  config: AppConfig,
  asset: { kind: Kind; currency: Address; decimals: number },
): Unit {
  return INSTRUMENTS[asset.kind].unit ?? currencyOf(config, asset);
}

export function assetHref({ kind, book, id }: AssetRef, part?: bigint): string {
  return `/asset/${book}/${INSTRUMENTS[kind].path(id, part)}`;
}

/** "Invoice 2026-014, tranche 1" */
export function positionName(asset: { kind: Kind; title: string }, part: bigint): string {
  const partName = INSTRUMENTS[asset.kind].partName(part);
  return partName ? `${asset.title}, ${partName.toLowerCase()}` : asset.title;
}
