import assert from "node:assert/strict";
import { maxUint256, parseUnits, zeroHash } from "viem";
import { invoiceOf } from "./assets";
import { admin, alice, by } from "./chain";
import { TODAY } from "./dates";
import { withPowers } from "./powers";
import { fixture } from "./scrip";

export const FeeKind = { None: 0, PerPeriod: 1, Yearly: 2 };

export const NO_FINANCING = {
  feeKind: FeeKind.None,
  feePpm: 0,
  periodDays: 0,
  feeFrom: 0,
  recourseDate: 0,
  lateRatePpm: 0,
};

/** 3% of the invoice for each 30 days begun, from today. */
export const PER_PERIOD = {
  feeKind: FeeKind.PerPeriod,
  feePpm: 30_000,
  periodDays: 30,
  feeFrom: TODAY,
};

/** 12% a year of 360 days on the unpaid advance, from today. */
export const YEARLY = { feeKind: FeeKind.Yearly, feePpm: 120_000, periodDays: 360, feeFrom: TODAY };

/** The deployment with books whose invoices can be credited. `legacy` is one whose cannot. */
export const loadFactoring = fixture(async (scrip) => ({
  ...(await withPowers(scrip, "Enforceable")),
  legacy: scrip.invoices,
}));

/**
 * An invoice due on day 30, with ten grace days. Unless told otherwise it is for 100,000: Alice
 * holds an advance of 90,000, and the admin the reserve. Every sum is in whole units of the currency.
 */
export async function factored(scrip, financing, { tranches, currency = scrip.usd, ...more } = {}) {
  const decimals = await currency.read.decimals();
  const cash = (amount) => parseUnits(String(amount), decimals);
  const faces = (tranches ?? [[[alice, 90_000]], [[admin, 10_000]]]).map((holdings) =>
    holdings.map(([holder, face]) => [holder, cash(face)]),
  );
  const asset = await invoiceOf(scrip, faces, {
    currency,
    dueDate: TODAY + 30,
    financing: financing && { ...NO_FINANCING, ...financing },
    ...more,
  });
  const { id, book } = asset;
  const [deposit] = await book.read.depositOf([id]);
  return {
    ...asset,
    cash,
    deposit,
    pay: (amount) => asset.pay(cash(amount)),
    credit: (amount, { most = maxUint256, noteHash = zeroHash, caller = admin } = {}) =>
      book.write.credit([id, cash(amount), most, noteHash], by(caller)),
    payAsIssuer: (most = 10 ** 9) => book.write.payAsIssuer([id, cash(most)]),
    arrive: (amount) => currency.write.mint([deposit, cash(amount)]),
    sweep: () => book.write.sweep([id], by(alice)),

    /** Asserts what each `[holder, sum]` pair can claim. */
    async splits(...pairs) {
      assert.deepEqual(
        await asset.claimables(...pairs.map(([holder]) => holder)),
        pairs.map(([, amount]) => cash(amount)),
      );
    },

    /** Asserts these members of `owingOf`. `owed` may name only the first tranches. */
    async owes(expected) {
      const owing = await book.read.owingOf([id]);
      for (const [key, value] of Object.entries(expected)) {
        if (key === "owed") assert.deepEqual(owing.owed.slice(0, value.length), value.map(cash));
        else assert.equal(owing[key], typeof owing[key] === "bigint" ? cash(value) : value, key);
      }
    },

    /** Asserts that `action` takes this much of the admin's cash. */
    async costs(action, amount) {
      const before = await asset.cashOf(admin);
      await action();
      assert.equal(before - (await asset.cashOf(admin)), cash(amount));
    },
  };
}

/** Runs `tests` for a currency of 6 decimals and one of 18, with a loader of invoices in it. */
export function inBothCurrencies(tests) {
  for (const [key, decimals] of [
    ["usd", 6],
    ["eur", 18],
  ]) {
    tests(`in ${decimals} decimals`, async (financing, options) => {
      const scrip = await loadFactoring();
      assert.equal(await scrip[key].read.decimals(), decimals);
      return {
        ...scrip,
        ...(await factored(scrip, financing, { currency: scrip[key], ...options })),
      };
    });
  }
}
