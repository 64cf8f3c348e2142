import { describe, expect, it } from "vitest";
import { parseAddress, parseAddresses } from "./address";
import { parseDate } from "./date";
import { parseIsin } from "./isin";
import { parseCount, parseGroupedCount, parsePercent } from "./number";
import { parseText } from "./text";

const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

describe("parseAddress", () => {
  it.each([ADDRESS, ` ${ADDRESS.toLowerCase()}\n`, ADDRESS.toUpperCase()])("reads %j", (text) => {
    expect(parseAddress(text)).toBe(ADDRESS);
  });

  it.each([
    [ADDRESS.replace("C8", "C9"), /checksum/],
    [ADDRESS.slice(0, -1), /this has 39/],
    ["alder.eth", /not an address/],
    [`0x${"0".repeat(40)}`, /zero address/],
  ])("refuses %j", (text, reason) => {
    expect(() => parseAddress(text)).toThrow(reason);
  });
});

it("parseAddresses takes any usual separator, and names a bad line", () => {
  const other = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC";
  expect(parseAddresses(`"${ADDRESS}";\r\n\r\n\t${other.toLowerCase()}, ${ADDRESS}`)).toEqual([
    ADDRESS,
    other,
  ]);
  expect(() => parseAddresses(`${ADDRESS}\n\n0x12`)).toThrow("Line 3, “0x12”: An address has 40");
});

describe("parsePercent", () => {
  it.each([
    ["4.375", 43_750],
    ["4,375 %", 43_750],
    [".5", 5000],
    ["100", 1_000_000],
    ["0.00010", 1],
  ])("reads %j", (text, ppm) => {
    expect(parsePercent(text, 0, 1_000_000)).toBe(ppm);
  });

  it.each([
    ["0.00001", /4 decimals/],
    ["-1", /negative/],
    ["100.1", /from 0% to 100%/],
    ["five", /not a percentage/],
    [".", /not a percentage/],
  ])("refuses %j", (text, reason) => {
    expect(() => parsePercent(text, 0, 1_000_000)).toThrow(reason);
  });
});

it.each(["1.5", "-1", "366", "", "1e2"])("parseCount refuses %j", (text) => {
  expect(() => parseCount(text, 0, 365)).toThrow("a whole number from 0 to 365");
});

it("parseGroupedCount takes grouping, but no point", () => {
  expect(["10,000", "10 000", "10000"].map((text) => parseGroupedCount(text, 1, 10_000))).toEqual([
    10_000, 10_000, 10_000,
  ]);
  expect(() => parseGroupedCount("10.000", 1, 10_000)).toThrow("a whole number");
});

describe("parseDate", () => {
  it("reads a UTC day", () => {
    expect(parseDate("2028-02-29")).toBe(21_243);
  });

  it.each([
    ["2027-02-29", /not a date/],
    ["01/02/2027", /not a date/],
    ["0027-01-01", /from 1 Jan 1980 to 31 Dec 2199/],
  ])("refuses %j", (text, reason) => {
    expect(() => parseDate(text)).toThrow(reason);
  });
});

describe("parseText", () => {
  it("keeps what was typed, and counts characters as the contracts do", () => {
    expect(parseText(' "A" \\ <b>  & 株 ', 80, "a name")).toBe('"A" \\ <b>  & 株');
    expect(parseText("𠮷𠮷𠮷", 3, "a name")).toBe("𠮷𠮷𠮷");
  });

  it.each([
    ["a\nb", /line break/],
    ["a\tb", /U\+0009/],
    ["a\u2066b", /U\+2066/],
    ["a\ud800", /U\+D800/],
    ["abcd", /at most 3/],
    ["  ", /Enter a name/],
  ])("refuses %j", (text, reason) => {
    expect(() => parseText(text, 3, "a name")).toThrow(reason);
  });
});

describe("parseIsin", () => {
  it.each([
    ["us 037833100 5", "US0378331005"],
    ["AU0000XVGZA3", "AU0000XVGZA3"],
    ["", ""],
  ])("reads %j", (text, isin) => {
    expect(parseIsin(text)).toBe(isin);
  });

  it.each([
    ["US0378331006", /check digit does not match/],
    ["US037833100", /two letters/],
  ])("refuses %j", (text, reason) => {
    expect(() => parseIsin(text)).toThrow(reason);
  });
});
