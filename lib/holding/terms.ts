// An asset's optional terms on who holds how much, for the form, the review and the page.
import type { Fact } from "../chain/flow/action";
import { type Day, formatDay } from "../finance/day";
import { formatMoney, type Unit } from "../finance/money";
import { amountTerm, dateTerm, factOf, readTerm, type Term } from "../forms/term";
import type { Problems } from "../input/problems";
import { type HoldingTerms, ifAny, roundUp } from "./rules";

/** Each is empty for none. */
export type HoldingDraft = Record<keyof HoldingTerms, string>;

export const HOLDING_DRAFT: HoldingDraft = { least: "", multiple: "", most: "", resaleFrom: "" };

const LEAST = amountTerm({
  name: "least",
  label: "Least holding",
  fieldLabel: "Least holding (optional)",
  hint: "No transfer may leave either side with less, but a whole holding can always move.",
});
const MULTIPLE = amountTerm({
  name: "multiple",
  label: "In multiples of",
  fieldLabel: "In multiples of (optional)",
  hint: "Every transfer is a multiple of this, or a whole holding.",
});
const MOST = amountTerm({
  name: "most",
  label: "Most for one holder",
  fieldLabel: "Most for one holder (optional)",
  hint: "It binds each address, but not the issuer's people: its admin and agents.",
});
const RESALE_FROM = dateTerm({
  name: "resaleFrom",
  label: "No resale before",
  fieldLabel: "No resale before (optional)",
  hint: "Until that day, only the issuer's people can send or sell it.",
});

function sizeTerms(unit: Unit): Term<"least" | "multiple" | "most", bigint>[] {
  return [LEAST(unit), MULTIPLE(unit), MOST(unit)];
}

export function holdingFields(unit: Unit): Term<keyof HoldingTerms, unknown>[] {
  return [...sizeTerms(unit), RESALE_FROM];
}

/** A row for each term that the asset has. */
export function holdingFacts(terms: HoldingTerms | undefined, unit: Unit): Fact[] {
  if (!terms) return [];
  return [
    ...sizeTerms(unit).flatMap((term) =>
      terms[term.name] ? [factOf(term, terms[term.name])] : [],
    ),
    ...(terms.resaleFrom ? [factOf(RESALE_FROM, terms.resaleFrom)] : []),
  ];
}

/** `transferLimit` is the most that one transfer can move, for a kind that has such a limit. */
export function checkHoldingTerms(
  draft: HoldingDraft,
  unit: Unit,
  today: Day,
  problems: Problems,
  transferLimit?: bigint,
): HoldingTerms | undefined {
  const read = <Value>(term: Term<keyof HoldingTerms, Value>): Value =>
    draft[term.name].trim() ? readTerm(term, draft, problems) : term.blank;
  const terms = {
    least: read(LEAST(unit)),
    multiple: read(MULTIPLE(unit)),
    most: read(MOST(unit)),
    resaleFrom: read(RESALE_FROM),
  };

  const smallest = roundUp(terms.least || 1n, terms.multiple);
  const noRoom = `A new holder must take at least ${formatMoney(smallest, unit)}`;
  if (terms.most > 0n && terms.most < smallest)
    problems.add("most", `${noRoom}, so the most cannot be below that.`);
  if (transferLimit !== undefined && smallest > transferLimit)
    problems.add(
      terms.least > transferLimit ? "least" : "multiple",
      `${noRoom}, and one transfer can give it at most ${formatMoney(transferLimit, unit)}.`,
    );
  if (terms.resaleFrom > 0 && terms.resaleFrom <= today)
    problems.add("resaleFrom", `Enter a date after today, ${formatDay(today)}, or leave it empty.`);
  return ifAny(terms);
}
