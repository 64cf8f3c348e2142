import { Circle, CircleCheck, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { HexValue } from "@/components/ui/values";
import type { Step } from "@/lib/chain/flow/action";
import { knownName } from "@/lib/config";
import type { Flow } from "@/lib/hooks/flow";
import { shortAddress } from "@/lib/input/address";

export function FlowDialog({
  flow,
  proceed,
  close,
}: {
  flow: Flow;
  proceed: () => void;
  close: () => void;
}): ReactNode {
  const { action, context, phase, plan, receipts, error } = flow;
  const signer = knownName(context.config, context.account) ?? shortAddress(context.account);
  const busy = phase === "signing" || phase === "mining";
  const href = phase === "done" ? plan?.resultHref?.(receipts) : undefined;

  return (
    <Dialog title={action.title} description={`Signed by ${signer}.`} onClose={close}>
      {phase === "planning" && <Skeleton className="h-40" />}
      {plan && (
        <>
          <Facts rows={plan.facts} className="border-y" />
          {phase !== "done" &&
            plan.warnings?.map((warning) => (
              <Notice key={warning} tone="warn">
                {warning}
              </Notice>
            ))}
          <ol aria-label="Steps" aria-live="polite" className="grid gap-2 text-sm">
            {plan.steps.map((step, index) => (
              <StepLine key={index} step={step} index={index} flow={flow} />
            ))}
          </ol>
        </>
      )}
      {error && <Notice tone="bad">{error}</Notice>}
      {phase === "done" && <Notice tone="good">{action.done}</Notice>}
      <DialogActions>
        <Button look={phase === "done" && !href ? "primary" : "plain"} onClick={close}>
          {phase === "done" ? "Done" : busy ? "Hide" : "Back"}
        </Button>
        {href && plan?.sellable && (
          <ButtonLink href={`${href}?sell`} onClick={close}>
            Offer for sale
          </ButtonLink>
        )}
        {href && (
          <ButtonLink look="primary" href={href} onClick={close}>
            Open it
          </ButtonLink>
        )}
        {plan && phase !== "done" && (
          <Button
            look="primary"
            aria-disabled={busy}
            className="aria-disabled:opacity-60"
            onClick={proceed}
          >
            {phase === "failed" ? "Try again" : "Confirm"}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}

function StepLine({
  step,
  index,
  flow: { phase, receipts },
}: {
  step: Step;
  index: number;
  flow: Flow;
}): ReactNode {
  const receipt = receipts[index];
  const running = index === receipts.length && (phase === "signing" || phase === "mining");
  return (
    <li className="flex items-start gap-2.5">
      <span className="mt-0.5">
        {receipt ? (
          <CircleCheck size={16} aria-label="Done" className="text-good" />
        ) : running ? (
          <LoaderCircle size={16} aria-hidden className="motion-safe:animate-spin" />
        ) : (
          <Circle size={16} aria-hidden className="text-edge" />
        )}
      </span>
      <span className="min-w-0 grow wrap-anywhere">{step.label}</span>
      {receipt && <HexValue value={receipt.transactionHash} name="transaction's hash" />}
      {running && (
        <span className="shrink-0 text-muted">
          {phase === "signing" ? "Waiting for the wallet" : "Pending until mined"}
        </span>
      )}
    </li>
  );
}
