/** What a value means under each of two conventions, such as day first and month first. */
export type Readings<Choice extends string> = Partial<Record<Choice, string>>;

/** Whether the value has two meanings. */
export function isAmbiguous<Choice extends string>(
  readings: Readings<Choice>,
  [a, b]: readonly [Choice, Choice],
): boolean {
  return readings[a] !== undefined && readings[b] !== undefined && readings[a] !== readings[b];
}

/** The conventions that some value needs, since the other cannot read it. */
export function provenBy<Choice extends string>(
  values: Readings<Choice>[],
  [a, b]: readonly [Choice, Choice],
): Choice[] {
  const needs = (one: Choice, other: Choice): Choice[] =>
    values.some((value) => value[one] !== undefined && value[other] === undefined) ? [one] : [];
  return [...needs(a, b), ...needs(b, a)];
}

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export const DECIMAL_MARKS = [".", ","] as const;
