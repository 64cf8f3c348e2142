import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState } from "react";
import type { Hash, TransactionReceipt } from "viem";
import { useAccount, useConfig } from "wagmi";
import { getAccount, sendTransaction, switchChain } from "wagmi/actions";
import { explain } from "../chain/explain";
import type { Action, Plan, PlanContext, Step } from "../chain/flow/action";
import { confirm, prepare, StepUndone, submit } from "../chain/flow/run";
import { useAppConfig, useChainClient } from "./config";
import { CHAIN_HEAD_KEY } from "./heads";

export interface Flow {
  action: Action;
  context: PlanContext;
  onDone?: () => void;
  phase: "planning" | "review" | "signing" | "mining" | "failed" | "done";
  plan?: Plan;
  /** One for each step that is mined. Trying again goes on after them. */
  receipts: TransactionReceipt[];
  /** The current step's transaction, while it may still be mined. Trying again waits for it. */
  hash?: Hash;
  error?: string;
}

export interface FlowControls {
  flow: Flow | null;
  /** Plans and simulates an action for the connected account, and opens its review. */
  start: (action: Action, onDone?: () => void) => void;
  /** Signs and sends the steps that are left. */
  proceed: () => void;
  close: () => void;
}

/** The one path that every write takes. */
export function useFlow(): FlowControls {
  const config = useAppConfig();
  const client = useChainClient();
  const wagmi = useConfig();
  const queries = useQueryClient();
  const { address } = useAccount();
  const [flow, setFlow] = useState<Flow | null>(null);
  // Ahead of the rendered state, so that a double click finds the first click's work.
  const current = useRef<Flow | null>(null);

  function show(next: Flow | null): void {
    current.current = next;
    setFlow(next);
  }

  async function start(action: Action, onDone?: () => void): Promise<void> {
    if (!address) return;
    const planning: Flow = {
      action,
      onDone,
      context: { client, config, account: address },
      phase: "planning",
      receipts: [],
    };
    show(planning);
    const outcome = await prepare(action, planning.context).then(
      (plan): Partial<Flow> => ({ phase: "review", plan }),
      (error: unknown): Partial<Flow> => ({ phase: "failed", error: explain(error) }),
    );
    if (current.current === planning) show({ ...planning, ...outcome });
  }

  async function proceed(): Promise<void> {
    const first = current.current;
    if (!first?.plan || (first.phase !== "review" && first.phase !== "failed")) return;
    const { context, plan } = first;
    let state = first;
    /** False once the user has closed the flow: nothing more is then signed. */
    const update = (change: Partial<Flow>): boolean => {
      const open = current.current === state;
      state = { ...state, ...change };
      if (open) show(state);
      return open;
    };

    try {
      for (const step of plan.steps.slice(state.receipts.length)) {
        if (!update({ phase: "signing", error: undefined })) return;
        const hash =
          state.hash ?? (await submit(step, context, (request) => send(request, context)));
        update({ phase: "mining", hash });
        const receipt = await confirm(step, hash, context);
        update({ hash: undefined, receipts: [...state.receipts, receipt] });
        await queries.invalidateQueries({ queryKey: CHAIN_HEAD_KEY });
      }
      update({ phase: "done" });
      first.onDone?.();
    } catch (error) {
      update({
        phase: "failed",
        error: explain(error),
        hash: error instanceof StepUndone ? undefined : state.hash,
      });
    }
  }

  async function send({ to, data }: Step, { account }: PlanContext): Promise<Hash> {
    const { chainId } = config.deployment;
    if (getAccount(wagmi).address !== account) {
      throw new Error(
        "The wallet has moved to another account since this review. Switch back, or close this and start again.",
      );
    }
    if (getAccount(wagmi).chainId !== chainId) await switchChain(wagmi, { chainId });
    return sendTransaction(wagmi, { account, chainId, to, data });
  }

  return {
    flow,
    start: (action, onDone) => void start(action, onDone),
    proceed: () => void proceed(),
    close: () => show(null),
  };
}
