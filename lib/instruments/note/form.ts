import type { NewNote } from "./issue";
import { addMonths, isoDay } from "../../finance/day";
import type { DayCount } from "../../finance/schedule";
import { checkHoldingTerms } from "../../holding/terms";
import { type Checked, Problems } from "../../input/problems";
import {
  checkCurrency,
  checkDayCount,
  checkGraceAndFee,
  checkHolders,
  checkDates,
  type CommonDraft,
  commonDraft,
  type FormContext,
  type HolderDraft,
  issuanceOf,
} from "../../forms/common";
import { readTerm } from "../../forms/term";
import { checkCap, MAX_TERM_MONTHS } from "../terms";
import { FACE, RATE, REFERENCE, START } from "./terms";
import { checkDefaults, DEFAULTS_DRAFT, type DefaultsDraft } from "../../defaults/form";

export interface NoteDraft extends CommonDraft, DefaultsDraft {
  face: string;
  /** Empty for the face. */
  cap: string;
  reference: string;
  rate: string;
  start: string;
  maturity: string;
  dayCount: DayCount;
  holders: HolderDraft[];
}

export function noteDraft(context: FormContext): NoteDraft {
  return {
    ...commonDraft(context),
    ...DEFAULTS_DRAFT,
    face: "",
    cap: "",
    reference: "",
    rate: "",
    start: isoDay(context.today),
    maturity: isoDay(addMonths(context.today, 12)),
    dayCount: "ACT/360",
    holders: [],
  };
}

export function checkNote(draft: NoteDraft, context: FormContext): Checked<NewNote> {
  const problems = new Problems();
  const currency = checkCurrency(draft.currency, context, problems);
  const face = readTerm(FACE(currency), draft, problems);
  const ratePpm = readTerm(RATE, draft, problems);
  return problems.result({
    ...issuanceOf(draft),
    holdingTerms: checkHoldingTerms(draft, currency, context.today, problems),
    currency,
    face,
    cap: checkCap(draft, face, currency, problems),
    reference: readTerm(REFERENCE, draft, problems),
    onDefault: checkDefaults(draft, ratePpm, problems),
    terms: {
      currency: currency.address,
      ratePpm,
      ...checkDates(START, draft, MAX_TERM_MONTHS, context, problems),
      dayCount: checkDayCount(draft.dayCount, false, problems),
      ...checkGraceAndFee(draft, problems),
    },
    holders: checkHolders("holders", draft.holders, face, currency, problems),
  });
}
