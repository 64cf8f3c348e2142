// One purchase, as the chain has it now.
import { zeroAddress } from "viem";
import { securityFacts } from "../../bundle/facts";
import { currencyOf, describeAccount } from "../../config";
import type { Currency } from "../../deployment";
import { DEED_LIMIT } from "../../finance/deeds";
import { type Unit } from "../../finance/money";
import { breachOf } from "../../holding/rules";
import { holdingFacts } from "../../holding/terms";
import { INSTRUMENTS, unitOf } from "../../instruments";
import { powersFacts } from "../../powers";
import { recordFacts } from "../../record/facts";
import { readIsListed } from "../admission";
import { type AssetLabel, readBook } from "../asset";
import { readToday } from "../clock";
import { readControls } from "../controls";
import { explain } from "../explain";
import type { Fact, PlanContext } from "../flow/action";
import { controlsAbi, marketAbi as abi } from "../generated/abis";
import { type Listing, type ListingRef, readListing } from "../market";
import { SHARED_SENTENCES } from "../sentences";
import { outstandingFacts } from "./outstanding";
import { paybackFacts } from "./payback";
import { priceDoubts } from "./price-review";
import { bindPurchase, type Bound, type ShownOffer } from "./purchase-terms";
import { defaultFacts } from "../../defaults/terms";

export interface Order extends ListingRef {
  asset: AssetLabel;
  units: bigint;
  shown?: ShownOffer;
}

export interface Purchase extends Bound {
  listing: Listing;
  units: bigint;
  unit: Unit;
  currency: Currency;
  cost: Record<"principal" | "accrued" | "fee" | "total", bigint>;
  /** What the units are owed, where that is not their face. */
  outstanding: Fact[];
  /** What they are due, and when. */
  payback: Fact[];
  /** How their issuer and their debtor have paid so far. */
  record: Fact[];
  /** What happens if they are paid late, who may hold them, and what their issuer can do to them. */
  rights: Fact[];
}

/** Throws, in words, if it cannot be made. */
export async function readPurchase(context: PlanContext, order: Order): Promise<Purchase> {
  const { client, config, account } = context;
  const { asset, market, listingId, units, shown } = order;
  const unit = unitOf(config, asset);
  // Any contract can pose as an earlier Registry's book, and be listed.
  const book = await readBook(client, config.deployment, asset.book);
  if (!book) throw new Error(`${asset.book} is not one of Scrip's books on this chain.`);
  const today = await readToday(client);
  const listing = await readListing(client, config, asset, order, today, account);
  const quote = await client
    .readContract({ address: market, abi, functionName: "quote", args: [listingId, units] })
    .catch((error: unknown) => {
      throw new Error(explain(error, { currency: unit }));
    });
  if (quote.terms.price !== listing.offer.price)
    throw new Error("The seller has just changed the price. Review again.");
  await checkBuyer(context, listing, units);
  const breach = listing.parties && breachOf(listing.parties, units, unit);
  if (breach) throw new Error(breach.reason);

  const [bound, outstanding, controls, oddities, payback, record, lateness, security] =
    await Promise.all([
      bindPurchase(context, listing, units, quote, shown),
      outstandingFacts(context, asset, units, listing.part),
      readControls(client, book),
      priceDoubts(context, listing, listing.rate, listingId),
      paybackFacts(context, asset, { part: listing.part, units }, today),
      recordFacts(context, asset, listing.offer.price, today),
      INSTRUMENTS[asset.kind].readLateness?.(client, { ...book, id: asset.id }),
      securityFacts(context, asset),
    ]);
  return {
    ...{ ...bound, listing, units, unit, outstanding, payback, record },
    currency: currencyOf(config, asset),
    cost: quote,
    rights: [
      ...security,
      ...defaultFacts(config, lateness?.terms),
      ...holdingFacts(listing.parties?.terms, unit),
      ...powersFacts(controls),
    ],
    doubts: [...bound.doubts, ...oddities],
  };
}

/** The purchase can be simulated only after its approval, and these refusals must come before anything is signed. */
async function checkBuyer(
  { client, config, account }: PlanContext,
  { asset, part, seller, offer }: Listing,
  units: bigint,
): Promise<void> {
  if (seller === account) throw new Error("This is your own listing. Change or cancel it instead.");
  if (offer.buyer !== zeroAddress && offer.buyer !== account)
    throw new Error(`Only ${describeAccount(config, offer.buyer)} can buy this listing.`);
  if (
    !(await client.readContract({
      address: asset.book,
      abi: controlsAbi,
      functionName: "canReceive",
      args: [account],
    }))
  ) {
    const [inForce, isListed] = await Promise.all([
      client.readContract({ address: asset.book, abi: controlsAbi, functionName: "allowListed" }),
      readIsListed(client, asset.issuer, account),
    ]);
    throw new Error(
      inForce && !isListed
        ? `This address is not on ${asset.issuerName}'s investor list, so it cannot buy. Go back to see how to be listed.`
        : SHARED_SENTENCES.UnderRecovery([account]),
    );
  }
  const delivery = await INSTRUMENTS[asset.kind].planTransfer?.(client, seller, account, {
    ...asset,
    part,
    units,
  });
  if (delivery && delivery.legs.length > 1) {
    throw new Error(
      `One purchase can move at most ${DEED_LIMIT.toLocaleString("en")} deeds. Buy that many shares or fewer at a time.`,
    );
  }
}
