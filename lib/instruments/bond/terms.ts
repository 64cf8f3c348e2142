import type { ClassTerms, SeriesTerms } from "../../chain/client";
import type { Fact } from "../../chain/flow/action";
import type { Currency } from "../../deployment";
import { PPM } from "../../finance/money";
import { TABLE_DAY_COUNTS } from "../../finance/table/terms";
import {
  amountTerm,
  countTerm,
  dateTerm,
  factOf,
  percentTerm,
  type Term,
  textTerm,
} from "../../forms/term";
import { parseIsin } from "../../input/isin";
import { TEXT_LIMITS } from "../../input/text";
import { CAP, graceAndFeeFacts, MATURITY, MAX_TERM_MONTHS } from "../terms";
import { describeCoupon } from "./coupon";

export const PROGRAMME = textTerm(
  { name: "name", label: "Class", fieldLabel: "Programme's name" },
  TEXT_LIMITS.name,
  "the programme's name",
);
/** The same name, where the class is made for one series. */
export const SERIES_NAME = textTerm({ name: "name", label: "Name" }, TEXT_LIMITS.name, "a name");
export const COUPON = percentTerm(
  { name: "coupon", label: "Coupon", fieldLabel: "Coupon rate a year" },
  1,
  PPM,
);
export const DENOMINATION = amountTerm({
  name: "denomination",
  label: "Denomination",
  word: "Denomination",
});
/** What a plain bond's class leaves room for, unless its form says otherwise. */
export const USUAL_LONGEST_MONTHS = 120;
export const LONGEST_TERM = countTerm(
  { name: "durationMonths", label: "Longest term", fieldLabel: "Longest term of a series" },
  1,
  MAX_TERM_MONTHS,
  "month",
);
export const ISIN: Term<"isin", string> = {
  name: "isin",
  label: "ISIN",
  fieldLabel: "ISIN (optional)",
  input: { type: "text" },
  parse: parseIsin,
  blank: "",
  show: (isin) => isin,
};

export const FACE = amountTerm({ name: "face", label: "Face", fieldLabel: "Face to issue now" });
export const ISSUE_DATE = dateTerm({ name: "start", label: "Issue date" });

const DEFAULT_CLOSING_DAYS = 5;

/** `noticeDays` are the puts'. */
export function putClosing(noticeDays: number): Term<"putClosingDays", number> {
  const wording = {
    name: "putClosingDays",
    label: "Last day to tender",
    fieldLabel: "Window closes early by (optional)",
    hint: `Your time to find the cash. If empty, ${DEFAULT_CLOSING_DAYS} days, or the notice if that is shorter.`,
  } as const;
  const days = countTerm(wording, 1, noticeDays, "day");
  return {
    ...days,
    parse: (text) => (text.trim() ? days.parse(text) : Math.min(DEFAULT_CLOSING_DAYS, noticeDays)),
    show: (value) => `${days.show(value)} before each put date`,
  };
}

/** `closingDays` is zero for a series that a version-1 call makes. */
export function closingFacts({ puts }: SeriesTerms, closingDays: number): Fact[] {
  return puts.dates.length > 0 ? [factOf(putClosing(puts.noticeDays), closingDays || 1)] : [];
}

export function classFacts(terms: ClassTerms, currency: Currency): Fact[] {
  return [
    [COUPON.label, describeCoupon(terms)],
    factOf(DENOMINATION(currency), terms.denomination),
    factOf(LONGEST_TERM, terms.durationMonths),
    ...(terms.isin ? [factOf(ISIN, terms.isin)] : []),
  ];
}

export function seriesFacts(terms: SeriesTerms, currency: Currency): Fact[] {
  return [
    factOf(ISSUE_DATE, terms.issueDate),
    factOf(MATURITY, terms.maturity),
    ["Day count", TABLE_DAY_COUNTS[terms.dayCount] ?? ""],
    factOf(CAP(currency), terms.cap),
    ...graceAndFeeFacts(terms),
  ];
}
