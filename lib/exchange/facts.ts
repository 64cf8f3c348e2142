import { zeroHash } from "viem";
import type { Fact } from "../chain/flow/action";
import type { HoldingState } from "../chain/holdings";
import { type AppConfig, currencyOf } from "../config";
import { formatMoney, sum } from "../finance/money";
import { abilitiesOf, unitOf } from "../instruments";
import { deadlineFacts } from "../offering/facts";
import type { Proposal } from "./reads";
import { basisOf, givenFor } from "./rules";

export const SECOND_WALLET =
  "The issuer's people (its admin and agents) do not count towards the least take-up, but a second wallet of theirs cannot be detected.";

/** "40.00 USD in cash and 30.00 USD of 6% note due 1 Mar 2030" */
export function describeReturn(
  config: AppConfig,
  { asset, newAsset, terms }: Proposal,
  units: bigint,
): string {
  const [cash, newUnits] = [givenFor(units, terms.cashRate), givenFor(units, terms.unitsRate)];
  return [
    terms.cashRate > 0n && `${formatMoney(cash, currencyOf(config, asset))} in cash`,
    newAsset && `${formatMoney(newUnits, unitOf(config, newAsset))} of ${newAsset.title}`,
  ]
    .filter(Boolean)
    .join(" and ");
}

/** What is offered, in the market's way of quoting it. */
export function quoteFact(config: AppConfig, proposal: Proposal): Fact {
  const { name, units } = basisOf(proposal.asset);
  return [`For each ${name}`, describeReturn(config, proposal, units)];
}

/** An exchange offer's terms, for its review and its page. Those that bind nobody are left out. */
export function exchangeFacts(config: AppConfig, proposal: Proposal): Fact[] {
  const { minimum, maximum, deadline, documentHash } = proposal.terms;
  const size = (units: bigint): string => formatMoney(units, unitOf(config, proposal.asset));
  const facts: (Fact | false)[] = [
    quoteFact(config, proposal),
    minimum > 0n && ["Least take-up", size(minimum)],
    ["Most take-up", size(maximum)],
    ...deadlineFacts(deadline),
    documentHash !== zeroHash && ["Offer document, SHA-256", documentHash],
  ];
  return facts.filter((fact) => fact !== false);
}

/** What a holder should know before it hands anything in. */
export function cautionsOf(config: AppConfig, { asset, newAsset }: Proposal): string[] {
  const { due, reserve } = asset.standing;
  const cash = (units: bigint): string => formatMoney(units, currencyOf(config, asset));
  return [
    due > 0n &&
      `${cash(due)} is due on this asset and unpaid. At the close, the units that you hand in give up their part of whatever is still unpaid.`,
    reserve > 0n &&
      `${cash(reserve)} is paid in ahead of its dates. At the close, the units that you hand in give up their part of it.`,
    newAsset &&
      newAsset.issuerName !== asset.issuerName &&
      `The new asset is from another issuer, ${newAsset.issuerName}.`,
    !abilitiesOf(asset).hasRemedies &&
      "This asset is on version 1 of the contracts, where the issuer's powers reach units in the escrow just as they do those in your wallet.",
  ].filter((caution) => typeof caution === "string");
}

/** Why some of a holder's units cannot be handed in, and how to free them. */
export function describeLocked(
  config: AppConfig,
  { asset }: Proposal,
  held: readonly HoldingState[],
): string[] {
  const total = (name: "tendered" | "demanded" | "frozen"): bigint =>
    sum(held.map((row) => row[name] ?? 0n));
  const [tendered, demanded, frozen] = [total("tendered"), total("demanded"), total("frozen")];
  const size = (units: bigint): string => formatMoney(units, unitOf(config, asset));
  return [
    tendered > 0n &&
      `${size(tendered)} of yours is tendered. To hand it in, first withdraw the tender on the asset's page, while its window is open.`,
    demanded > 0n &&
      `${size(demanded)} of yours is locked by your demand for repayment. To hand it in, first withdraw the demand on the asset's page.`,
    frozen > 0n && `${size(frozen)} of yours is frozen, and only the issuer can free it.`,
  ].filter((reason) => reason !== false);
}
