import type { Address } from "viem";
import { zeroAddress } from "viem";
import { PPM } from "../../finance/money";
import type { BUSINESS_DAY_RULES } from "../../finance/table/business-days";
import type { Calendar } from "../../finance/table/holidays";
import {
  amountTerm,
  countTerm,
  dateTerm,
  percentTerm,
  type Term,
  textTerm,
} from "../../forms/term";
import { parseAddress } from "../../input/address";
import { TEXT_LIMITS } from "../../input/text";
import { MAX_TERM_MONTHS } from "../terms";
import { COUPON } from "./terms";

// The terms that make a table. docs/reference/schedules.md defines them.

/** A table's rows may bear no interest. */
export const TABLE_COUPON = percentTerm(COUPON, 0, PPM);

export const LOAN_TERM = countTerm(
  { name: "termMonths", label: "Term" },
  1,
  MAX_TERM_MONTHS,
  "month",
);

export const ANCHOR = dateTerm({
  name: "anchor",
  label: "Anchor date",
  fieldLabel: "Anchor date (optional)",
  hint: "Regular dates count from here, both ways.",
});
export const FIRST_COUPON = dateTerm({
  name: "firstCoupon",
  label: "First payment",
  fieldLabel: "First payment (optional)",
  hint: "Earlier dates are skipped: a long first period.",
});
export const LAST_COUPON = dateTerm({
  name: "lastCoupon",
  label: "Last regular payment",
  fieldLabel: "Last regular payment (optional)",
  hint: "Later dates are skipped: a long last period.",
});

export const REPAY_FROM = dateTerm({
  name: "repayFrom",
  label: "Repay from",
  fieldLabel: "Repay from (optional)",
  hint: "Earlier dates pay only interest.",
});
export const INSTALMENT = amountTerm({
  name: "instalment",
  label: "Each instalment",
  fieldLabel: "Each instalment (optional)",
  hint: "A smaller one leaves a balloon at maturity. A larger one ends it early.",
});

export const MARGIN = percentTerm(
  { name: "margin", label: "Margin", fieldLabel: "Margin over the index" },
  -PPM,
  PPM,
);
export const RATE_FLOOR = percentTerm({ name: "rateFloor", label: "Rate floor" }, 0, PPM);
export const RATE_CAP = percentTerm(
  { name: "rateCap", label: "Rate cap", word: "Rate cap" },
  1,
  PPM,
);
export const FLOAT_FROM = dateTerm({
  name: "floatFrom",
  label: "Floats from",
  fieldLabel: "Floats from (optional)",
  hint: "Periods that start earlier pay the first rate.",
});
export const RATE_AGENT: Term<"rateAgent", Address> = {
  name: "rateAgent",
  label: "Rate agent",
  word: "Rate agent",
  hint: "If it misses one, the last rate stands.",
  input: { type: "text" },
  parse: (text) => parseAddress(text),
  blank: zeroAddress,
  show: (address) => address,
};
/** The contracts know no index, so it is kept as one of the series' own fields. */
export const RATE_INDEX = textTerm(
  {
    name: "rateIndex",
    label: "Index",
    fieldLabel: "Index (optional)",
    word: "Index",
  },
  TEXT_LIMITS.text,
);

export const BUSINESS_DAY_NAMES: Record<(typeof BUSINESS_DAY_RULES)[number], string> = {
  following: "Following",
  modifiedFollowing: "Modified following",
  preceding: "Preceding",
  modifiedPreceding: "Modified preceding",
};

export const CALENDAR_NAMES: Record<Calendar, string> = {
  weekends: "Weekends only",
  TARGET: "TARGET",
  London: "London",
  Fedwire: "Fedwire",
};
