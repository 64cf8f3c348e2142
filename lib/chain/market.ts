import { type Address, zeroAddress } from "viem";
import { type AppConfig, currencyOf } from "../config";
import { contractSets } from "../deployment";
import type { Day } from "../finance/day";
import { formatMoney, formatPpm, min } from "../finance/money";
import { isYieldEstimate, lateYield, offerYield } from "../finance/offer-yield";
import { readHoldingTerms } from "../holding/reads";
import type { Parties } from "../holding/rules";
import { obstacleTo, readParties } from "../holding/sales";
import type { AssetLabel } from "./asset";
import { type Availability, availabilityOf } from "./availability";
import type { Reader } from "./client";
import { marketAbi as abi } from "./generated/abis";
import { type Abilities, abilitiesOf, INSTRUMENTS, unitOf } from "../instruments";
import { readRegistration } from "./registries";

/** What a seller can change; see `Offer` in the contracts. */
export interface Offer {
  units: bigint;
  price: bigint;
  minLot: bigint;
  expiry: Day;
  /** The zero address for anyone. */
  buyer: Address;
}

/** Each Market numbers its own listings. */
export interface ListingRef {
  market: Address;
  listingId: bigint;
}

export interface Listing<Asset extends AssetLabel = AssetLabel> extends ListingRef {
  asset: Asset;
  part: bigint;
  seller: Address;
  offer: Offer;
  /** When its principal is repaid, as of its making. Zero for invoices and shares. */
  endDate: Day;
  /** Whether its Market holds a purchase to a deadline, the lot and the asset's status. */
  bindsReviews: boolean;
  availability: Availability;
  /** Set if the asset has holding terms: from its seller to its sole buyer, or else to the viewer. */
  parties: Parties | undefined;
  /** The holding term that makes it `restricted`, in words, where the Market calls it open. */
  obstacle: string | undefined;
  /** How many can be bought now. */
  available: bigint;
  /** A year, at its price: an invoice's return, or a note's or a bond's yield to worst. */
  rate: number | undefined;
  /** The same for an invoice with a fee, if it is paid late. */
  lateRate: number | undefined;
  /** Whether that rests on a rate that is still open. */
  isEstimate: boolean;
  /** What its price applies to, for one unit and times `ONE`: of a series with a table, or an invoice with an account. */
  owedPerUnit: bigint | undefined;
}

export async function readListing<Asset extends AssetLabel>(
  client: Reader,
  config: AppConfig,
  asset: Asset,
  { market, listingId }: ListingRef,
  today: Day,
  viewer: Address = zeroAddress,
): Promise<Listing<Asset>> {
  const { bindsReviews } = abilitiesOfMarket(config, market);
  const call = { address: market, abi, args: [listingId] } as const;
  const [{ lot, seller, offer, endDate }, [index, available], terms, holdingTerms, owedPerUnit] =
    await Promise.all([
      client.readContract({ ...call, functionName: "listingOf" }),
      client.readContract({ ...call, functionName: "availabilityOf" }),
      INSTRUMENTS[asset.kind].readYieldTerms?.(client, asset, today),
      readHoldingTerms(client, asset),
      INSTRUMENTS[asset.kind].readOwedPerUnit?.(client, asset),
    ]);
  if (lot.book !== asset.book || lot.id !== asset.id)
    throw new Error(`Listing ${listingId} is not of ${asset.title}. Reload the page.`);
  const buyer = offer.buyer !== zeroAddress || viewer === seller ? offer.buyer : viewer;
  const parties =
    holdingTerms && (await readParties(client, { asset, part: lot.part, seller, buyer }, today));
  const lots = [min(offer.minLot, offer.units), available] as const;
  const obstacle =
    parties && availabilityOf(index) === "open"
      ? obstacleTo(parties, lots, unitOf(config, asset))
      : undefined;
  return {
    market,
    listingId,
    asset,
    part: lot.part,
    seller,
    offer,
    endDate,
    bindsReviews,
    availability: obstacle ? "restricted" : availabilityOf(index),
    parties,
    obstacle,
    available: obstacle ? 0n : available,
    rate: terms && offerYield(terms, offer.price, today, lot.part),
    lateRate: lateYield(terms, offer.price, today, lot.part),
    isEstimate: isYieldEstimate(terms),
    owedPerUnit:
      owedPerUnit ??
      (await INSTRUMENTS[asset.kind].readOwedOnPart?.(client, { ...asset, part: lot.part })),
  };
}

function abilitiesOfMarket({ deployment }: AppConfig, market: Address): Abilities {
  const set = contractSets(deployment).find(({ contracts }) => contracts.market === market);
  if (!set) throw new Error(`${market} is not one of Scrip's Markets. Reload the page.`);
  return abilitiesOf(set);
}

export function listingKey({ market, listingId }: ListingRef): string {
  return `${market}/${listingId}`;
}

/** The newest Market that takes listings of this book's assets, and whether an earlier Registry made the book. */
export async function readMarketFor(
  client: Reader,
  { deployment }: AppConfig,
  book: Address,
): Promise<{ market: Address; isEarlier: boolean }> {
  const home = (await readRegistration(client, deployment, book))?.set.contracts.registry;
  const set = contractSets(deployment).findLast(
    (set) => set.contracts.registry === home || abilitiesOf(set).listsEarlierAssets,
  );
  if (!home || !set) throw new Error(`${book} is not one of Scrip's books on this chain.`);
  return { market: set.contracts.market, isEarlier: set.contracts.registry !== home };
}

export function formatPrice(config: AppConfig, asset: AssetLabel, price: bigint): string {
  return `${formatBarePrice(config, asset, price)} ${priceBasisOf(asset)}`;
}

export function formatBarePrice(config: AppConfig, asset: AssetLabel, price: bigint): string {
  const { unit } = INSTRUMENTS[asset.kind];
  return unit ? formatMoney(price, currencyOf(config, asset)) : formatPpm(Number(price));
}

/** What follows a price. */
export function priceBasisOf({ kind, hasTable, hasAccount }: AssetLabel): string {
  if (hasAccount) return "of what is owed today";
  return hasTable
    ? "of outstanding principal, plus accrued interest"
    : INSTRUMENTS[kind].priceBasis;
}
