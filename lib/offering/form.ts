import { type Hex, zeroAddress, zeroHash } from "viem";
import type { Kind } from "../assets";
import { type Day, formatDay, isoDay } from "../finance/day";
import { min, PPM, type Unit } from "../finance/money";
import { parseAddress } from "../input/address";
import { parseAmount, parseAmountUpTo } from "../input/amount";
import { parseDate } from "../input/date";
import { parseDocumentLink, parseInlineText } from "../input/document";
import { parsePercent } from "../input/number";
import { InputError, type Problems } from "../input/problems";
import { INSTRUMENTS } from "../instruments";
import { type OfferingTerms, stepOf } from "./reads";
import { DAYS_TO_CLOSE, deadlineOn, PRICE_PER_PPM } from "./rules";

const LONGEST_DAYS = 365;
const USUAL_DAYS = 30;
const MOST_FEE_PPM = 50_000;

type Size = "minimum" | "maximum" | "least" | "most";

export type OfferingDraft = Record<
  Size | "price" | "lastDay" | "pitch" | "arranger" | "fee" | "link",
  string
> & { fileHash?: Hex };

export interface OfferingContext {
  asset: { kind: Kind; supply: bigint; maturity: Day };
  unit: Unit;
  currency: Unit;
  /** The least for one investor, if none is given. */
  defaultLot: bigint;
  today: Day;
}

export interface NewOffering {
  terms: OfferingTerms;
  /** It may be empty, as may the offer document's link. */
  pitch: string;
  link: string;
}

export function offeringDraft(context: OfferingContext): OfferingDraft {
  const { asset, today } = context;
  return {
    price: INSTRUMENTS[asset.kind].unit ? "" : "100",
    minimum: "",
    lastDay: usualLastDay(today, asset.maturity),
    pitch: "",
    ...{ maximum: "", least: "", most: "", arranger: "", fee: "", link: "" },
  };
}

export function checkOffering(
  draft: OfferingDraft,
  context: OfferingContext,
  problems: Problems,
): NewOffering {
  const { asset, currency } = context;
  const price = problems.read("price", () =>
    INSTRUMENTS[asset.kind].unit
      ? parseAmount(draft.price, currency)
      : BigInt(parsePercent(draft.price, 1, 10 * PPM)) * PRICE_PER_PPM,
  );
  const link = checkDocumentLink(draft, problems);
  return {
    terms: {
      price: price ?? 0n,
      ...checkSizes(draft, context, problems),
      deadline: deadlineOn(checkLastDay(draft, context.today, asset.maturity, problems)),
      ...checkArranger(draft, problems),
      documentHash: draft.fileHash ?? zeroHash,
    },
    pitch: problems.read("pitch", () => parseInlineText(draft.pitch)) ?? "",
    link,
  };
}

/** Some of an offered asset, up to `most`. `limit` says what that is. */
export function parseOfferedUnits(
  text: string,
  { asset, unit }: { asset: { kind: Kind }; unit: Unit },
  most: bigint,
  limit: string,
): bigint {
  const units = parseAmountUpTo(text, unit, most, limit);
  if (units % stepOf(asset) !== 0n) throw new InputError("An offering sells only whole shares.");
  return units;
}

function checkSizes(
  draft: OfferingDraft,
  context: OfferingContext,
  problems: Problems,
): Pick<OfferingTerms, Size> {
  const { asset, defaultLot } = context;
  const read = (name: Size, most: bigint, limit: string): bigint | undefined =>
    problems.read(name, () => parseOfferedUnits(draft[name], context, most, limit));
  const optional = (name: Size, most: bigint, limit: string): bigint | undefined =>
    draft[name].trim() ? read(name, most, limit) : undefined;

  const maximum = optional("maximum", asset.supply, "All that is issued is") ?? asset.supply;
  const minimum = read("minimum", maximum, "The maximum is") ?? maximum;
  const most = optional("most", maximum, "The maximum is") ?? maximum;
  const least = optional("least", most, "One investor can take at most");
  return { minimum, maximum, most, least: least ?? min(defaultLot, most) };
}

export function checkDocumentLink(
  draft: Pick<OfferingDraft, "link" | "fileHash">,
  problems: Problems,
): string {
  const link = problems.read("link", () => parseDocumentLink(draft.link)) ?? "";
  if (link && !draft.fileHash) problems.add("link", "Choose the document's file too.");
  return link;
}

/** `maturity` is that of the asset on offer, or zero. */
export function usualLastDay(today: Day, maturity: Day): string {
  return isoDay(Math.max(today, Math.min(today + USUAL_DAYS, lastDayToRepay(maturity))));
}

/** `maturity` is that of the asset on offer, or zero. */
export function checkLastDay(
  draft: Pick<OfferingDraft, "lastDay">,
  today: Day,
  maturity: Day,
  problems: Problems,
): Day {
  const day = problems.read("lastDay", () => parseDate(draft.lastDay)) ?? today;
  if (day < today)
    problems.add("lastDay", `The last day cannot be before today, ${formatDay(today)}.`);
  if (day > lastDayToRepay(maturity)) {
    problems.add(
      "lastDay",
      `It is repaid on ${formatDay(maturity)}, and closing can take ${DAYS_TO_CLOSE} days. The last day cannot be after ${formatDay(lastDayToRepay(maturity))}.`,
    );
  }
  if (day > today + LONGEST_DAYS)
    problems.add("lastDay", `It can run until ${formatDay(today + LONGEST_DAYS)} at most.`);
  return day;
}

/** The latest last day that leaves all the days for closing before the asset is repaid. */
function lastDayToRepay(maturity: Day): Day {
  return maturity ? maturity - DAYS_TO_CLOSE - 1 : Infinity;
}

function checkArranger(
  { arranger, fee }: OfferingDraft,
  problems: Problems,
): Pick<OfferingTerms, "arranger" | "feeBps"> {
  if (!arranger.trim() && !fee.trim()) return { arranger: zeroAddress, feeBps: 0 };
  return {
    arranger: problems.read("arranger", () => parseAddress(arranger)) ?? zeroAddress,
    feeBps: (problems.read("fee", () => parsePercent(fee, 100, MOST_FEE_PPM, 2)) ?? 0) / 100,
  };
}
