// Each meaning opens that word's entry in docs/reference/glossary.md. Only forms import this: a term,
// which every asset's page loads too, holds just its word.

/** The words that the forms explain. */
export const GLOSSARY = {
  Acceleration: "All of a defaulted debt falling due at once, because holders of 25% demanded it.",
  Advance: "The part of an invoice that a factor pays for now.",
  Call: "The issuer repaying a whole series early, on a date and at a price in its terms.",
  Callable: "The issuer can repay early.",
  Cap: "The limit for issuing more later.",
  Class: "A programme: what all its series share.",
  Denomination: "The face of one bond.",
  "Grace period": "How long a late sum is overdue before it is in default.",
  Index: "The published rate that a floating rate follows, such as 3-month Euribor.",
  "Late interest": "Interest on a sum from its due date until it is paid.",
  Prepayment: "The issuer repaying a part or all of a loan early, on a day that it chooses.",
  Put: "A holder's right to be repaid early, on a date and at a price in the terms.",
  Puttable: "Holders can demand early repayment.",
  "Rate agent": "The only account that can fix a series' floating rate.",
  "Rate cap": "The highest that a floating rate can go.",
  Recourse: "The issuer's promise to pay tranche 1 if the debtor has not by a set date.",
  "Resale fee": "The issuer's part of each resale.",
  "Security agent": "The account that gets any pledged collateral after acceleration.",
} as const;

export type GlossaryWord = keyof typeof GLOSSARY;

/** A field's hint: what its word means, then what is particular to the field. */
export function hintOf({ word, hint }: { word?: GlossaryWord; hint?: string }): string | undefined {
  return [word && GLOSSARY[word], hint].filter(Boolean).join(" ") || undefined;
}
