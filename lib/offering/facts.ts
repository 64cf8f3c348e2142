import { formatUnits, zeroHash } from "viem";
import type { AssetLabel } from "../chain/asset";
import type { Fact } from "../chain/flow/action";
import { type AppConfig, currencyOf, describeAccount } from "../config";
import { formatTimestamp } from "../finance/day";
import { formatMoney, formatPpm } from "../finance/money";
import { INSTRUMENTS, unitOf } from "../instruments";
import { canWithdraw, type Escrowed, type OfferingTerms, stepOf } from "./reads";
import { lastSecondToWithdraw } from "./rules";

export const SECOND_WALLET =
  "The issuer's people (its admin and agents) do not count towards the minimum. A second wallet of theirs cannot be detected, so the minimum is no proof that outsiders have subscribed.";

export function formatOfferingPrice(config: AppConfig, asset: AssetLabel, price: bigint): string {
  const { unit, priceBasis } = INSTRUMENTS[asset.kind];
  return unit
    ? `${formatMoney(price, currencyOf(config, asset))} ${priceBasis}`
    : `${formatUnits(price, 16)}% of ${asset.hasTable ? "original face" : "face"}`;
}

export function deadlineFacts(deadline: bigint): Fact[] {
  return [
    ["Deadline", formatTimestamp(deadline)],
    ["Withdrawals until", formatTimestamp(lastSecondToWithdraw(deadline))],
  ];
}

/** For the review of a subscription or an acceptance. */
export function withdrawalFact(offering: Escrowed): Fact {
  return [
    "You can withdraw",
    canWithdraw(offering)
      ? `Until ${formatTimestamp(lastSecondToWithdraw(offering.terms.deadline))}`
      : "No: the last 48 hours have begun",
  ];
}

/** An offering's terms, for its review and its page. Those that bind nobody are left out. */
export function offeringFacts(config: AppConfig, asset: AssetLabel, terms: OfferingTerms): Fact[] {
  const { price, minimum, maximum, least, most, deadline, feeBps, arranger, documentHash } = terms;
  const size = (units: bigint): string => formatMoney(units, unitOf(config, asset));
  const facts: (Fact | false)[] = [
    ["Price", formatOfferingPrice(config, asset, price)],
    ["Minimum", size(minimum)],
    ["Maximum", size(maximum)],
    least > stepOf(asset) && ["Least for one investor", size(least)],
    most < maximum && ["Most for one investor", size(most)],
    ...deadlineFacts(deadline),
    feeBps > 0 && [
      "Arranger's fee, if it closes",
      `${formatPpm(feeBps * 100)} of the proceeds, to ${describeAccount(config, arranger)}`,
    ],
    documentHash !== zeroHash && ["Offer document, SHA-256", documentHash],
  ];
  return facts.filter((fact) => fact !== false);
}
