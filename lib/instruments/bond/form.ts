import { highestRateOf, type NewBond } from "./issue";
import type { ClassTerms } from "../../chain/client";
import { type BondClass, classKey } from "./classes";
import type { Currency } from "../../deployment";
import { addMonths, type Day, formatDay, isoDay } from "../../finance/day";
import { checkHoldingTerms } from "../../holding/terms";
import { type Checked, Problems } from "../../input/problems";
import { checkFields, type FieldDraft, withIndex } from "./form-fields";
import {
  checkClosingDays,
  checkOption,
  checkPrepayment,
  type OptionDraft,
  optionDraft,
} from "./form-options";
import {
  checkCurrency,
  checkDayCount,
  checkGraceAndFee,
  checkHolders,
  type CommonDraft,
  commonDraft,
  type FormContext,
  type HolderDraft,
  issuanceOf,
} from "../../forms/common";
import { NO_OPTION } from "../../finance/analysis";
import { readOptionalTerm, readTerm } from "../../forms/term";
import { checkCap, MAX_TERM_MONTHS } from "../terms";
import type { ChainTable } from "./chain-table";
import { scheduleDraft } from "./form-schedule";
import { type Presets, type Shape, SHAPES } from "./form-shapes";
import { monthsToReach } from "./form-table";
import { checkTiming, type Timing, type TimingDraft } from "./form-timing";
import { conventionFacts } from "./table-review";
import { RATE_AGENT, RATE_INDEX, TABLE_COUPON } from "./table-terms";
import {
  COUPON,
  DENOMINATION,
  FACE,
  ISIN,
  LONGEST_TERM,
  PROGRAMME,
  SERIES_NAME,
  USUAL_LONGEST_MONTHS,
} from "./terms";
import { checkDefaults, DEFAULTS_DRAFT, type DefaultsDraft } from "../../defaults/form";

export interface BondDraft extends CommonDraft, DefaultsDraft, TimingDraft, Presets {
  /** A `classKey`, or empty for a new class, which the next fields describe. */
  classId: string;
  name: string;
  isin: string;
  coupon: string;
  callable: boolean;
  puttable: boolean;
  classFields: FieldDraft[];

  face: string;
  /** Empty for the face. */
  cap: string;
  calls: OptionDraft;
  puts: OptionDraft;
  /** Empty for the default. */
  putClosingDays: string;
  prepayment: OptionDraft;
  rateAgent: string;
  rateIndex: string;
  seriesFields: FieldDraft[];
  holders: HolderDraft[];
}

export interface CheckedBond extends NewBond, Pick<Timing, "refusal"> {
  /** The dates that a call or a put can have. */
  optionDates: Day[];
  /** Whether it pays by a table, even if a problem keeps `table` from being made. */
  needsTable: boolean;
}

export function bondDraft(context: FormContext, shape: Shape = "plain"): BondDraft {
  return {
    ...commonDraft(context),
    ...DEFAULTS_DRAFT,
    ...scheduleDraft(shape),
    ...SHAPES[shape].presets,
    classId: "",
    name: "",
    isin: "",
    coupon: "",
    callable: false,
    puttable: false,
    classFields: [],
    face: "",
    cap: "",
    start: isoDay(context.today),
    maturity: isoDay(addMonths(context.today, 60)),
    termMonths: "",
    dayCount: "30/360",
    calls: optionDraft("101"),
    puts: optionDraft("100"),
    putClosingDays: "",
    prepayable: false,
    prepayment: optionDraft("100"),
    rateAgent: "",
    rateIndex: "",
    seriesFields: [],
    holders: [],
  };
}

export function checkBond(
  draft: BondDraft,
  context: FormContext,
  classes: readonly BondClass[],
): Checked<CheckedBond> {
  const problems = new Problems();
  const existing = classes.find((known) => classKey(known) === draft.classId);
  if (draft.classId && !existing)
    problems.add("classId", "This issuer has no such class. Choose another.");
  const currency = checkCurrency(existing?.terms.currency ?? draft.currency, context, problems);
  const classTerms = existing?.terms ?? checkClass(draft, currency, problems);
  if (classTerms.frequency === 0 && draft.shape !== "plain")
    problems.add(existing ? "classId" : "frequency", "Only a plain bond can have no coupons.");

  const face = readTerm(FACE(currency), draft, problems);
  const cap = checkCap(draft, face, currency, problems);
  const timing = checkTiming(draft, classTerms, { face, currency }, context, problems);
  const { start, maturity, terms } = timing;
  const needed = checkDuration(classTerms, timing, existing !== undefined, problems);
  const durationMonths =
    classTerms.durationMonths ||
    Math.max(needed, draft.shape === "plain" ? USUAL_LONGEST_MONTHS : 0);
  const optionDates = timing.payDates?.filter((date) => date > context.today && date < maturity);
  const puts = classTerms.puttable
    ? checkOption("puts", draft.puts, optionDates, problems)
    : NO_OPTION;
  const seriesFields = checkFields("seriesFields", draft.seriesFields, problems);
  const index = terms?.floating ? readTerm(RATE_INDEX, draft, problems) : "";

  return problems.result({
    ...issuanceOf({ ...draft, powers: existing?.powers ?? draft.powers }),
    ...{ classId: existing?.classId ?? null, currency, face },
    classTerms: { ...classTerms, durationMonths },
    classFields: existing ? [] : checkFields("classFields", draft.classFields, problems),
    series: {
      ...{ issueDate: start, maturity, cap },
      dayCount: checkDayCount(draft.dayCount, classTerms.frequency !== 0, problems),
      ...checkGraceAndFee(draft, problems),
      calls: classTerms.callable
        ? checkOption("calls", draft.calls, optionDates, problems)
        : NO_OPTION,
      puts,
    },
    optionDates: optionDates ?? [],
    needsTable: terms !== undefined,
    refusal: timing.refusal,
    table: checkRights(draft, timing, problems),
    conventions: terms && conventionFacts(terms),
    putClosingDays: checkClosingDays(draft, puts, context.today, problems),
    onDefault: checkDefaults(draft, highestRateOf({ classTerms, table: timing.table }), problems),
    seriesFields: withIndex(seriesFields, index, problems),
    holders: checkHolders("holders", draft.holders, face, currency, problems),
    holdingTerms: checkHoldingTerms(draft, currency, context.today, problems),
  });
}

/** Its longest term is zero if that is left to the series. */
function checkClass(draft: BondDraft, currency: Currency, problems: Problems): ClassTerms {
  const frequency = Number(draft.frequency);
  const isPlain = draft.shape === "plain";
  const coupon = isPlain && draft.steps.length === 0 ? COUPON : TABLE_COUPON;
  return {
    name: readTerm(isPlain ? PROGRAMME : SERIES_NAME, draft, problems),
    isin: readTerm(ISIN, draft, problems),
    currency: currency.address,
    frequency,
    couponPpm: frequency === 0 ? 0 : readTerm(coupon, draft, problems),
    durationMonths: readOptionalTerm(LONGEST_TERM, draft, problems) ?? 0,
    denomination: readTerm(DENOMINATION(currency), draft, problems),
    callable: draft.callable,
    puttable: draft.puttable,
  };
}

/** The months to the last payment, which a business day may have moved. The class's longest term must reach it. */
function checkDuration(
  { durationMonths }: ClassTerms,
  { start, maturity, endField }: Timing,
  isFixed: boolean,
  problems: Problems,
): number {
  if (!start || maturity <= start) return 0;
  const needed = monthsToReach(start, maturity);
  const longest = durationMonths || MAX_TERM_MONTHS;
  if (needed > longest)
    problems.add(
      isFixed || needed > MAX_TERM_MONTHS ? endField : LONGEST_TERM.name,
      `The last payment, on ${formatDay(maturity)}, needs a term of ${needed} months, and the longest is ${longest}.`,
    );
  return needed;
}

/** The table, with who fixes its rates and what the issuer may prepay. */
function checkRights(draft: BondDraft, timing: Timing, problems: Problems): ChainTable | undefined {
  const { terms, table } = timing;
  const agent = terms?.floating ? readTerm(RATE_AGENT, draft, problems) : RATE_AGENT.blank;
  const prepayment = draft.prepayable
    ? checkPrepayment(draft.prepayment, timing, problems)
    : NO_OPTION;
  return table && { ...table, floating: { ...table.floating, agent }, prepayment };
}
