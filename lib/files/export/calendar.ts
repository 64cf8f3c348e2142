import { type Day, isoDay } from "../../finance/day";

const LINE_BYTES = 75;

export interface CalendarEvent {
  /** The same each time, so that importing again updates the event. */
  uid: string;
  date: Day;
  summary: string;
}

/** All-day events as iCalendar (RFC 5545). `today` dates the file. */
export function toIcs(events: readonly CalendarEvent[], today: Day): string {
  const date = (day: Day): string => isoDay(day).replaceAll("-", "");
  const lines = events.flatMap(({ uid, date: day, summary }) => [
    "BEGIN:VEVENT",
    `UID:${escapeText(uid)}`,
    `DTSTAMP:${date(today)}T000000Z`,
    `DTSTART;VALUE=DATE:${date(day)}`,
    `DTEND;VALUE=DATE:${date(day + 1)}`,
    `SUMMARY:${escapeText(summary)}`,
    "TRANSP:TRANSPARENT",
    "END:VEVENT",
  ]);
  return [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Scrip//Payments//EN",
    ...lines,
    "END:VCALENDAR",
  ]
    .map((line) => `${fold(line)}\r\n`)
    .join("");
}

function escapeText(text: string): string {
  return text.replace(/[\\;,]/g, "\\$&").replace(/\r\n|\r|\n/g, "\\n");
}

/** Breaks a long line between characters, never inside one. */
function fold(line: string): string {
  let bytes = 0;
  return Array.from(line, (char) => {
    const { length } = new TextEncoder().encode(char);
    bytes += length;
    if (bytes <= LINE_BYTES) return char;
    bytes = length + 1;
    return `\r\n ${char}`;
  }).join("");
}
