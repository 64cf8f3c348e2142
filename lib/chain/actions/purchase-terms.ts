// What a purchase is held to, and what its review says of that.
import { encodeFunctionData, type Hex } from "viem";
import {
  type Day,
  dayOfTimestamp,
  formatDay,
  formatTimestamp,
  SECONDS_PER_DAY,
} from "../../finance/day";
import { trancheOwed } from "../../finance/fee";
import { LATE, type Status, STATUS_NAMES, STATUSES } from "../../finance/status";
import { INSTRUMENTS, positionName } from "../../instruments";
import { type AccountKind, readAccountKind } from "../account-kind";
import type { Fact, PlanContext } from "../flow/action";
import { debtBookAbi, marketAbi as abi } from "../generated/abis";
import { formatPrice, type Listing } from "../market";
import { readStanding } from "../standing";

/** An offer as its buyer saw it before the review. */
export interface ShownOffer {
  part: bigint;
  price: bigint;
  status: Status;
}

interface Quote {
  principal: bigint;
  total: bigint;
  terms: { price: bigint; maxTotal: bigint; level: bigint };
}

/** A purchase's call, held to its review. */
export interface Bound {
  data: Hex;
  /** The most cash that it can take. */
  maxTotal: bigint;
  /** The asset's status, and how long the review holds. */
  facts: Fact[];
  /** Why `maxTotal` can be more than today's total. */
  maxLabel: string;
  warnings: string[];
  doubts: string[];
}

/** In seconds. A contract's owners may take days to sign. */
const LIFETIMES: Record<AccountKind, number> = {
  key: 3600,
  "upgraded key": 3600,
  contract: 7 * SECONDS_PER_DAY,
};

const OLDER_MARKET =
  "This offer is on version 1 of the Market, where a purchase has no deadline and is not tied to this asset or its status. If it waits, it can still go through after a default. Cancel it in your wallet if it is not mined soon.";

export async function bindPurchase(
  context: PlanContext,
  listing: Listing,
  units: bigint,
  quote: Quote,
  shown: ShownOffer | undefined,
): Promise<Bound> {
  const { client, account } = context;
  const { asset, market, listingId, part, endDate } = listing;
  const [{ status }, { timestamp }, accountKind] = await Promise.all([
    readStanding(client, asset.book, asset.id),
    client.getBlock(),
    readAccountKind(client, account),
  ]);
  const doubts = shown ? changesSince(context, shown, listing, status) : [];
  const standing: Fact[] = INSTRUMENTS[asset.kind].unit ? [] : [["Status", STATUS_NAMES[status]]];
  if (endDate) standing.push(["Repayment date", formatDay(endDate)]);

  if (!listing.bindsReviews) {
    const { terms } = quote;
    return {
      data: encodeFunctionData({ abi, functionName: "buy", args: [listingId, units, terms] }),
      maxTotal: terms.maxTotal,
      facts: standing,
      maxLabel: "At most, if mined after midnight UTC",
      warnings: [OLDER_MARKET],
      doubts,
    };
  }

  const deadline = timestamp + BigInt(LIFETIMES[accountKind]);
  const [maxTotal, fingerprint, rise] = await Promise.all([
    readMostCost(context, listing, units, quote, [timestamp, deadline]),
    client.readContract({ address: market, abi, functionName: "fingerprintOf", args: [listingId] }),
    readRise(context, listing, [timestamp, deadline]),
  ]);
  const end = rise ? BigInt(rise.day * SECONDS_PER_DAY) : deadline;
  const review = {
    ...{ lot: { book: asset.book, id: asset.id, part }, status: STATUSES.indexOf(status) },
    ...{ fingerprint, deadline, terms: { ...quote.terms, maxTotal } },
  };
  return {
    data: encodeFunctionData({
      abi,
      functionName: "buyAsReviewed",
      args: [listingId, units, review],
    }),
    maxTotal,
    facts: [...standing, ["Valid until", formatTimestamp(end)]],
    maxLabel: "At most, with interest until then",
    warnings: rise ? [riseWarning(rise)] : [],
    doubts,
  };
}

interface Rise {
  what: "The fee" | "Late interest";
  day: Day;
}

function riseWarning({ what, day }: Rise): string {
  return `${what} rises when ${formatDay(day)} begins, at midnight UTC, and the cost with it. A purchase that is not mined by then pays nothing, and must be reviewed again.`;
}

/** The first day up to the deadline on which an invoice's fee or late interest has made these units dearer. */
async function readRise(
  { client }: PlanContext,
  { asset, part }: Listing,
  [now, deadline]: readonly [bigint, bigint],
): Promise<Rise | undefined> {
  const today = dayOfTimestamp(now);
  const days = Array.from({ length: dayOfTimestamp(deadline) - today }, (_, at) => today + at + 1);
  if (days.length === 0) return undefined;
  const instrument = INSTRUMENTS[asset.kind];
  const [terms, lateness] = await Promise.all([
    instrument.readYieldTerms?.(client, asset, today),
    instrument.readLateness?.(client, asset),
  ]);
  if (!terms || !("dueDate" in terms)) return undefined;
  const { advance, dueDate } = terms;
  const isLate = (day: Day): boolean => day > dueDate && Boolean(lateness?.terms.lateRatePpm);
  const day = days.find(
    (one) =>
      isLate(one) ||
      (advance && trancheOwed(advance, part, one) > trancheOwed(advance, part, today)),
  );
  return day === undefined ? undefined : { what: isLate(day) ? "Late interest" : "The fee", day };
}

/** Each day is asked, since accrued interest starts again on a coupon date. */
async function readMostCost(
  { client }: PlanContext,
  { asset: { kind, book, id } }: Listing,
  units: bigint,
  { principal, total }: Quote,
  [now, deadline]: readonly [bigint, bigint],
): Promise<bigint> {
  const today = dayOfTimestamp(now);
  const length = INSTRUMENTS[kind].debt ? dayOfTimestamp(deadline) - today : 0;
  const accrued = await Promise.all(
    Array.from({ length }, (_, days) =>
      client.readContract({
        address: book,
        abi: debtBookAbi,
        functionName: "accruedOn",
        args: [id, units, today + days + 1],
      }),
    ),
  );
  return accrued.reduce((most, cash) => (principal + cash > most ? principal + cash : most), total);
}

/** What has turned against the buyer between its choice and its review. */
function changesSince(
  { config }: PlanContext,
  shown: ShownOffer,
  { asset, part, listingId, offer }: Listing,
  status: Status,
): string[] {
  if (part !== shown.part)
    throw new Error(
      `Listing ${listingId} is no longer of ${positionName(asset, shown.part)}. Reload the page.`,
    );
  const change = (what: string, then: string, now: string): string =>
    `When you chose this offer its ${what} was ${then}. It is now ${now}.`;
  const price = (value: bigint): string => formatPrice(config, asset, value);
  return [
    ...(LATE.indexOf(status) > LATE.indexOf(shown.status)
      ? [change("status", STATUS_NAMES[shown.status], STATUS_NAMES[status])]
      : []),
    ...(offer.price > shown.price ? [change("price", price(shown.price), price(offer.price))] : []),
  ];
}
