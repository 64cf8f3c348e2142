import type { Fact } from "../chain/flow/action";
import { type Day, formatDay } from "../finance/day";
import { formatMoney, formatPpm, type Unit } from "../finance/money";
import { parseAmount } from "../input/amount";
import { parseDate } from "../input/date";
import { parseCount, parsePercent } from "../input/number";
import type { Problems } from "../input/problems";
import { parseOptionalText, parseText } from "../input/text";
import type { GlossaryWord } from "./glossary";

/** What a term is called. */
interface Wording<Name extends string> {
  /** Its key in the form's draft. */
  name: Name;
  /** In the review and on the asset's page. */
  label: string;
  /** On the form, if it differs. */
  fieldLabel?: string;
  /** The form's hint opens with what the glossary says of this. */
  word?: GlossaryWord;
  /** What is particular to this field. */
  hint?: string;
}

/** One of an asset's terms, described once for the form, the review and the page. */
export interface Term<Name extends string, Value> extends Wording<Name> {
  input:
    { type: "text" | "date" } | { type: "number"; suffix: string } | { type: "amount"; unit: Unit };
  /** Holds what was typed to the term's bounds, or throws an `InputError`. */
  parse(text: string): Value;
  /** Stands in for the value while its field has a problem. */
  blank: Value;
  show(value: Value): string;
}

export function readTerm<Name extends string, Value>(
  term: Term<Name, Value>,
  draft: Record<NoInfer<Name>, string>,
  problems: Problems,
): Value {
  return problems.read(term.name, () => term.parse(draft[term.name])) ?? term.blank;
}

/** Undefined while its field is empty. */
export function readOptionalTerm<Name extends string, Value>(
  term: Term<Name, Value>,
  draft: Record<NoInfer<Name>, string>,
  problems: Problems,
): Value | undefined {
  return draft[term.name].trim() ? readTerm(term, draft, problems) : undefined;
}

export function factOf<Value>(term: Term<string, Value>, value: Value): Fact {
  return [term.label, term.show(value)];
}

/** `what` completes "Enter …". Without it, the text may be empty. */
export function textTerm<Name extends string>(
  wording: Wording<Name>,
  limit: number,
  what?: string,
): Term<Name, string> {
  return {
    ...wording,
    input: { type: "text" },
    parse: (text) => (what ? parseText(text, limit, what) : parseOptionalText(text, limit)),
    blank: "",
    show: (value) => value,
  };
}

export function dateTerm<Name extends string>(wording: Wording<Name>): Term<Name, Day> {
  return {
    ...wording,
    input: { type: "date" },
    parse: (text) => parseDate(text),
    blank: 0,
    show: formatDay,
  };
}

/** A sum of money is a term only once its currency is known. */
export function amountTerm<Name extends string>(
  wording: Wording<Name>,
): (unit: Unit) => Term<Name, bigint> {
  return (unit) => ({
    ...wording,
    input: { type: "amount", unit },
    parse: (text) => parseAmount(text, unit),
    blank: 0n,
    show: (value) => formatMoney(value, unit),
  });
}

/** In parts per million. */
export function percentTerm<Name extends string>(
  wording: Wording<Name>,
  least: number,
  most: number,
): Term<Name, number> {
  return {
    ...wording,
    input: { type: "number", suffix: "%" },
    parse: (text) => parsePercent(text, least, most),
    blank: 0,
    show: formatPpm,
  };
}

/** `noun` is what it counts: "day". */
export function countTerm<Name extends string>(
  wording: Wording<Name>,
  least: number,
  most: number,
  noun: string,
): Term<Name, number> {
  return {
    ...wording,
    input: { type: "number", suffix: `${noun}s` },
    parse: (text) => parseCount(text, least, most),
    blank: 0,
    show: (value) => `${value} ${noun}${value === 1 ? "" : "s"}`,
  };
}
