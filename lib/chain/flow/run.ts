import type { Hash, TransactionReceipt } from "viem";
import { explain } from "../explain";
import type { Action, Plan, PlanContext, Step } from "./action";

/** Signs and broadcasts a step from the plan's account. */
export type Send = (step: Step) => Promise<Hash>;

/** Plans an action, and simulates every step that does not wait on an earlier one. */
export async function prepare(action: Action, context: PlanContext): Promise<Plan> {
  const plan = await action.plan(context);
  for (const step of plan.steps) {
    await simulate(step, context);
    if (step.prerequisite) break;
  }
  return plan;
}

/** Simulates a step against the chain as it is now, then sends exactly that. */
export async function submit(step: Step, context: PlanContext, send: Send): Promise<Hash> {
  await simulate(step, context);
  return explained(step, () => send(step));
}

/** The step's transaction is over and did not do its work, so it is safe to send the step again. */
export class StepUndone extends Error {}

/** Waits until a step is mined, and checks that it worked. */
export async function confirm(
  step: Step,
  hash: Hash,
  context: PlanContext,
): Promise<TransactionReceipt> {
  const replacements: string[] = [];
  const receipt = await explained(step, () =>
    context.client.waitForTransactionReceipt({
      hash,
      timeout: 0,
      onReplaced: ({ reason }) => replacements.push(reason),
    }),
  );
  if (replacements.some((reason) => reason !== "repriced")) {
    throw new StepUndone(
      "The transaction was cancelled or replaced in the wallet, so this was not done.",
    );
  }
  if (receipt.status === "success") return receipt;

  const cause = await simulate(step, context).then(
    () => "It may have run out of gas. Try again.",
    (error: unknown) => explain(error),
  );
  throw new StepUndone(`The transaction was mined but failed, and changed nothing. ${cause}`);
}

async function simulate(step: Step, { client, account }: PlanContext): Promise<void> {
  await explained(step, () => client.call({ account, to: step.to, data: step.data }));
}

async function explained<T>(step: Step, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Error(explain(error, step));
  }
}
