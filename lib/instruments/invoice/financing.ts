import type { Fact } from "../../chain/flow/action";
import { type Day, formatDay } from "../../finance/day";
import { FEE_KINDS, type Financing, hasFee, NO_FINANCING } from "../../finance/fee";
import { formatPpm, PPM, type Unit } from "../../finance/money";
import {
  countTerm,
  dateTerm,
  factOf,
  percentTerm,
  readOptionalTerm,
  readTerm,
} from "../../forms/term";
import type { Problems } from "../../input/problems";
import { LATE_RATE, lateRateFacts } from "../../defaults/terms";

export const FINANCING_CHOICES = {
  none: "None",
  perPeriod: "An advance, with a fee for each period",
  yearly: "An advance, with a yearly rate",
  recourse: "Recourse only",
} as const;

export interface FinancingDraft {
  financing: keyof typeof FINANCING_CHOICES;
  advance: string;
  feeRate: string;
  feePeriod: string;
  feeYear: "360" | "365";
  /** Empty for today, or the invoice date if that is later. */
  feeFrom: string;
  recourseDate: string;
  /** In place of a date, for terms that many invoices share. */
  recourseDays: string;
  /** Empty for none. */
  lateRate: string;
}

export const FINANCING_DRAFT: FinancingDraft = {
  financing: "none",
  advance: "90",
  feeRate: "",
  feePeriod: "30",
  feeYear: "365",
  feeFrom: "",
  recourseDate: "",
  recourseDays: "",
  lateRate: "",
};

export const ADVANCE = percentTerm(
  { name: "advance", label: "Advance", word: "Advance" },
  1,
  PPM - 1,
);
export const FEE_RATE = percentTerm({ name: "feeRate", label: "Fee" }, 1, PPM);
export const FEE_PERIOD = countTerm({ name: "feePeriod", label: "Period" }, 1, 366, "day");
export const FEE_FROM = dateTerm({
  name: "feeFrom",
  label: "Fee runs from",
  fieldLabel: "Fee runs from (optional)",
  hint: "Leave it empty for today, or the invoice date if that is later.",
});
export const RECOURSE_DATE = dateTerm({
  name: "recourseDate",
  label: "Recourse date",
  word: "Recourse",
});
export const RECOURSE_DAYS = countTerm(
  { name: "recourseDays", label: "Recourse, after the due date", word: "Recourse" },
  0,
  3650,
  "day",
);

export function hasAdvance({ financing }: Pick<FinancingDraft, "financing">): boolean {
  return financing === "perPeriod" || financing === "yearly";
}

/** An invoice's financing, and the face of its advance if it has a fee. The advance is rounded down to a cent. */
export function checkFinancing(
  draft: FinancingDraft,
  invoice: { amount: bigint; issueDate: Day; dueDate: Day; currency: Unit },
  today: Day,
  problems: Problems,
): { financing?: Financing; advance?: bigint } {
  const lateRatePpm = readOptionalTerm(LATE_RATE, draft, problems) ?? 0;
  if (draft.financing === "none")
    return lateRatePpm > 0 ? { financing: { ...NO_FINANCING, lateRatePpm } } : {};
  const recourseDate = checkRecourse(draft, invoice.dueDate, problems);
  if (!hasAdvance(draft)) return { financing: { ...NO_FINANCING, recourseDate, lateRatePpm } };

  const { amount, issueDate, currency } = invoice;
  const cent = 10n ** BigInt(Math.max(0, currency.decimals - 2));
  const share = BigInt(readTerm(ADVANCE, draft, problems));
  const advance = ((amount * share) / BigInt(PPM) / cent) * cent;
  if (amount > 0n && advance === 0n) problems.add("advance", "This advances less than a cent.");
  const feeFrom = readOptionalTerm(FEE_FROM, draft, problems) ?? Math.max(today, issueDate);
  if (feeFrom < issueDate)
    problems.add("feeFrom", `The fee cannot run before the invoice date, ${formatDay(issueDate)}.`);
  const perPeriod = draft.financing === "perPeriod";
  return {
    advance,
    financing: {
      feeKind: perPeriod ? FEE_KINDS.perPeriod : FEE_KINDS.yearly,
      feePpm: readTerm(FEE_RATE, draft, problems),
      periodDays: perPeriod ? readTerm(FEE_PERIOD, draft, problems) : Number(draft.feeYear),
      feeFrom,
      recourseDate,
      lateRatePpm,
    },
  };
}

/** For the review of invoices that are issued on or after their recourse date. */
export function recourseWarnings(
  invoices: readonly { financing?: Financing }[],
  today: Day,
): string[] {
  const count = invoices.filter(
    ({ financing }) => financing && financing.recourseDate !== 0 && financing.recourseDate <= today,
  ).length;
  if (count === 0) return [];
  const which = invoices.length > 1 ? ` for ${count} of these` : "";
  return [
    `The recourse date has already come${which}. You owe tranche 1 at once, and are in default if its grace period is over.`,
  ];
}

function checkRecourse(draft: FinancingDraft, dueDate: Day, problems: Problems): Day {
  const days = readOptionalTerm(RECOURSE_DAYS, draft, problems);
  const date =
    days === undefined ? readOptionalTerm(RECOURSE_DATE, draft, problems) : dueDate + days;
  if (date === undefined && !hasAdvance(draft))
    for (const { name } of [RECOURSE_DATE, RECOURSE_DAYS])
      problems.add(name, "Enter when recourse starts, or choose no financing.");
  if (date !== undefined && date < dueDate)
    problems.add(
      "recourseDate",
      `Recourse cannot start before the due date, ${formatDay(dueDate)}.`,
    );
  return date ?? 0;
}

/** "3% of the invoice for each 30 days begun" */
function describeFee({ feeKind, feePpm, periodDays }: Financing): string {
  return feeKind === FEE_KINDS.perPeriod
    ? `${formatPpm(feePpm)} of the invoice for each ${FEE_PERIOD.show(periodDays)} begun`
    : `${formatPpm(feePpm)} a year on the unpaid advance, ACT/${periodDays}`;
}

/** The rows of the review and of the page. A plain invoice has none. */
export function financingFacts(financing: Financing | undefined): Fact[] {
  if (!financing) return [];
  const fee: Fact[] = hasFee(financing)
    ? [[FEE_RATE.label, describeFee(financing)], factOf(FEE_FROM, financing.feeFrom)]
    : [];
  const late = lateRateFacts(financing.lateRatePpm);
  if (financing.recourseDate !== 0)
    return [...fee, factOf(RECOURSE_DATE, financing.recourseDate), ...late];
  return fee.length > 0 ? [...fee, ["Recourse", "None"], ...late] : late;
}
