// What a sentence must keep as it is when the browser translates it: amounts, addresses and names.

/** The members that hold a name, in whatever the app reads or a form takes. */
const NAME_KEY = /^(name|title|symbol|number|seller)$|Name$/;
const MOST_NAMES = 1000;
const LONGEST_NAME = 100;

const HEX = String.raw`0x[\da-fA-F]+(?:…[\da-fA-F]+)?`;
/** As `formatAmount` writes it. */
const FIGURE = String.raw`\d{1,3}(?:,\d{3})*\.\d{2,}`;
const NUMBER = String.raw`\d+(?:[,.]\d+)*%|\d+(?:[,.]\d+)+`;

export interface Piece {
  text: string;
  /** Set unless it is prose. */
  verbatim?: true;
  /** Set if it is a sum of money. */
  money?: { figure: string; symbol: string };
}

/** Cuts a text into its prose and what must stay as it is. */
export type Splitter = (text: string) => Piece[];

function splitter(symbols: readonly string[], names: Iterable<string>): Splitter {
  const currency = [...symbols.map(escaped), `of unknown token ${HEX}`].join("|");
  // Names come first, the longest of them first, so that one with a figure in it stays whole.
  const words = [...names].sort((a, b) => b.length - a.length).map(escaped);
  const choices = [...words, `(${FIGURE}) (${currency})`, currency, HEX, NUMBER].join("|");
  const pattern = new RegExp(
    String.raw`(?<![\p{L}\d]|\d[.,])(?:${choices})(?![\p{L}\d]|[.,]\d)`,
    "gu",
  );
  return (text) => {
    const pieces: Piece[] = [];
    let end = 0;
    for (const { 0: found, 1: figure, 2: symbol, index } of text.matchAll(pattern)) {
      if (index > end) pieces.push({ text: text.slice(end, index) });
      pieces.push({
        text: found,
        verbatim: true,
        ...(figure && symbol && { money: { figure, symbol } }),
      });
      end = index + found.length;
    }
    return end < text.length ? [...pieces, { text: text.slice(end) }] : pieces;
  };
}

/** The names that the app has met. Nobody has to mark one in a sentence, as it is known by then. */
export class Names {
  readonly #met = new Set<string>();
  readonly #listeners = new Set<() => void>();
  /** Knows only the names that the server knows too. */
  readonly first: Splitter;
  #split: Splitter | undefined;

  constructor(
    private readonly symbols: readonly string[],
    private readonly fixed: readonly string[],
  ) {
    this.first = this.#split = splitter(symbols, fixed);
  }

  /** Takes every name out of a query's answer or a form's values. */
  learn = (data: unknown): void => {
    const found = new Set(namesIn(data));
    const isNews = [...found].some((name) => !this.#met.has(name));
    for (const name of found) {
      this.#met.delete(name);
      this.#met.add(name);
    }
    for (const name of this.#met) if (this.#met.size > MOST_NAMES) this.#met.delete(name);
    if (!isNews) return;
    this.#split = undefined;
    for (const listener of this.#listeners) listener();
  };

  current = (): Splitter => (this.#split ??= splitter(this.symbols, [...this.fixed, ...this.#met]));

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };
}

function* namesIn(data: unknown, depth = 0): Generator<string> {
  if (typeof data !== "object" || data === null || depth > 5) return;
  for (const [key, value] of Object.entries(data as Record<string, unknown>)) {
    if (typeof value !== "string") yield* namesIn(value, depth + 1);
    else if (NAME_KEY.test(key) && value.length <= LONGEST_NAME && /\p{L}/u.test(value))
      yield value.trim();
  }
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, String.raw`\$&`);
}
