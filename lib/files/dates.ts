import type { DateOrder } from "./fields";
import { fold } from "./table";

/** The ISO date that a text means in each order; undefined where it means none. */
export type DateReadings = Partial<Record<DateOrder, string>>;

/** English, German, French, Spanish, Italian, Dutch and Portuguese; three letters or more match. */
const MONTHS = [
  "january januar janner janvier enero gennaio januari janeiro",
  "february februar fevrier febrero febbraio februari fevereiro",
  "march marz maerz mrz mars marzo maart mrt marco",
  "april avril abril aprile",
  "may mai mayo maggio mei maio",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre setiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

const TIME =
  /(?:t|,? (?:at |um |a )?)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?|uhr)? ?(?:z|utc|gmt)? ?(?:[+-]\d\d(?::?\d\d)?)?$/;
const ZONE = /(?<=^\d{4}-\d\d-\d\d)(?:z|[+-]\d\d:\d\d)$/;
const WEEKDAY =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun|die|mit|don|fre|sam|son|lun|mer|jeu|ven|dim|mie|jue|vie|sab|dom)[a-z]*|mardi|martes|mo|di|mi|do|fr|sa|so)\.?,? /;
const DAY_MS = 86_400_000;

export function readDate(text: string): DateReadings {
  if (text.length > 64) return {};
  const plain = fold(text).trim().replace(TIME, "").replace(ZONE, "").replace(WEEKDAY, "");
  if (/^\d{5}(?:[.,]\d+)?$/.test(plain)) return either(isoOfSerial(parseInt(plain)));

  const compact = /^((?:19|20|21)\d\d)([01]\d)(\d\d)(?:\d{4}|\d{6})?$|^(\d\d)(\d\d)(\d{4})$/.exec(
    plain,
  );
  const parts = compact
    ? compact.slice(1).filter(Boolean)
    : plain
        .replace(/(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:of|del?)\b/g, " ")
        .match(/\d+|[a-z]+|[^ ,./'年月日‐–-]/g);
  if (parts?.length !== 3) return {};
  const [first = "", second = "", third = ""] = parts;

  if (/^\d{4}$/.test(first)) return either(iso(first, monthNamed(second) ?? second, third));
  const leading = monthNamed(first);
  if (leading) return either(iso(third, leading, second));
  const middle = monthNamed(second);
  if (middle) return either(iso(third, middle, first));
  return { dmy: iso(third, second, first), mdy: iso(third, first, second) };
}

/** A spreadsheet's count of days since 30 December 1899, or since 1 January 1904. */
export function isoOfSerial(days: number, from1904 = false): string | undefined {
  const serial = from1904 ? days + 1462 : days;
  if (!(serial >= 25_569 && serial < 109_575)) return undefined;
  return new Date((Math.floor(serial) - 25_569) * DAY_MS).toISOString().slice(0, 10);
}

function either(date: string | undefined): DateReadings {
  return { dmy: date, mdy: date };
}

function monthNamed(word: string): string | undefined {
  if (!/^[a-z]{3,}$/.test(word)) return undefined;
  const [month, other] = MONTHS.flatMap((names, index) =>
    names.some((name) => name.startsWith(word)) ? [index + 1] : [],
  );
  return other ? undefined : month?.toString();
}

function iso(year: string, month: string, day: string): string | undefined {
  if (!/^(?:19|20|21)?\d\d-\d\d?-\d\d?$/.test(`${year}-${month}-${day}`)) return undefined;
  const full = year.length === 4 ? year : (year < "80" ? "20" : "19") + year;
  const date = `${full}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  // A day that the month lacks rolls over into the next.
  return new Date(date).getUTCDate() === Number(day) ? date : undefined;
}
