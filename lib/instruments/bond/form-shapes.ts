/** What the bond form starts by asking. A shape decides which fields are shown, and so which are read. */
export type Shape = "plain" | "loan" | "sinking" | "floating" | "own";

export const REPAYMENTS = {
  bullet: "All at maturity",
  annuity: "Level instalments, with interest",
  equal: "Equal parts of principal",
  table: "Amounts on dates",
} as const;
export type RepaymentKind = keyof typeof REPAYMENTS;

/** The fields whose first value depends on the shape. */
export interface Presets {
  frequency: string;
  denomination: string;
  /** Empty for the series' own term. */
  durationMonths: string;
  levelCoupons: boolean;
  repayment: RepaymentKind;
}

interface ShapeTerms {
  name: string;
  summary: string;
  presets: Presets;
  /** The ways of repaying that it offers. */
  repayments: readonly RepaymentKind[];
  hasSteps: boolean;
}

const BOND: Presets = {
  frequency: "2",
  denomination: "1,000.00",
  durationMonths: "",
  levelCoupons: false,
  repayment: "bullet",
};

export const SHAPES: Record<Shape, ShapeTerms> = {
  plain: {
    name: "Plain bond",
    summary: "Fixed coupons, then the face at maturity.",
    presets: BOND,
    repayments: ["bullet"],
    hasSteps: true,
  },
  loan: {
    name: "Instalment loan",
    summary: "The same sum each month, until it is repaid.",
    presets: {
      ...BOND,
      frequency: "12",
      denomination: "1.00",
      // Otherwise a loan that starts at a month's end would differ from a spreadsheet's PMT.
      levelCoupons: true,
      repayment: "annuity",
    },
    repayments: ["annuity", "equal"],
    hasSteps: true,
  },
  sinking: {
    name: "Sinking fund",
    summary: "Fixed coupons, with the face repaid in parts.",
    presets: { ...BOND, repayment: "equal" },
    repayments: ["equal", "table"],
    hasSteps: true,
  },
  floating: {
    name: "Floating rate",
    summary: "An index plus a margin, fixed for each period.",
    presets: { ...BOND, frequency: "4" },
    repayments: ["bullet", "annuity", "equal", "table"],
    hasSteps: false,
  },
  own: {
    name: "Own table",
    summary: "Your dates and amounts, typed or from a spreadsheet.",
    presets: { ...BOND, frequency: "1" },
    repayments: ["bullet"],
    hasSteps: false,
  },
};

/** The preset fields after a change of shape. What the user has changed stays, if the new shape can use it. */
export function reshaped(draft: Presets & { shape: Shape }, shape: Shape): Presets {
  const [before, after] = [SHAPES[draft.shape].presets, SHAPES[shape].presets];
  const kept = <Field extends keyof Presets>(field: Field): Presets[Field] =>
    draft[field] === before[field] ? after[field] : draft[field];
  const repayment = kept("repayment");
  return {
    frequency: shape !== "plain" && draft.frequency === "0" ? after.frequency : kept("frequency"),
    denomination: kept("denomination"),
    durationMonths: kept("durationMonths"),
    levelCoupons: kept("levelCoupons"),
    repayment: SHAPES[shape].repayments.includes(repayment) ? repayment : after.repayment,
  };
}
