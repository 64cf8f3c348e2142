import { describe, expect, test } from "vitest";
import { describePayback } from "../chain/actions/payback";
import { parseParagraphs } from "../input/paragraphs";
import { issuerLine } from "./lines";
import { NO_TALLY } from "./tally";
import { namesIssuer, parseWebsite, siteOf } from "./website";

const ISSUER = "0x5FbDB2315678afecb367f032d93F642f64180aa3";
const OTHER = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

describe("a record's line", () => {
  const config = { deployment: { currencies: [{ address: OTHER }] } };
  const row = (debts, more = {}) => ({
    ...{ currency: OTHER, exchanges: 0, forced: 0, invoices: NO_TALLY },
    ...{ debts: { ...NO_TALLY, ...debts }, ...more },
  });

  test("says so where nothing has fallen due", () => {
    expect(issuerLine(config, []).text).toBe("No history of payments");
    expect(issuerLine(config, [row({ outstanding: 5n })]).text).toBe("No history of payments");
  });

  test("counts an unknown token against the issuer, and never for it", () => {
    const own = row({ onTime: 50, missed: 1 }, { currency: ISSUER });
    expect(issuerLine(config, [own, row({ onTime: 2, late: 2, longestLate: 9 })])).toEqual({
      text: "Own payments: 2 on time, 2 late by up to 9 days, 1 missed",
      isBad: true,
    });
  });

  test("names exchanges where there are any", () => {
    expect(issuerLine(config, [row({ onTime: 1 }, { exchanges: 2 })]).text).toBe(
      "Own payments: 1 on time · 2 exchanges",
    );
  });
});

describe("a website", () => {
  test.each([
    [`${ISSUER}\n`, true],
    [`\ufeff# Ours\r\n  eip155:1:${ISSUER.toLowerCase()} \r\n`, true],
    [`eip155:10:${ISSUER}`, false],
    [`Beware of ${ISSUER}`, false],
    [`${ISSUER}00`, false],
    [OTHER, false],
  ])("whose file is %j names the issuer: %s", (file, names) => {
    expect(namesIssuer(file, 1, [ISSUER])).toBe(names);
  });

  test.each(["http://a.example", "javascript:alert(1)", "https://bank.example@a.example", "a b"])(
    "cannot be %s",
    (text) => {
      expect(siteOf(text)).toBeUndefined();
      expect(() => parseWebsite(text)).toThrow("https://example.com");
    },
  );

  test("needs no scheme", () => {
    expect(parseWebsite(" a.example/about ")).toBe("https://a.example/about");
  });
});

test("paragraphs part at empty lines, and a problem names its paragraph", () => {
  expect(parseParagraphs(" One\r\nline.\r\n \r\n\r\nTwo\tparts. \n")).toEqual([
    "One line.",
    "Two parts.",
  ]);
  expect(() => parseParagraphs("a\n\n".repeat(7))).toThrow("at most 6 paragraphs; this has 7");
  expect(() => parseParagraphs(`a\n\n${"é".repeat(801)}`)).toThrow(/^Paragraph 2: .* 800 .* 801/);
  expect(() => parseParagraphs("a\u202eb")).toThrow("U+202E");
});

test("a long payback is shortened, and still adds up", () => {
  const flows = [0, 1, 2, 3, 4].map((date) => ({ date, amount: 100n, estimate: date === 3 }));
  expect(describePayback(flows, { symbol: "USD", decimals: 0 }, 1)).toEqual([
    ["Due back to you", "about 500.00 USD in 5 payments"],
    [
      "If it runs to its end",
      "100.00 USD, overdue since 1 Jan 1970\n100.00 USD on 2 Jan 1970\nabout 200.00 USD in 2 more\n100.00 USD on 5 Jan 1970",
    ],
  ]);
});
