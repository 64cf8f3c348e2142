// What needs an account: the index's rows, and the rules for them that follow from the day.
import * as z from "zod/mini";
import type { Day } from "../finance/day";
import { addressSchema, assetLabel, uintSchema } from "../index/schemas";
import { DAYS_TO_CLOSE } from "../offering/rules";

export const TASK_TYPES = [
  "veto",
  "pay",
  "recourse",
  "debtor",
  "fix",
  "put",
  "exchange",
  "close",
  "inherit",
  "refund",
  "collect",
  "reclaim",
  "requests",
] as const;
export type TaskType = (typeof TASK_TYPES)[number];

export const taskSchema = z.object({
  type: z.enum(TASK_TYPES),
  /** Its last day, or for an heir its first. Null if it can wait. */
  date: z.nullable(z.number()),
  issuer: addressSchema,
  issuerName: z.string(),
  asset: z.optional(assetLabel),
  offering: z.optional(
    z.object({ offerings: addressSchema, offeringId: uintSchema, isExchange: z.boolean() }),
  ),
  /** Of requests to be listed: how many wait. */
  count: z.optional(z.number()),
});
export type Task = z.output<typeof taskSchema>;

/** The days on which a series' rate can be fixed, or its bonds tendered. */
export interface Window {
  type: "fix" | "put";
  first: Day;
  last: Day;
}

/** What the index knows of an offering or an exchange offer, as of its last event. */
export interface Progress {
  closed: boolean;
  ended: boolean;
  hasMinimum: boolean;
  lastDay: Day;
}

/** As the contracts' `Stage`, with the three ways to fail as one. */
export function outcomeOn(
  { closed, ended, hasMinimum, lastDay }: Progress,
  today: Day,
): "open" | "closable" | "closed" | "failed" {
  if (ended) return closed ? "closed" : "failed";
  if (today <= lastDay) return "open";
  return hasMinimum && today <= lastDay + DAYS_TO_CLOSE ? "closable" : "failed";
}

/** The soonest first. Anyone can name an account in an asset, so no number of those can hide a recovery. */
export function byUrgency(a: Task, b: Task): number {
  const rank = ({ type, date }: Task): number =>
    type === "veto" ? 0 : (date ?? Number.MAX_SAFE_INTEGER);
  return rank(a) - rank(b) || TASK_TYPES.indexOf(a.type) - TASK_TYPES.indexOf(b.type);
}
