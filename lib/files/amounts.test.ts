import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readAmount } from "./amounts";
import { SEEDED } from "./test/support";

test.each([
  ["1,250.50", "1250.50", undefined],
  ["1.250,50 €", undefined, "1250.50"],
  ["CHF 1’250.50", "1250.50", undefined],
  ["Fr. 980.–", "980.00", undefined],
  ["₹12,34,567.00", "1234567.00", undefined],
  ["1,250", "1250", "1.250"],
  ["0,125", undefined, "0.125"],
  [".5", "0.5", undefined],
  ["($40.00)", "-40.00", undefined],
  ["40,00-", undefined, "-40.00"],
  ["40.00 CR", "-40.00", undefined],
  ["40,00 S", undefined, "40.00"],
  ["40,00H", undefined, "-40.00"],
])("reads %s under each decimal mark", (text, point, comma) => {
  expect(readAmount(text)).toMatchObject({ ".": point, ",": comma });
});

test.each(["", "NaN", "12 kg", "5k", "1,23,4", "1.2E+06", "15.01.2027", "10-20", "5%", "1 2"])(
  "finds no amount in %j",
  (text) => expect(readAmount(text)["."] ?? readAmount(text)[","]).toBeUndefined(),
);

test("any amount comes back exactly in any spelling, and has no second reading", () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, 10n ** 30n),
      fc.stringMatching(/^\d\d$/),
      fc.constantFrom(".", ",.", " .", "'.", ",", ".,", " ,", "\u00a0,", "\u202f,"),
      fc.constantFrom("#", "€#", "# €", "EUR #", "#USD", "£ #", "# kr", "R$ #"),
      fc.constantFrom("#", "-#", "−#", "(#)", "#-"),
      (whole, cents, marks, currency, sign) => {
        const [mark, group] = [marks.slice(-1), marks.slice(0, -1)];
        const digits = whole.toLocaleString("en").replaceAll(",", group) + mark + cents;
        const readings = readAmount(sign.split("#").join(currency.replace("#", digits)));
        expect(readings[mark]).toBe(`${sign === "#" ? "" : "-"}${whole}.${cents}`);
        expect(readings[mark === "." ? "," : "."]).toBeUndefined();
      },
    ),
    SEEDED,
  );
});

test("whatever the text, a reading is a decimal with the text's own digits", () => {
  const digitsOf = (text) => BigInt(text.replace(/\D/g, ""));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."0123456789.,' ()€x") }), (text) => {
      const readings = readAmount(text);
      for (const value of [readings["."], readings[","]].filter(Boolean)) {
        expect(value).toMatch(/^-?\d+(\.\d+)?$/);
        expect(digitsOf(value)).toBe(digitsOf(text));
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
