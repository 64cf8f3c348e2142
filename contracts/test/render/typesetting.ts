import assert from "node:assert/strict";
import { elementsOf } from "./certificates";

export const NAMES = {
  quotes: `The "Best" of O'Neil`,
  backslashes: "A\\B \\u0041 \\",
  markup: "<b>Bold</b> <script>x()</script>",
  entities: "Smith & Sons &amp; &#60;",
  "a section end": "a]]>b <!-- c",
  "runs of spaces": "Wide   apart  Ltd",
  Cyrillic: "Портовые мельницы",
  Japanese: "株式会社東京商事",
  Hebrew: 'חברת הנמל בע"מ (2030)',
  "marks that combine": "Cafe\u0301\u00a0Ωμέγα שָׁלוֹם مُحَمَّد हिन्दी",
  "variants and ligatures": "‘Oﬃce’ ☂\ufe0f 👍🏽 ｶﾀｶﾅ",
  emoji: "Family 👩‍👩‍👧 firm 🇩🇪",
};

export const LONGEST = {
  "wide letters": "W".repeat(80),
  ideographs: "商".repeat(80),
  emoji: "😀".repeat(80),
  digits: "0".repeat(80),
  ampersands: "&".repeat(80),
  spaces: `a${" ".repeat(78)}b`,
  words: "Überseeische Handels- und Schifffahrtsgesellschaft Müller & Söhne GmbH & Co. KG.",
};

/** The rectangle of each typeset line. Its `textLength` fixes its width, whatever the font. */
export function linesOf(svg) {
  return elementsOf(svg)
    .filter(({ attributes }) => attributes.textLength)
    .map(({ text, attributes: { x, y, textLength, "font-size": size } }) => ({
      text,
      size: Number(size),
      left: x - textLength / 2,
      right: Number(x) + textLength / 2,
      top: y - Math.floor(size * 0.8),
      bottom: y - Math.floor(size * 0.8) + Number(size),
    }));
}

const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Asserts that every line is legible, inside the border, and clear of everything else. */
export function fitsTheSheet(svg) {
  const rosetteAndStamp = { left: 616, right: 820, top: 76, bottom: 354 };
  const lines = linesOf(svg);
  for (const [index, line] of lines.entries()) {
    const where = JSON.stringify(line);
    assert.ok(line.left >= 84 && line.right <= 816 && line.top >= 60 && line.bottom <= 540, where);
    assert.ok(line.size >= 8, where);
    assert.ok(
      ![rosetteAndStamp, ...lines.slice(0, index)].some((other) => overlap(line, other)),
      where,
    );
  }
}
