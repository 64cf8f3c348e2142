import type { Address, Hex } from "viem";
import type { Kind } from "../assets";
import type { AssetLabel } from "../chain/asset";
import type { DatedReader, Reader } from "../chain/client";
import { exchangesAbi, offeringsAbi as abi } from "../chain/generated/abis";
import { abilitiesOf, INSTRUMENTS } from "../instruments";
import { hasFailed, lastSecondToWithdraw, type Stage, stageOf } from "./rules";

/** Each `Offerings` contract numbers its own. */
export interface OfferingRef {
  offerings: Address;
  offeringId: bigint;
  /** Whether the contract is an `Exchanges`, which takes the same calls to end, collect and claim. */
  isExchange?: boolean;
}

/** See `OfferingTerms` in the contracts. Sizes are in the asset's units. */
export interface OfferingTerms {
  /** The cash for `PRICED_UNITS`. */
  price: bigint;
  minimum: bigint;
  maximum: bigint;
  least: bigint;
  most: bigint;
  /** The last second for subscribing. */
  deadline: bigint;
  feeBps: number;
  arranger: Address;
  documentHash: Hex;
}

/** What an offering shares with an exchange offer, whose `asset` is the one that is handed in. */
export interface Escrowed<Asset extends AssetLabel = AssetLabel> extends OfferingRef {
  asset: Asset;
  /** What an exchange offer gives besides cash. */
  newAsset?: AssetLabel;
  terms: Pick<OfferingTerms, "minimum" | "maximum" | "deadline" | "documentHash">;
  stage: Stage;
  escrow: Address;
  subscribed: bigint;
  /** Those of the subscribed units that count towards the minimum. */
  counted: bigint;
  reclaimed: boolean;
  fingerprint: Hex;
  /** The chain's time when it was read, in seconds. */
  now: bigint;
}

export interface Offering<Asset extends AssetLabel = AssetLabel> extends Escrowed<Asset> {
  terms: OfferingTerms;
  /** All of the asset's units when it opened. */
  supply: bigint;
}

/** What one account has in an escrow. */
export interface Subscription {
  /** Paid for, and neither received nor refunded. In an exchange offer: handed in, and not had back. */
  units: bigint;
  /** The cash that it has paid for them, or in an exchange offer is paid for them at the close. */
  paid: bigint;
  /** Those that it has yet to receive, if it closes. */
  newUnits: bigint;
  /** All the cash that waits for it, with what its units have earned in the escrow. */
  claimable: bigint;
}

/** Some units of an asset. */
export interface Parcel {
  asset: AssetLabel;
  units: bigint;
}

export function offeringHref({ offerings, offeringId, isExchange }: OfferingRef): string {
  return `/${isExchange ? "exchange" : "offering"}/${offerings}/${offeringId}`;
}

export function offeringKey({ offerings, offeringId }: OfferingRef): string {
  return `${offerings}/${offeringId}`;
}

/** What `claim` takes for an offering's escrow. */
export function claimSourceOf<Asset extends AssetLabel>({
  asset,
  offerings,
  offeringId,
  isExchange,
}: Escrowed<Asset>): Asset & { offering: OfferingRef } {
  return { ...asset, offering: { offerings, offeringId, isExchange } };
}

/** Notes, bonds and shares can be, on a version that has offerings. */
export function isOfferable(asset: { kind: Kind; version: number }): boolean {
  const { debt, unit } = INSTRUMENTS[asset.kind];
  return abilitiesOf(asset).hasOfferings && (debt ?? unit) !== undefined;
}

/** What an offering's sizes are multiples of: shares are sold whole. */
export function stepOf({ kind }: { kind: Kind }): bigint {
  return 10n ** BigInt(INSTRUMENTS[kind].unit?.decimals ?? 0);
}

export function unitsLeft({ terms, subscribed }: Escrowed): bigint {
  return terms.maximum - subscribed;
}

/** New units after the close, or those that were handed in after a failure. */
export function toCollect(
  { stage, asset, newAsset, isExchange }: Escrowed,
  own: Subscription,
): Parcel {
  if (stage === "closed") return { asset: newAsset ?? asset, units: own.newUnits };
  return { asset, units: isExchange && hasFailed(stage) ? own.units : 0n };
}

export function canWithdraw({ stage, terms, now }: Escrowed): boolean {
  return stage === "open" && now <= lastSecondToWithdraw(terms.deadline);
}

/** Which asset an offering sells. */
export async function readOfferedAsset(
  client: Reader,
  { offerings: address, offeringId }: OfferingRef,
): Promise<{ book: Address; id: bigint }> {
  const args = [offeringId] as const;
  const { book, id } = await client.readContract({
    address,
    abi,
    functionName: "offeringOf",
    args,
  });
  return { book, id };
}

export async function readOffering<Asset extends AssetLabel>(
  client: DatedReader,
  asset: Asset,
  { offerings, offeringId }: OfferingRef,
): Promise<Offering<Asset>> {
  const [{ book, id, currency, stage, ...state }, { timestamp }] = await Promise.all([
    client.readContract({
      address: offerings,
      abi,
      functionName: "offeringOf",
      args: [offeringId],
    }),
    client.getBlock(),
  ]);
  if (book !== asset.book || id !== asset.id || currency !== asset.currency)
    throw new Error(`Offering ${offeringId} is not of ${asset.title}. Reload the page.`);
  return { ...state, offerings, offeringId, asset, stage: stageOf(stage), now: timestamp };
}

export async function readSubscription(
  client: Reader,
  { offerings: address, offeringId, isExchange }: OfferingRef,
  account: Address,
): Promise<Subscription> {
  const call = { address, abi, args: [offeringId, account] } as const;
  const [held, claimable] = await Promise.all([
    isExchange
      ? client
          .readContract({ ...call, abi: exchangesAbi, functionName: "acceptanceOf" })
          .then(({ handedIn, newUnits, cash }) => ({ units: handedIn, paid: cash, newUnits }))
      : client
          .readContract({ ...call, functionName: "subscriptionOf" })
          .then(([{ units }, paid]) => ({ units, paid, newUnits: units })),
    client.readContract({ ...call, functionName: "claimable" }),
  ]);
  return { ...held, claimable };
}
