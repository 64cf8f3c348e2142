import { formatDay, formatTimestamp } from "../finance/day";
import { STAGE_TERMS, stageOf } from "./rules";
import { shortAddress as short } from "../input/address";
import type { MoneyFormat, Sentences } from "../chain/sentences";

export function tooLittleLeft(left: bigint, size: MoneyFormat): string {
  return left === 0n
    ? "This offering is fully subscribed, so nothing was paid. Units come free only if a subscriber withdraws."
    : `Only ${size(left)} is left, so nothing was paid. Subscribe for no more than that.`;
}

export function outOfRange(
  units: bigint,
  { least, most }: { least: bigint; most: bigint },
  size: MoneyFormat,
): string {
  const bound =
    units < least
      ? `least for one investor is ${size(least)}`
      : `most for one investor is ${size(most)}`;
  return `Your subscription would come to ${size(units)}, and the ${bound}.`;
}

/** For the errors of `Offerings` and `Exchanges`, their escrows, and the books that they deal in. */
export const OFFERING_SENTENCES = {
  UnknownExchange: "There is no such exchange offer. Check the link.",
  UnsuitableNewAsset: "The new asset must be another one, in the same currency.",
  NothingInReturn: "That would give the holder nothing in return. Use a larger figure.",
  UnknownOffering: "There is no such offering. Check the link.",
  NotOfferable:
    "Only notes, bonds and shares on the newest contracts can be sold by an offering. List it for sale instead.",
  NotKeeper: "Only Scrip's offerings, exchange offers and bundles can do this. Use their pages.",
  UnderOffer:
    "This asset cannot be issued, called or prepaid during its offering. Wait for the close, or cancel the offering and take the units back.",
  EndsTooSoon: ([endDate]): string =>
    `This is repaid on ${formatDay(endDate)}, and an offering has 14 days to close after its last day. Choose an earlier last day.`,
  OfferInArrears:
    "A sum is due on this asset and unpaid, so an offering of it can neither open nor close. It must be paid first.",
  WrongStage: ([, stage]): string =>
    `That cannot be done now. ${STAGE_TERMS[stageOf(stage)].meaning}`,
  OfferingNotAsReviewed:
    "This offering is no longer the one that you reviewed, so nothing was paid. Review again.",
  Oversubscribed: ([, left], _, __, size): string => tooLittleLeft(left, size),
  SubscriptionOutOfRange: ([, units, least, most], _, __, size): string =>
    outOfRange(units, { least, most }, size),
  TooLateToWithdraw: ([, lastSecond]): string =>
    `Subscriptions could be withdrawn until ${formatTimestamp(lastSecond)}. Yours is refunded if the offering does not close.`,
  AlreadyReclaimed: "The issuer has taken these units back already. Nothing more is to be done.",
  SettlementStarved: ([account]): string =>
    `The gas ran out on the turn of ${short(account)}. Raise the wallet's gas limit and try again.`,
  EscrowIsExempt: ([escrow]): string =>
    `${short(escrow)} is an offering's escrow, which holds for its subscribers. Its units cannot be frozen, forced or recovered, and none can be forced to it.`,
} satisfies Partial<Sentences>;
