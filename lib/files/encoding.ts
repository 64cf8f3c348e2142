import { analyse } from "chardet";
import { FileError } from "./errors";

const SAMPLE_BYTES = 65_536;
/** The upper half of the DOS code page, which `TextDecoder` lacks. */
const CP850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";
/** The Latin code pages, commonest first, each with the letters that its languages use. */
const WESTERN = "àáâãäåæçèéêëíîïñóôõöøùúûüßœìò";
const LATIN: Record<string, string> = {
  "windows-1252": WESTERN,
  "windows-1250": "áäąăâćčçďéęěíîĺľłńňóôöőŕřśšşťţúůüűýźżžß",
  macintosh: WESTERN,
  cp850: WESTERN,
  "windows-1254": "âçğıi̇öşü",
};

/** Text in the encoding that the file marks, or else the one that its bytes fit. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe)) {
    throw new FileError("This file is in the UTF-32 encoding. Save it as UTF-8.");
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && d === 0)) return decode(bytes, "utf-16le");
  if ((a === 0xfe && b === 0xff) || (b && a === 0 && c === 0)) return decode(bytes, "utf-16be");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    refuseMixed(bytes);
    return decode(bytes, declaredEncoding(bytes) ?? legacyEncoding(bytes));
  }
}

/** UTF-8 with a few stray bytes fits no code page, and any would garble all of its accents. */
function refuseMixed(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 127) lead += unit === 0xfffd ? -1 : 1;
  }
  if (lead < 0) return;
  const line = text.slice(0, text.indexOf("\ufffd")).replace(/[^\n]+/g, "").length + 1;
  throw new FileError(
    `This file mixes encodings: line ${line} has a character that is not UTF-8. Retype it, and save the file as UTF-8.`,
  );
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (encoding === "cp850") {
    const units = new Uint16Array(bytes).map((byte) =>
      byte < 128 ? byte : CP850.charCodeAt(byte - 128),
    );
    return new TextDecoder("utf-16le").decode(units);
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FileError(
      `This file is damaged, or is not text in the ${encoding} encoding. Save it as UTF-8.`,
    );
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  return name && !/^utf/i.test(name) ? name : undefined;
}

function legacyEncoding(bytes: Uint8Array): string {
  const from = Math.max(0, bytes.findIndex((byte) => byte > 127) - 64);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const western = decode(sample, "windows-1252");
  const high = western.replace(/[\0-\x7f]/g, "").length;
  // Latin text has an accent here and there. Other scripts come in runs, which chardet tells apart.
  const inRuns = (western.match(/[^\0-\x7f]{3,}/g) ?? []).join("").length;
  if (inRuns > high / 2) return otherScript(sample);
  const oddities = Object.entries(LATIN).map(([encoding, letters]) => {
    const text =
      encoding === "cp850" ? decode(sample, encoding) : new TextDecoder(encoding).decode(sample);
    return { encoding, count: countOddities(text, letters) };
  });
  return oddities.reduce((best, next) => (next.count < best.count ? next : best)).encoding;
}

function otherScript(sample: Uint8Array): string {
  // Digits and English headers say nothing of the script, and would drown what does.
  const words = sample
    .map((byte, at) => (byte > 127 || (byte > 63 && (sample[at - 1] ?? 0) > 127) ? byte : 32))
    .filter((byte, at, all) => byte !== 32 || all[at - 1] !== 32);
  const [best, next] = analyse(words).filter(
    ({ name }) => !/^(utf|ascii|iso-8859-[129]$|windows-125[024])/i.test(name),
  );
  if (best && best.confidence >= 20 && best.confidence > (next?.confidence ?? 0)) return best.name;
  throw new FileError(
    "This file's encoding is ambiguous, so its names could be misread. Save it as UTF-8 or xlsx.",
  );
}

/** Counts what a wrong code page leaves: foreign letters, and capitals or signs inside words. */
function countOddities(text: string, letters: string): number {
  let count = 0;
  for (const { 0: char, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text[index - 1] ?? "", text[index + 1] ?? ""];
    if (letters.includes(char.toLowerCase())) {
      if (/\p{Ll}\p{Lu}.?$|\p{Lu}\p{Lu}\p{Ll}/u.test(before + char + after) && /\p{Lu}/u.test(char))
        count++;
    } else if (/[€£¥°ºª§®™©«»“”„‘–—…·]/.test(char)) {
      if (/\p{L}/u.test(before) && /\p{L}/u.test(after)) count++;
    } else if (!/[’´\u00a0]/.test(char)) count++;
  }
  return count;
}
