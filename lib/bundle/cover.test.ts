import { expect, test } from "vitest";
import { coverOf, formatCover } from "./cover";

const [USD, EUR] = ["0x01", "0x02"];
const today = 20_000;
const terms = { currency: USD, debt: 1000n, balance: 0n, today };
const position = (fields = {}) => ({
  currency: USD,
  control: { powers: "bearer", renounced: false },
  ownIssuer: true,
  ownDebtor: false,
  debtor: "Quill",
  acknowledged: false,
  claimable: 0n,
  owed: [{ date: today + 30, amount: 400n }],
  ...fields,
});
const owes = (amount, date = today + 1) => ({ owed: [{ date, amount }] });

test("the cover is the cash and what is owed, over the debt", () => {
  const cover = coverOf([position({ claimable: 50n }), position(owes(700n))], {
    ...terms,
    balance: 25n,
  });
  expect(cover).toMatchObject({ cash: 75n, owed: 1100n, debt: 1000n });
  expect(formatCover(cover)).toBe("117.5%");
});

test("a sum counts through its due date, and its position's later sums after that", () => {
  const owed = [-1, 0, 1].map((days, at) => ({ date: today + days, amount: 10n ** BigInt(at) }));
  expect(coverOf([position({ owed })], terms).owed).toBe(110n);
});

test("cash that an overdue invoice has released still counts", () => {
  const { values } = coverOf([position({ claimable: 9n, ...owes(5n, today - 1) })], terms);
  expect(values).toEqual([{ cash: 9n, owed: 0n, exclusion: undefined }]);
});

test.each([
  ["unknown", undefined],
  ["own", position({ ownDebtor: true, claimable: 5n })],
  ["forceable", position({ control: { powers: "legacy", renounced: false } })],
  ["forceable", position({ control: { powers: "registered", renounced: false }, claimable: 5n })],
  ["forceable", position({ control: { powers: "enforceable", renounced: false } })],
  ["currency", position({ currency: EUR, claimable: 5n })],
  ["overdue", position(owes(400n, today - 1))],
  ["nothingOwed", position({ owed: [] })],
])("a position counts for nothing: %s", (exclusion, excluded) => {
  expect(coverOf([excluded && { ...excluded, acknowledged: true }], terms)).toMatchObject({
    ...{ cash: 0n, owed: 0n, acknowledged: 0n, debtors: [] },
    values: [{ exclusion }],
  });
});

test("powers do not matter once they are given up, or in another issuer's hands", () => {
  const positions = [
    position({ control: { powers: "enforceable", renounced: true } }),
    position({ control: { powers: "enforceable", renounced: false }, ownIssuer: false }),
  ];
  expect(coverOf(positions, terms).owed).toBe(800n);
});

test("debtors are summed whatever their letter case, the largest first", () => {
  const cover = coverOf(
    [
      position({ debtor: "Bolt", ...owes(500n) }),
      position({ acknowledged: true, ...owes(300n) }),
      position({ debtor: "QUILL", ...owes(201n) }),
    ],
    terms,
  );
  expect(cover.debtors).toEqual([
    { name: "Quill", owed: 501n },
    { name: "Bolt", owed: 500n },
  ]);
  expect(cover.acknowledged).toBe(300n);
});

test("the cover is never rounded up to the whole, and a paid debt has none", () => {
  const cover = (balance, debt) => formatCover(coverOf([], { ...terms, balance, debt }));
  expect(cover(999_999n, 1_000_000n)).toBe("99.9%");
  expect(cover(0n, 1n)).toBe("0.0%");
  expect(cover(5n, 0n)).toBe("Nothing is left to pay");
});
