import { type Hex, zeroHash } from "viem";
import type { Asset } from "../chain/asset";
import { type AppConfig, currencyOf } from "../config";
import type { Day } from "../finance/day";
import { formatMoney, MAX_FACE, type Unit } from "../finance/money";
import { parseAmount, parseAmountUpTo } from "../input/amount";
import { InputError, type Problems } from "../input/problems";
import { abilitiesOf, INSTRUMENTS, unitOf } from "../instruments";
import { checkDocumentLink, checkLastDay, usualLastDay } from "../offering/form";
import { deadlineOn, PRICED_UNITS } from "../offering/rules";
import type { Choices } from "./choices";
import type { ExchangeTerms, Proposal } from "./reads";
import { basisOf, coveredBy, givenFor, isRetired } from "./rules";

interface Purpose {
  name: string;
  hint: string;
  /** Whether it starts as one new unit for each old one. */
  likeForLike?: boolean;
  suits: (asset: Asset) => boolean;
}

/** Each only fills in the form. */
export const PURPOSES = {
  move: {
    name: "Move holders to version 2",
    hint: "Issue the same asset again to yourself, on the newest contracts, and offer it one for one.",
    likeForLike: true,
    suits: (asset): boolean =>
      !abilitiesOf(asset).hasRemedies && !INSTRUMENTS[asset.kind].readParts,
  },
  extend: {
    name: "Extend the loan",
    hint: "Issue a later note or bond to yourself, and offer it. Holders give up unpaid interest, so add cash or new face for that.",
    likeForLike: true,
    suits: isRetired,
  },
  settle: {
    name: "Settle for less than is owed",
    hint: "Offer cash, a smaller new debt, or both. Whoever refuses is still owed everything.",
    suits: isRetired,
  },
  buy: {
    name: "Buy holders out",
    hint: "Offer cash, a new asset, or both. What is handed in becomes yours at the close.",
    suits: (asset): boolean => !isRetired(asset),
  },
} satisfies Record<string, Purpose>;

export type PurposeName = keyof typeof PURPOSES;

export type ExchangeDraft = Record<
  "part" | "cash" | "newAsset" | "newUnits" | "minimum" | "maximum" | "lastDay" | "link",
  string
> & { purpose: PurposeName; fileHash?: Hex };

export interface ExchangeContext extends Choices {
  config: AppConfig;
  asset: Asset;
  today: Day;
}

export interface NewExchange extends Proposal {
  /** To the offer document. It may be empty. */
  link: string;
}

export function purposesFor(asset: Asset): PurposeName[] {
  return (Object.keys(PURPOSES) as PurposeName[]).filter((name) => PURPOSES[name].suits(asset));
}

export function choiceKey({ book, id }: Asset): string {
  return `${book}/${id}`;
}

/** The fields that a purpose fills in. */
export function presetOf(
  name: PurposeName,
  { asset, candidates }: ExchangeContext,
): Pick<ExchangeDraft, "newAsset" | "newUnits"> {
  const { likeForLike }: Purpose = PURPOSES[name];
  if (!likeForLike) return { newAsset: "", newUnits: "" };
  const [only, other] = candidates.filter((one) => isRetired(one) === isRetired(asset));
  return {
    newAsset: only && !other ? choiceKey(only) : "",
    newUnits: isRetired(asset) ? "100" : "1",
  };
}

export function exchangeDraft(context: ExchangeContext): ExchangeDraft {
  const [purpose = "buy"] = purposesFor(context.asset);
  return {
    ...{ purpose, ...presetOf(purpose, context), part: `${context.targets[0]?.part ?? 0n}` },
    ...{ cash: "", minimum: "", maximum: "", link: "", lastDay: usualLastDay(context.today, 0) },
  };
}

export function checkExchange(
  draft: ExchangeDraft,
  context: ExchangeContext,
  problems: Problems,
): NewExchange {
  const { config, asset, candidates, today } = context;
  const newAsset = candidates.find((one) => choiceKey(one) === draft.newAsset);
  if (draft.newAsset && !newAsset)
    problems.add("newAsset", "You no longer hold all of that asset. Choose another.");
  if (!draft.newAsset && !draft.cash.trim())
    problems.add("cash", "Offer cash, a new asset, or both.");
  const rate = (name: "cash" | "newUnits", unit: Unit): bigint =>
    problems.read(name, () => parseRate(draft[name], unit, asset)) ?? 0n;
  const rates = {
    cashRate: draft.cash.trim() ? rate("cash", currencyOf(config, asset)) : 0n,
    unitsRate: newAsset ? rate("newUnits", unitOf(config, newAsset)) : 0n,
  };
  const terms = {
    ...{ ...rates, ...checkSizes(draft, context, problems) },
    deadline: deadlineOn(checkLastDay(draft, today, newAsset?.maturity ?? 0, problems)),
    documentHash: draft.fileHash ?? zeroHash,
  };
  const proposal = { asset, newAsset, terms };
  checkCover(config, proposal, problems);
  return { ...proposal, link: checkDocumentLink(draft, problems) };
}

/** What is typed for one share, or for 100 of face, as the contract's rate. */
function parseRate(text: string, unit: Unit, asset: Asset): bigint {
  const scaled = parseAmount(text, unit) * PRICED_UNITS;
  const { units } = basisOf(asset);
  if (scaled % units !== 0n)
    throw new InputError("This is finer than an offer can be. Use fewer decimals.");
  return scaled / units;
}

function checkSizes(
  draft: ExchangeDraft,
  { config, asset, targets }: ExchangeContext,
  problems: Problems,
): Pick<ExchangeTerms, "part" | "minimum" | "maximum"> {
  const {
    part = 0n,
    supply = 0n,
    others = 0n,
  } = targets.find((one) => `${one.part}` === draft.part) ?? {};
  const optional = (
    name: "minimum" | "maximum",
    most: bigint,
    limit: string,
  ): bigint | undefined =>
    draft[name].trim()
      ? problems.read(name, () => parseAmountUpTo(draft[name], unitOf(config, asset), most, limit))
      : undefined;
  const maximum = optional("maximum", supply, "All that there is comes to") ?? (others || supply);
  return { part, maximum, minimum: optional("minimum", maximum, "The most take-up is") ?? 0n };
}

/** The escrow must hold enough for the most take-up, and that must come to something. */
function checkCover(
  config: AppConfig,
  { asset, newAsset, terms }: Proposal,
  problems: Problems,
): void {
  const { maximum, cashRate, unitsRate } = terms;
  const size = (units: bigint): string => formatMoney(units, unitOf(config, asset));
  for (const [name, rate] of [
    ["cash", cashRate],
    ["newUnits", unitsRate],
  ] as const) {
    if (rate > 0n && givenFor(maximum, rate) === 0n)
      problems.add(name, `For all ${size(maximum)}, that would come to nothing. Offer more.`);
  }
  if (givenFor(maximum, cashRate) > MAX_FACE)
    problems.add("cash", `For all ${size(maximum)}, that is more than an escrow can hold.`);
  if (newAsset && givenFor(maximum, unitsRate) > newAsset.supply)
    problems.add(
      "newUnits",
      `Only ${formatMoney(newAsset.supply, unitOf(config, newAsset))} is issued, which is enough for ${size(coveredBy(newAsset.supply, unitsRate))} of the ${size(maximum)}. Offer less, issue more, or lower the most take-up under More terms.`,
    );
}
