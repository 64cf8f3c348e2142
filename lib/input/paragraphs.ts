import { InputError } from "./problems";
import { parseOptionalText } from "./text";

/** The contracts' limits: how many, and the characters in each. */
export const PARAGRAPH_LIMITS = { count: 6, length: 800 } as const;

/** An empty line parts two paragraphs. The lines of one are joined, as pasted text is often wrapped. */
export function parseParagraphs(text: string): string[] {
  const paragraphs = text
    .replace(/\r\n?|\u2028/g, "\n")
    .split(/\n\s*\n|\u2029/)
    .map((paragraph) => paragraph.trim().replace(/\s*[\n\t]\s*/g, " "))
    .filter(Boolean);
  const { count, length } = PARAGRAPH_LIMITS;
  if (paragraphs.length > count)
    throw new InputError(`Use at most ${count} paragraphs; this has ${paragraphs.length}.`);
  return paragraphs.map((paragraph, index) => {
    try {
      return parseOptionalText(paragraph, length);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`Paragraph ${index + 1}: ${error.message}`);
    }
  });
}

export function joinParagraphs(paragraphs: readonly string[]): string {
  return paragraphs.join("\n\n");
}
