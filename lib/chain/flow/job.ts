import { type Address, type Hex, isAddress, isHex } from "viem";
import * as z from "zod/mini";
import { KINDS } from "../../assets";
import type { Action, Plan, Step } from "./action";

const hex = z.custom<Hex>((value) => isHex(value));
const address = z.custom<Address>((value) => typeof value === "string" && isAddress(value));

const digits = z.string().check(z.regex(/^\d+$/));

const unitSchema = z.object({ symbol: z.string(), decimals: z.number() });

const stepSchema: z.ZodMiniType<Step> = z.object({
  label: z.string(),
  to: address,
  data: hex,
  prerequisite: z.optional(z.boolean()),
  approval: z.optional(z.boolean()),
  permit: z.optional(
    z.object({
      spender: address,
      value: digits,
      domain: z.object({ name: z.string(), version: z.optional(z.string()), chainId: z.number() }),
    }),
  ),
  list: z.optional(
    z.object({
      label: z.optional(z.string()),
      before: z.optional(z.number()),
      total: z.optional(z.number()),
      chained: z.optional(z.boolean()),
    }),
  ),
  pays: z.optional(
    z.array(
      z.object({
        kind: z.enum(KINDS),
        id: digits,
        title: z.string(),
        through: z.number(),
        least: digits,
        most: z.optional(digits),
      }),
    ),
  ),
  intent: z.optional(z.string()),
  currency: z.optional(unitSchema),
  unit: z.optional(unitSchema),
  issuerName: z.optional(z.string()),
});

const attemptSchema = z.object({
  /** When the wallet was asked, which tells one attempt from the next. */
  asked: z.number(),
  /** How many steps it covers: more than one in an EIP-5792 batch, or with a permit. */
  steps: z.number(),
  /** It is in no block up to this one. */
  block: z.number(),
  /** Its nonce, if `seen`; otherwise the lowest that it can have. */
  nonce: z.number(),
  /** Whether the chain's node has shown the transaction. */
  seen: z.boolean(),
  hash: z.optional(hex),
  batchId: z.optional(z.string()),
  wait: z.enum(["unanswered", "pending", "unseen", "multisig", "unreachable", "dropped"]),
});

/** A reviewed action from its confirmation on, in a form that outlasts the page. */
export const jobSchema = z.object({
  id: z.string(),
  /** Raised by each decision, and not by what a tab merely sees on the chain. The highest wins. */
  revision: z.number(),
  title: z.string(),
  done: z.string(),
  account: address,
  facts: z.array(z.readonly(z.tuple([z.string(), z.string()]))),
  warnings: z.array(z.string()),
  steps: z.array(stepSchema),
  /** Whether the wallet may upgrade its key for a batch. */
  mayUpgrade: z.optional(z.boolean()),
  href: z.optional(z.string().check(z.startsWith("/"))),
  /** For each step that is mined, the attempt that did it, with its final hash. */
  mined: z.array(z.extend(attemptSchema, { hash: hex })),
  /** What the wallet was last asked for, while it may still be mined. */
  attempt: z.optional(attemptSchema),
  failure: z.optional(z.string()),
  /** Whether the user has seen its end, or walked away from it. */
  dismissed: z.boolean(),
});

export type Attempt = z.output<typeof attemptSchema>;
export type Job = z.output<typeof jobSchema>;

export function newJob({ title, done }: Action, plan: Plan, account: Address): Job {
  const { facts, warnings = [], steps, mayUpgrade, resultHref } = plan;
  return {
    // `randomUUID` is missing on a page that is served over plain http.
    id: crypto.getRandomValues(new BigUint64Array(1)).toString(),
    ...{ title, done, account, facts, warnings, steps, mayUpgrade },
    href: resultHref?.([]),
    revision: 0,
    mined: [],
    dismissed: false,
  };
}

export function stepsLeft({ steps, mined }: Job): Step[] {
  return steps.slice(mined.length);
}

export function isDone(job: Job): boolean {
  return stepsLeft(job).length === 0;
}

/** How long a mined step is compared with new ones, and watched for a reorganisation. */
const RECENT_MS = 30 * 60_000;

export function isRecent({ asked }: Attempt): boolean {
  return Date.now() - asked < RECENT_MS;
}

/** What the user must know of the account's other jobs before signing this one. */
export function overlapWarning(job: Job, jobs: readonly Job[]): string | undefined {
  const others = jobs.filter(({ id, account }) => id !== job.id && account === job.account);
  const keyOf = ({ to, data, intent }: Step): string => to + (intent ?? data);
  const calls = new Set(stepsLeft(job).flatMap((step) => (step.approval ? [] : keyOf(step))));
  const repeats = (steps: readonly Step[]): boolean => steps.some((step) => calls.has(keyOf(step)));
  if (others.some((other) => !other.dismissed && repeats(stepsLeft(other))))
    return "Exactly this is already under way, here or in another tab. Confirm only if you mean to do it twice.";
  const recentSteps = ({ steps, mined }: Job): Step[] =>
    steps.filter((_, index) => mined[index] && isRecent(mined[index]));
  if (others.some((other) => repeats(recentSteps(other))))
    return "You did exactly this in the last half hour. Confirm only if you mean to do it again.";
  const pending = others.find(({ attempt }) => attempt);
  return pending && `“${pending.title}” is not mined yet, so this review does not count it.`;
}
