// What a buyer is shown of one purchase, or of many.
import { zeroAddress } from "viem";
import { type AppConfig, describeAccount } from "../../config";
import { formatMoney, sum } from "../../finance/money";
import { formatYield, LATE_DAYS } from "../../finance/offer-yield";
import { groupBy } from "../../group";
import { INSTRUMENTS, positionName } from "../../instruments";
import type { Fact, Plan } from "../flow/action";
import { formatPrice } from "../market";
import type { Purchase } from "./purchase";
import { yieldFacts } from "./sell";

type Review = Required<Pick<Plan, "facts" | "warnings" | "doubts">>;

export function reviewOf(config: AppConfig, purchases: readonly Purchase[]): Review {
  const [only] = purchases;
  return only && purchases.length === 1
    ? { facts: factsOfOne(config, only), warnings: only.warnings, doubts: only.doubts }
    : reviewOfMany(config, purchases);
}

function nameOf({ listing: { asset, part } }: Purchase): string {
  return positionName(asset, part);
}

function factsOfOne(config: AppConfig, purchase: Purchase): Fact[] {
  const { listing, units, unit, currency, cost, maxTotal } = purchase;
  const money = (label: string, amount: bigint): Fact => [label, formatMoney(amount, currency)];
  return [
    [nameOf(purchase), formatMoney(units, unit)],
    ...purchase.outstanding,
    ["Seller", describeAccount(config, listing.seller)],
    ["Price", formatPrice(config, listing.asset, listing.offer.price)],
    money("At that price", cost.principal),
    ...(INSTRUMENTS[listing.asset.kind].debt ? [money("Accrued interest", cost.accrued)] : []),
    money("Total", cost.total),
    money("Resale fee, out of the seller's part", cost.fee),
    ...purchase.facts,
    ...(maxTotal > cost.total ? [money(purchase.maxLabel, maxTotal)] : []),
    ...purchase.payback,
    ...yieldFacts(listing),
    ...purchase.record,
    ...purchase.rights,
  ];
}

/** The totals, then what is true of all the purchases, and then each with what is true only of it. */
function reviewOfMany(config: AppConfig, purchases: readonly Purchase[]): Review {
  const detailsOf = ({ listing, facts, record, rights }: Purchase): Fact[] => [
    ["Issuer", listing.asset.issuerName],
    ["Seller", describeAccount(config, listing.seller)],
    ...facts,
    ...record,
    ...rights,
  ];
  const textOf = ([label, value]: Fact): string => `${label}: ${value}`;
  const shared = groupBy(purchases.flatMap(detailsOf), textOf)
    .filter(({ length }) => length === purchases.length)
    .map(([fact]) => fact);
  const sharedTexts = new Set(shared.map(textOf));
  const lineOf = (purchase: Purchase): Fact => {
    const own = detailsOf(purchase)
      .map(textOf)
      .filter((text) => !sharedTexts.has(text));
    return [nameOf(purchase), [...dealOf(purchase), ...own].join("\n")];
  };
  const addressed = purchases.filter(({ listing }) => listing.offer.buyer !== zeroAddress);
  const sellers = new Set(addressed.map(({ listing }) => listing.seller)).size;
  return {
    facts: [
      ["Listings to buy", `${purchases.length}`],
      ...groupBy(purchases, ({ currency }) => currency.address).flatMap(totalsOf),
      ...shared,
      ...purchases.map(lineOf),
    ],
    warnings: [
      ...new Set(purchases.flatMap(({ warnings }) => warnings)),
      ...(sellers > 1
        ? [
            `The offers made to you alone come from ${sellers} sellers. Anyone can make you one, so check that you know each.`,
          ]
        : []),
    ],
    doubts: purchases.flatMap((one) => one.doubts.map((doubt) => `${nameOf(one)}: ${doubt}`)),
  };
}

function totalsOf(group: readonly [Purchase, ...Purchase[]]): Fact[] {
  const [{ currency }] = group;
  const total = sum(group.map(({ cost }) => cost.total));
  const most = sum(group.map(({ maxTotal }) => maxTotal));
  const fact = (label: string, cash: bigint): Fact => [label, formatMoney(cash, currency)];
  return [
    fact(`Total in ${currency.symbol}`, total),
    ...(most > total
      ? [fact(`At most in ${currency.symbol}, with interest until mined`, most)]
      : []),
  ];
}

function dealOf(purchase: Purchase): string[] {
  const { listing, units, unit, currency, cost, outstanding, payback } = purchase;
  const { rate, lateRate, isEstimate } = listing;
  const returns = [
    ...(rate === undefined ? [] : [`${formatYield(rate, isEstimate)} a year`]),
    ...(lateRate === undefined
      ? []
      : [`${formatYield(lateRate, isEstimate)} if ${LATE_DAYS} days late`]),
  ];
  return [
    `${formatMoney(units, unit)} for ${formatMoney(cost.total, currency)}`,
    ...[...outstanding, ...payback].map(([label, value]) => `${label}: ${value}`),
    ...(returns.length > 0 ? [returns.join(", ")] : []),
  ];
}
