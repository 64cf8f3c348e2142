import { parseUnits } from "viem";
import type { Currency } from "../../../deployment";
import { type BankLine, compact } from "../../../files/statement/lines";
import { isoDay } from "../../../finance/day";
import { formatMoney, min, sum } from "../../../finance/money";
import type { Receivable } from "./ledger";
import { namer, type Naming } from "./naming";

export interface Receipt {
  invoice: Receivable;
  amount: bigint;
}

export interface Match {
  line: BankLine;
  /** `unmatched` can still be given invoices by the user, and `ignored` cannot. */
  state: "matched" | "asked" | "unmatched" | "used" | "ignored";
  /** How it was matched, or why it was not. */
  note: string;
  /** What it pays, if it is matched. */
  receipts: Receipt[];
  /** If it is asked about: the likely answers, each of which is one invoice or several. */
  suggestions: Receivable[][];
}

/** The invoices that the user has given a line, by its identity: none to leave it out. */
export type Choices = ReadonlyMap<string, readonly string[]>;

const MOST_SUGGESTIONS = 3;
const IGNORED: Record<Exclude<BankLine["kind"], "receipt">, string> = {
  debit: "Money out.",
  recall: "The bank took a receipt back. If you have passed it on, the chain cannot undo that.",
  refund: "A payment of your own that came back.",
  pending: "Not booked by the bank.",
  repeat: "This file has the same line higher up.",
};

/** A token stands for the currency whose code is in its symbol, one for one: USDC for USD. */
function standsFor({ symbol }: Currency, code: string): boolean {
  return code !== "" && symbol.toUpperCase().includes(code);
}

/** Zero if the line is in another currency, or finer than the token. */
export function unitsOf({ amount, currency: code }: BankLine, currency: Currency): bigint {
  const fits = (amount.split(".")[1] ?? "").length <= currency.decimals;
  return fits && standsFor(currency, code) ? parseUnits(amount, currency.decimals) : 0n;
}

/** With a minus for money out. */
export function formatLineAmount({ kind, amount, currency }: BankLine): string {
  const decimals = (amount.split(".")[1] ?? "").length;
  const money = formatMoney(parseUnits(amount, decimals), { symbol: currency, decimals });
  return kind === "debit" || kind === "recall" ? `−${money}` : money;
}

/** One transaction uses a line, so its invoices must be in one book and one token. */
export function goTogether(invoices: readonly Receivable[]): boolean {
  return new Set(invoices.map(({ book, currency }) => book + currency.address)).size <= 1;
}

/** Says what each line pays. No invoice gets more than it is owed, from all the lines together. */
export function matchLines(
  lines: readonly BankLine[],
  ledger: readonly Receivable[],
  used: ReadonlySet<string>,
  choices: Choices = new Map(),
): Match[] {
  const name = namer(ledger);
  const named = lines.map((line, place) => ({ line, place, naming: name(line) }));
  const takenBack = named.filter(({ line }) => line.kind === "recall" || line.kind === "debit");
  const left = new Map(ledger.map((invoice) => [invoice, invoice.owed]));
  const owed = (invoice: Receivable): bigint => left.get(invoice) ?? 0n;

  // What each invoice has been paid that this statement's used lines do not account for.
  const unexplained = new Map(ledger.map((invoice) => [invoice, invoice.paid]));
  for (const { line, naming } of named.filter(({ line }) => used.has(line.identity)))
    for (const invoice of naming.invoices)
      unexplained.set(invoice, (unexplained.get(invoice) ?? 0n) - unitsOf(line, invoice.currency));

  function pay(line: BankLine, invoices: readonly Receivable[], how: string): Match {
    const [first] = invoices;
    let rest = first && goTogether(invoices) ? unitsOf(line, first.currency) : 0n;
    const receipts = invoices.flatMap((invoice) => {
      const amount = min(rest, owed(invoice));
      rest -= amount;
      left.set(invoice, owed(invoice) - amount);
      return amount > 0n ? { invoice, amount } : [];
    });
    if (!first || receipts.length === 0)
      return result(line, "unmatched", "Nothing is left to pay.");
    const over = rest > 0n ? ` ${formatMoney(rest, first.currency)} of it stays with you.` : "";
    return { ...result(line, "matched", how + over), receipts };
  }

  /** Why a line that names these open invoices cannot simply pay them. */
  function doubtOf(line: BankLine, { by, invoices }: Naming, only: Receivable): string | undefined {
    const [units, total] = [unitsOf(line, only.currency), sum(invoices.map(owed))];
    const isTakenBack = takenBack.some(
      (other) =>
        other.line.amount === line.amount &&
        other.line.date >= line.date &&
        (other.line.kind === "recall" || other.naming.invoices.includes(only)),
    );
    if (isTakenBack)
      return "The same sum goes out again in this statement: it may have been reversed.";
    if (!goTogether(invoices))
      return "It names invoices of different books or tokens, and one line can pay only one's.";
    if (invoices.some((invoice) => owed(invoice) === 0n))
      return "It also names an invoice on which nothing is owed.";
    if (units > total)
      return `It is more than the ${formatMoney(total, only.currency)} that is owed.`;
    if (units < total && (by === "number" || invoices.length > 1))
      return `It is less than the ${formatMoney(total, only.currency)} that is owed.`;
    if (by === "number" && invoices.some(({ issueDate }) => line.date < isoDay(issueDate)))
      return "It is older than the invoice.";
    if (by === "number" && invoices.some(({ number }) => /^\d{1,3}$/.test(compact(number))))
      return "So short a number may be in its text by chance.";
    if ((unexplained.get(only) ?? 0n) >= units)
      return "The invoice has already been paid as much. Check that this is not the same receipt, from another kind of file or paid by hand.";
    return line.doubt;
  }

  function match(line: BankLine, naming: Naming): Match {
    if (line.kind !== "receipt") return result(line, "ignored", IGNORED[line.kind]);
    if (used.has(line.identity)) return result(line, "used", "It has been passed on.");
    const chosen = choices.get(line.identity);
    if (chosen?.length === 0) return result(line, "unmatched", "You left it out.");
    const byReference = (wanted: string): Receivable[] =>
      ledger.filter(({ reference }) => reference === wanted);
    if (chosen) return pay(line, chosen.flatMap(byReference), "By your choice.");

    const canTake = (invoice: Receivable): boolean =>
      owed(invoice) > 0n && unitsOf(line, invoice.currency) > 0n;
    const ask = (note: string, likely: Receivable[][]): Match => ({
      ...result(line, "asked", note),
      suggestions: likely.slice(0, MOST_SUGGESTIONS),
    });
    const open = naming.invoices.filter(canTake);
    const [only] = open;
    if (only) {
      const doubt = doubtOf(line, naming, only);
      if (!doubt) return pay(line, open, `By ${naming.by}.`);
      const all = open.length > 1 && goTogether(open) ? [open] : [];
      return ask(doubt, [...all, ...open.map((invoice) => [invoice])]);
    }
    if (!ledger.some(({ currency }) => standsFor(currency, line.currency)))
      return result(
        line,
        "ignored",
        `You have no invoice in ${line.currency}. Nothing is converted.`,
      );
    const [other] = naming.invoices;
    if (other) {
      const why = owed(other) > 0n ? `is in ${other.currency.symbol}` : "has nothing left to pay";
      return result(line, "unmatched", `It names ${other.number}, which ${why}.`);
    }
    const isPayers = ({ debtorName }: Receivable): number =>
      Number(debtorName !== "" && compact(line.payer + line.text).includes(compact(debtorName)));
    const alike = ledger
      .filter((invoice) => canTake(invoice) && owed(invoice) === unitsOf(line, invoice.currency))
      .sort((a, b) => isPayers(b) - isPayers(a));
    return alike.length === 0
      ? result(line, "unmatched", "No invoice has its reference, number or amount.")
      : ask(
          "Only its amount matches.",
          alike.map((invoice) => [invoice]),
        );
  }

  // The surer a line is, the earlier it takes from what is owed.
  const rank = ({ line, naming }: (typeof named)[number]): number =>
    [
      choices.has(line.identity),
      naming.by === "reference",
      naming.invoices.length > 0,
      true,
    ].indexOf(true);
  const matches: Match[] = [];
  for (const { line, naming, place } of named.toSorted((a, b) => rank(a) - rank(b)))
    matches[place] = match(line, naming);
  return matches;
}

function result(line: BankLine, state: Match["state"], note: string): Match {
  return { line, state, note, receipts: [], suggestions: [] };
}
