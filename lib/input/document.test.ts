import { expect, it } from "vitest";
import { hashFile, isSafeLink, parseDocumentTitle } from "./document";

it.each(["https://example.org/a.pdf?x=1", "HTTPS://example.org", "ipfs://bafybeigdyr/a.pdf"])(
  "%s is clickable",
  (link) => {
    expect(isSafeLink(link)).toBe(true);
  },
);

it.each([
  "javascript:alert(1)",
  " https://example.org",
  "http://example.org",
  "data:text/html,x",
  "//example.org",
  "https:///x",
  "https://",
  "https://a b",
  "",
])("%j is not", (link) => {
  expect(isSafeLink(link)).toBe(false);
});

it("counts a title in bytes", () => {
  expect(parseDocumentTitle("é".repeat(16))).toHaveLength(16);
  expect(() => parseDocumentTitle("é".repeat(17))).toThrow("this has 34");
});

it("hashes with SHA-256", async () => {
  expect(await hashFile(new Blob(["abc"]))).toBe(
    "0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
  );
});
