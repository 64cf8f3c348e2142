import type { Fact } from "../chain/flow/action";
import { formatMoney, formatPpm, type Unit } from "../finance/money";
import { amountTerm, countTerm, dateTerm, factOf, readTerm, type Term } from "../forms/term";
import { parsePercent } from "../input/number";
import type { Problems } from "../input/problems";

// The terms that several instruments have.

export const MAX_TERM_MONTHS = 1200;
const PPM_PER_BPS = 100;
const MAX_RESALE_FEE_PPM = 50_000;

export const MATURITY = dateTerm({ name: "maturity", label: "Maturity" });

export const CAP = amountTerm({
  name: "cap",
  label: "Cap",
  fieldLabel: "Cap (optional)",
  word: "Cap",
});

/** The face that is issued now, unless a higher one is typed. */
export function checkCap(
  draft: { cap: string },
  face: bigint,
  currency: Unit,
  problems: Problems,
): bigint {
  const cap = draft.cap.trim() ? readTerm(CAP(currency), draft, problems) || face : face;
  if (cap < face)
    problems.add("cap", `The cap cannot be below the ${formatMoney(face, currency)} issued now.`);
  return cap;
}

export const GRACE = countTerm(
  {
    name: "graceDays",
    label: "Grace period",
    word: "Grace period",
  },
  0,
  365,
  "day",
);

/** In basis points. */
export const RESALE_FEE: Term<"resaleFee", number> = {
  name: "resaleFee",
  label: "Resale fee",
  word: "Resale fee",
  input: { type: "number", suffix: "%" },
  parse: (text) => parsePercent(text, 0, MAX_RESALE_FEE_PPM, 2) / PPM_PER_BPS,
  blank: 0,
  show: (bps) => (bps === 0 ? "None" : formatPpm(bps * PPM_PER_BPS)),
};

export function graceAndFeeFacts(terms: { graceDays: number; resaleFeeBps: number }): Fact[] {
  return [factOf(GRACE, terms.graceDays), factOf(RESALE_FEE, terms.resaleFeeBps)];
}
