import { keccak256, toHex } from "viem";

/** The number of seeds for each instrument. More of them make a longer run, never a shorter one. */
export const SEEDS = Math.max(3, Number(process.env.SCRIP_MONEY_SEEDS ?? 3));
if (!Number.isInteger(SEEDS)) throw new Error("SCRIP_MONEY_SEEDS must be a whole number.");

/** Random choices that follow from the seed alone. */
export function diceFor(seed) {
  let state = toHex(seed);
  /** A bigint from 1 to `most`. */
  const upTo = (most) => (BigInt((state = keccak256(state))) % BigInt(most)) + 1n;
  const pick = (list) => (list.length === 0 ? undefined : list[Number(upTo(list.length)) - 1]);
  return {
    upTo,
    pick,
    /** Often all of `amount`, and otherwise any part of it. */
    partOf: (amount) => pick([amount, upTo(amount), upTo(amount)]),
    /** A face of any size from a few base units to a million of an 18-decimal currency. */
    face: () => upTo(10n ** pick([2n, 9n, 9n, 12n, 24n])),
  };
}
