import { readDate } from "../dates";
import type { InvoiceField } from "../fields";
import { fold, quoted } from "../table";
import { Doubt, sumText } from "./sums";
import type { Syntax } from "./syntax";
import { type Branch, branchesAt, textAt, textsAt } from "./tree";
import { ASSIGNED, type Verdict } from "./verdicts";

export interface EInvoice extends Pick<Verdict, "refusal" | "doubt"> {
  text: Record<InvoiceField, string>;
  /** Where the amount is marked with another currency than the invoice's. */
  amountCurrency?: string;
  warnings: string[];
  /** The earlier invoice that it names, if it names only one. */
  credits?: string;
}

const DAY_MS = 86_400_000;
const DATES_NAMED = 12;

/** What one document says, by its format's paths. */
export function invoiceOf(root: Branch, syntax: Syntax): EInvoice {
  const issueDate = isoOf(textAt(root, ...syntax.issueDate));
  const dueDates = dueDatesOf(root, syntax, issueDate);
  const currency = syntax.impliedCurrency?.(root) ?? textAt(root, ...syntax.currency);
  const marked = textAt(root, ...syntax.amount.map((path) => `${path}/@currencyID`));
  const { amount, ...owed } = amountOf(root, syntax);

  const signs = syntax.signs
    .filter(([path, sign]) => textsAt(root, path).some((text) => sign.test(text)))
    .map(([, , verdict]) => verdict);
  const verdicts: Verdict[] = [typeOf(root, syntax), ...signs, owed];
  const all = (kind: keyof Verdict, among = verdicts): string[] => [
    ...new Set(among.flatMap((verdict) => verdict[kind] ?? [])),
  ];
  const earlier = [...new Set(textsAt(root, ...(syntax.credits ?? [])))];
  const hasTerm = dueDates.some((date) => date > issueDate);

  const payee = otherPayee(
    root,
    syntax.ids && !textAt(root, ...syntax.payee) ? syntax.ids : syntax,
  );
  const warnings = all(
    "warning",
    verdicts.filter((verdict) => !payee || verdict !== ASSIGNED),
  );
  if (payee) {
    warnings.unshift(
      `This invoice names ${quoted(payee)} as its payee, and not its seller: it may be sold already.`,
    );
  }
  if (dueDates.length > 1) {
    const more = dueDates.length > DATES_NAMED ? " and more" : "";
    warnings.push(
      `This invoice has several due dates (${dueDates.slice(0, DATES_NAMED).join(", ")}${more}). Its amount is for all of them, and none is taken as its due date.`,
    );
  }
  return {
    text: {
      number: numberOf(root, syntax),
      issueDate,
      dueDate: dueDates.length === 1 ? (dueDates[0] ?? "") : "",
      currency,
      seller: textAt(root, ...syntax.seller),
      debtor: textAt(root, ...syntax.debtor),
      amount,
    },
    amountCurrency: marked && marked !== currency ? marked : undefined,
    refusal: all("refusal")[0],
    doubt: all("doubt")[0] ?? (hasTerm ? undefined : all("doubtWithoutTerm")[0]),
    warnings,
    credits: earlier.length === 1 ? earlier[0] : undefined,
  };
}

function typeOf(root: Branch, { type, types }: Syntax): Verdict {
  const code = textAt(root, type);
  if (code === "") return {};
  const known = types.find(([codes]) => codes.split(" ").includes(code.toUpperCase()));
  return (
    known?.[1] ?? {
      doubt: `Its document type, ${quoted(code)}, is not known to be an open invoice.`,
    }
  );
}

function amountOf(root: Branch, syntax: Syntax): { amount: string; doubt?: string } {
  const stated = textAt(root, ...syntax.amount);
  try {
    const sum = syntax.owed?.(root) ?? (stated ? undefined : syntax.orElse?.(root));
    return { amount: sum === undefined ? stated : sumText(sum) };
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    return { amount: stated, doubt: error.message };
  }
}

/** Each series counts from 1, so its name is part of the number. The first, 0 or 1, goes unsaid. */
function numberOf(root: Branch, { number: paths, series: seriesPath }: Syntax): string {
  const own = textAt(root, ...paths.slice(0, 1));
  if (own === "") return textAt(root, ...paths);
  const series = seriesPath ? textAt(root, seriesPath) : "";
  if (/^0*1?$/.test(series) || (/\D/.test(series) && own.startsWith(series))) return own;
  return /[\p{L}\d]$/u.test(series) ? `${series}-${own}` : series + own;
}

/** Of these formats only India's does not start with the year, and it has the day first. */
function isoOf(text: string): string {
  return readDate(text).dmy ?? text;
}

/** Instalments and discounts give several. */
function dueDatesOf(root: Branch, { dueDate, term }: Syntax, issueDate: string): string[] {
  const stated = dueDate.map((path) => textsAt(root, path)).find(({ length }) => length > 0);
  if (stated || !term) return [...new Set(stated?.map(isoOf))].sort();
  const counted = branchesAt(root, term.each).flatMap((each) => {
    const days = textAt(each, term.days);
    const from = term.from ? textAt(each, term.from) : "";
    const start = Date.parse(readDate(from || issueDate).dmy ?? "");
    // No days from no date is a field that was left empty.
    if (!/^\d{1,4}$/.test(days) || Number.isNaN(start) || (Number(days) === 0 && !from)) return [];
    return [new Date(start + Number(days) * DAY_MS).toISOString().slice(0, 10)];
  });
  return [...new Set(counted)].sort();
}

function otherPayee(
  root: Branch,
  { payee, seller }: Pick<Syntax, "payee" | "seller">,
): string | undefined {
  const key = (name: string): string => fold(name).replace(/[^\p{L}\d]/gu, "");
  const sellers = new Set(textsAt(root, ...seller).map(key));
  return textsAt(root, ...payee).find((name) => !sellers.has(key(name)));
}
