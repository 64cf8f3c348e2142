import { check, type Rule } from "../bad-terms";
import { addMonths, type Day } from "../day";
import { DAY_COUNTS, FREQUENCIES } from "../schedule";
import type { BusinessDays } from "./business-days";

export const TABLE_DAY_COUNTS = [...DAY_COUNTS, "ACT/ACT ISDA"] as const;

/** Amounts are in the same unit as `face`. docs/reference/schedules.md defines each field. */
export interface TableTerms extends BusinessDays {
  issue: Day;
  maturity: Day;
  couponBps: number;
  frequency: number;
  dayCount: (typeof TABLE_DAY_COUNTS)[number];
  face: bigint;
  anchor?: Day;
  endOfMonth?: boolean;
  firstCoupon?: Day;
  lastCoupon?: Day;
  adjustAccrual?: boolean;
  levelCoupons?: boolean;
  steps?: readonly { from: Day; couponBps: number }[];
  floating?: Floating;
  repayment?: Repayment;
  rows?: readonly OwnRow[];
}

export interface Floating {
  from?: Day;
  marginBps?: number;
  floorBps?: number;
  capBps: number;
  fixings?: readonly { start: Day; indexBps: number }[];
}

export type Repayment =
  | { kind: "annuity" | "equal"; from?: Day; amount?: bigint }
  | { kind: "table"; rows: readonly { date: Day; amount: bigint }[] };

export interface OwnRow {
  end: Day;
  payDate?: Day;
  couponBps?: number;
  principal?: bigint;
}

type Field = keyof TableTerms;

/** What an own table says for itself. */
const ROW_MAKERS: Field[] = ["firstCoupon", "lastCoupon", "steps", "repayment"];
const NEED_PERIODS: Field[] = [...ROW_MAKERS, "levelCoupons", "floating", "rows"];
const NEED_A_RULE: Field[] = ["calendar", "holidays", "adjustAccrual"];
const OPTIONAL: Field[] = [...NEED_PERIODS, ...NEED_A_RULE, "businessDay", "anchor", "endOfMonth"];

/** Whether the terms are those of a series that needs no table. */
export function isPlain(terms: TableTerms): boolean {
  return (
    terms.frequency in FREQUENCIES &&
    terms.dayCount !== "ACT/ACT ISDA" &&
    OPTIONAL.every((field) => terms[field] === undefined)
  );
}

/** Refuses fields that do not go together. */
export function checkTerms(terms: TableTerms): void {
  const { issue, maturity } = terms;
  const given = (field: Field): boolean => terms[field] !== undefined && terms[field] !== false;
  const refused = (fields: Field[], when: boolean, why: string): Rule[] =>
    fields.map((field) => [when && given(field), `${field} ${why}`]);
  check([
    [
      maturity <= issue || maturity > addMonths(issue, 1200),
      "maturity must be after issue, by at most 100 years",
    ],
    ...refused(NEED_PERIODS, terms.frequency === 0, "cannot be used when frequency is 0"),
    ...refused(NEED_A_RULE, !given("businessDay"), "needs businessDay, to say how a date moves"),
    ...refused(ROW_MAKERS, given("rows"), "cannot be used with rows"),
    ...refused(["steps"], given("floating"), "cannot be used with floating"),
    ...refused(
      ["adjustAccrual"],
      terms.dayCount === "ACT/ACT ICMA",
      "cannot be used with ACT/ACT ICMA",
    ),
  ]);
}
