import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GLOSSARY } from "./glossary";

const entries = new Map(
  readFileSync(new URL("../../docs/reference/glossary.md", import.meta.url), "utf8")
    .replace(/\[([^\]]+)\]\([^)]+\)/g, "$1")
    .split("\n")
    .map((row) => row.split("|").map((cell) => cell.trim()))
    .map(([, word, meaning]) => [word, meaning]),
);

test.each(Object.entries(GLOSSARY))("the manual explains %s as the forms do", (word, meaning) => {
  expect(entries.get(word)?.slice(0, meaning.length)).toBe(meaning);
});
