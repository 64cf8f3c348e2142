// An offering's rules of time and price. offering.full.test.ts holds these copies to the contract.
import { type Day, SECONDS_PER_DAY } from "../finance/day";

/** In the order of the contracts' `Stage`. */
export const STAGES = ["open", "closable", "closed", "missed", "lapsed", "cancelled"] as const;
export type Stage = (typeof STAGES)[number];

export const STAGE_TERMS: Record<Stage, { name: string; meaning: string }> = {
  open: { name: "Open", meaning: "The offering is open until its deadline." },
  closable: {
    name: "Ready to close",
    meaning: "The offering's deadline has passed with its minimum met, and anyone can close it.",
  },
  closed: {
    name: "Closed",
    meaning: "The offering has closed: the issuer is paid, and the units are the subscribers'.",
  },
  missed: {
    name: "Minimum missed",
    meaning: "The offering missed its minimum, so every subscriber gets a full refund.",
  },
  lapsed: {
    name: "Not closed in time",
    meaning: "Nobody closed the offering within 14 days, so every subscriber gets a full refund.",
  },
  cancelled: {
    name: "Cancelled",
    meaning: "The issuer cancelled the offering, so every subscriber gets a full refund.",
  },
};

/** A price is the cash for this many units: one whole share, or debt at par. */
export const PRICED_UNITS = 10n ** 18n;
/** One part per million of face, as a price. */
export const PRICE_PER_PPM = 10n ** 12n;
export const DAYS_TO_CLOSE = 14;

const COOLING_OFF_SECONDS = 48n * 3600n;

export function stageOf(index: number): Stage {
  const stage = STAGES[index];
  if (!stage) throw new Error(`An offering has no stage ${index}.`);
  return stage;
}

/** Whether everyone is refunded. */
export function hasFailed(stage: Stage): boolean {
  return STAGES.indexOf(stage) > STAGES.indexOf("closed");
}

/** Whether it can still close, or be cancelled. */
export function isUndecided(stage: Stage): boolean {
  return stage === "open" || stage === "closable";
}

/** What a subscription of that size has paid in all. It is rounded up. */
export function costOf(units: bigint, price: bigint): bigint {
  return (units * price + PRICED_UNITS - 1n) / PRICED_UNITS;
}

/** The arranger's part of what is raised. It is rounded down. */
export function feeOn(raised: bigint, feeBps: number): bigint {
  return (raised * BigInt(feeBps)) / 10_000n;
}

/** The last second of a UTC day. */
export function deadlineOn(day: Day): bigint {
  return BigInt((day + 1) * SECONDS_PER_DAY - 1);
}

export function lastSecondToWithdraw(deadline: bigint): bigint {
  return deadline - COOLING_OFF_SECONDS;
}

export function lastSecondToClose(deadline: bigint): bigint {
  return deadline + BigInt(DAYS_TO_CLOSE * SECONDS_PER_DAY);
}

/** "12 days", and under two days in hours. It is rounded down. */
export function formatTimeLeft(seconds: bigint): string {
  const hours = seconds / 3600n;
  if (hours >= 48n) return `${hours / 24n} days`;
  return hours === 0n ? "Under an hour" : `${hours} hour${hours === 1n ? "" : "s"}`;
}
