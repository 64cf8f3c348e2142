import { CircleCheck, LoaderCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Prose } from "@/components/ui/prose";
import { Skeleton } from "@/components/ui/states";
import { HexValue } from "@/components/ui/values";
import type { Step } from "@/lib/chain/flow/action";
import type { Job } from "@/lib/chain/flow/job";
import { knownName } from "@/lib/config";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import type { Flow, FlowControls } from "@/lib/hooks/flow";
import { shortAddress } from "@/lib/input/address";
import { abilitiesOf } from "@/lib/instruments";
import { WAITS } from "./waits";
import { WAITS_EXPLAINED } from "./waits-explained";

const TOTALS = ["Total", "You pay", "In all"];

export function FlowDialog({
  flow,
  proceed,
  stopWaiting,
  close,
}: Pick<FlowControls, "proceed" | "stopWaiting" | "close"> & { flow: Flow }): ReactNode {
  const { title, account, phase, job, overlap, error, sellable, doubts } = flow;
  const config = useAppConfig();
  const offerable = flow.offerable && abilitiesOf(newestSet(config.deployment)).hasOfferings;
  const signer = knownName(config, account) ?? shortAddress(account);
  const busy = phase === "signing" || phase === "mining";
  const href = phase === "done" ? job?.href : undefined;
  const wait = phase === "mining" && job?.attempt && WAITS_EXPLAINED[job.attempt.wait];
  // By the job's id, so that a yes to one review is none to the next.
  const [meant, setMeant] = useState<string>();
  const inDoubt = doubts.length > 0 && meant !== job?.id;

  return (
    <Dialog title={title} description={`Signed by ${signer}.`} onClose={close}>
      {phase === "planning" && <Skeleton className="h-40" />}
      {job && (
        <>
          <Facts rows={job.facts} stressed={TOTALS} className="border-y" />
          {phase !== "done" &&
            job.warnings.map((warning) => (
              <Notice key={warning} tone="warn">
                {warning}
              </Notice>
            ))}
          <ol aria-label="Steps" aria-live="polite" className="grid gap-2 text-sm">
            {job.steps.map((_, index) => (
              <StepLine key={index} job={job} index={index} phase={phase} />
            ))}
          </ol>
        </>
      )}
      {doubts.length > 0 && phase === "review" && (
        <Notice tone="bad">
          {doubts.map((doubt) => (
            <p key={doubt} className="mb-2">
              {doubt}
            </p>
          ))}
          <Checkbox
            checked={!inDoubt}
            onChange={(checked) => setMeant(checked ? job?.id : undefined)}
          >
            I have checked this, and I mean it
          </Checkbox>
        </Notice>
      )}
      <div aria-live="polite" className="empty:hidden">
        {wait && <Notice>{wait}</Notice>}
        {overlap && !busy && phase !== "done" && <Notice tone="warn">{overlap}</Notice>}
      </div>
      {error && <Notice tone="bad">{error}</Notice>}
      {phase === "done" && <Notice tone="good">{job?.done}</Notice>}
      {href && offerable && (
        <p className="text-sm text-muted">
          You can keep it, offer it for sale to whoever comes, or open an offering, which refunds
          everyone unless it reaches your minimum.
        </p>
      )}
      <DialogActions>
        <Button look={phase === "done" && !href ? "primary" : "plain"} onClick={close}>
          {phase === "done" ? "Done" : busy ? "Hide" : "Back"}
        </Button>
        {href && sellable && (
          <ButtonLink href={`${href}?sell`} onClick={close}>
            Offer for sale
          </ButtonLink>
        )}
        {href && offerable && (
          <ButtonLink href={`${href}?offering`} onClick={close}>
            Open an offering
          </ButtonLink>
        )}
        {href && (
          <ButtonLink look="primary" href={href} onClick={close}>
            Open it
          </ButtonLink>
        )}
        {wait && <Button onClick={stopWaiting}>Stop waiting</Button>}
        {job && phase !== "done" && (
          <Button
            look="primary"
            disabled={inDoubt}
            aria-disabled={busy || inDoubt}
            className="aria-disabled:opacity-60"
            // The second half of a double click must not accept a warning that the first brought up.
            onClick={({ detail }) => !busy && detail < 2 && proceed()}
          >
            {phase === "failed" ? "Try again" : "Confirm"}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}

function StepLine({
  job: { steps, mined, attempt },
  index,
  phase,
}: {
  job: Job;
  index: number;
  phase: Flow["phase"];
}): ReactNode {
  const [step, receipt] = [steps[index], mined[index]];
  const hint = receipt ? undefined : hintOf(step, steps[index - 1]);
  const running =
    (phase === "signing" || phase === "mining") &&
    !receipt &&
    index < mined.length + (attempt?.steps ?? 1);
  return (
    <li className="flex items-start gap-2.5">
      <span className="mt-0.5">
        {receipt ? (
          <CircleCheck size={16} aria-label="Done" className="text-good" />
        ) : running ? (
          <LoaderCircle size={16} aria-hidden className="motion-safe:animate-spin" />
        ) : (
          <span
            aria-hidden
            className="block w-4 text-center text-xs text-muted before:content-[attr(data-step)]"
            data-step={`${index + 1}.`}
          />
        )}
      </span>
      <span className="min-w-0 grow wrap-anywhere">
        <Prose>{step?.label}</Prose>
        {hint && <span className="block text-xs text-muted">{hint}</span>}
      </span>
      {receipt && <HexValue value={receipt.hash} name="transaction's hash" />}
      {running && (
        <span className="shrink-0 text-muted">
          {WAITS[phase === "signing" ? "unanswered" : (attempt?.wait ?? "pending")]}
        </span>
      )}
    </li>
  );
}

function hintOf(step: Step | undefined, previous: Step | undefined): string | undefined {
  if (step?.permit) return "By a signature, with no transaction of its own.";
  // The node cannot estimate a list until the contract that takes it exists.
  const isUnsized = step?.list && !step.list.total && previous?.prerequisite;
  return isUnsized ? "A long list takes several transactions." : undefined;
}
