import type { InvoiceField } from "../fields";
import { type OwedRule } from "./owed";
import type { Branch } from "./tree";
import { type Verdict } from "./verdicts";

/** One format. Paths start at the element that holds one invoice, and the best comes first. */
export interface Syntax extends Record<InvoiceField, string[]> {
  /** The names of that element; any, if there are none. */
  roots: string[];
  /** One of these must be there, since other formats use the same names. */
  has: string[];
  /** Stands before the number. */
  series?: string;
  /** Where a due date is given as days: each term, its days, and its start if not the issue date. */
  term?: { each: string; days: string; from?: string };
  /** The currency of a format that names none. */
  impliedCurrency?: (invoice: Branch) => string;
  /** Comes before `amount`. */
  owed?: OwedRule;
  /** Comes after `amount`. */
  orElse?: OwedRule;
  /** The number of the invoice that a credit note is for. */
  credits?: string[];
  payee: string[];
  /** Compared where the payee has no name. */
  ids?: { payee: string[]; seller: string[] };
  /** The document's type, and what its codes mean. Any other code is asked about. */
  type: string;
  types: [codes: string, Verdict][];
  /** What else the document may say of itself. */
  signs: [path: string, text: RegExp, Verdict][];
}

/** A sign that any text gives. */
export const ANY = /./;
