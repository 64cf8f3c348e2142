import { currenciesOf } from "./currencies";
import type { DecimalMark } from "./fields";

/** The decimal string that a text means under each mark, and its currency sign as written. */
export type AmountReadings = Partial<Record<DecimalMark, string>> & { sign?: string };

const PARTS = /^(.*?)((?:(?<!\p{L})[.,])?\d(?:[\d ',.]*\d)?)(\D*)$/u;
/** In threes, or in twos before the last three as in India. */
const GROUPED = /^[1-9]\d{0,2}([ ',.])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d{2})+,\d{3}$/;

/** Reads an amount of either sign, exactly: nothing is rounded. */
export function readAmount(text: string): AmountReadings {
  if (text.length > 100) return {};
  const plain = text
    .replace(/[’ʼ´]/g, "'")
    .normalize("NFKC")
    .replace(/[−–—]/g, "-")
    // 980,- is a whole amount, not a negative one.
    .replace(/(?<=\d)([.,])-{1,2}(?!\d)/, "$100")
    // DATEV marks a debit with S and a credit with H.
    .replace(/(?<=\d) ?S$/, "")
    .replace(/(?<=\d) ?H$/, "-")
    .trim();
  const [, before = "", digits, after = ""] = PARTS.exec(plain) ?? [];
  if (digits === undefined) return {};

  const around = `${before} ${after}`;
  const bracketed = before.includes("(") && after.includes(")");
  const minus = bracketed || /-|\bCR\b/i.test(around) ? "-" : "";
  const sign = (bracketed ? around.replace(/[()]/g, "") : around)
    .replace(/[+-]|\b[CD]R\b| [.,]$/gi, "")
    .trim();
  if (sign !== "" && currenciesOf(sign).length === 0) return {};

  const under = (mark: DecimalMark): string | undefined => {
    const [whole = "", fraction, extra] = digits.split(mark);
    if (extra !== undefined || /\D/.test(fraction ?? "")) return undefined;
    if (/\D/.test(whole) && !GROUPED.test(whole)) return undefined;
    return `${minus}${BigInt(whole.replace(/\D/g, ""))}${fraction ? `.${fraction}` : ""}`;
  };
  return { ".": under("."), ",": under(","), sign: sign || undefined };
}
