import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { isDone, type Job } from "@/lib/chain/flow/job";
import { useFlowControls } from "./transaction-provider";
import { WAITS } from "./waits";

/** A reminder of each job whose dialog is hidden, or is in another tab. */
export function UnfinishedJobs(): ReactNode {
  const { unfinished, reopen, dismiss } = useFlowControls();
  if (unfinished.length === 0) return null;
  return (
    <section aria-label="Your transactions" className="mb-6 grid gap-2">
      {unfinished.map((job) => (
        <Notice key={job.id} tone={isDone(job) ? "good" : "warn"}>
          <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
            <span>
              <span className="font-medium">{job.title}:</span> {standing(job)}
            </span>
            <Button size="small" onClick={() => reopen(job)}>
              {job.attempt || isDone(job) ? "Show" : "Resume"}
            </Button>
            {!job.attempt && (
              <Button size="small" onClick={() => dismiss(job)}>
                Dismiss
              </Button>
            )}
          </div>
        </Notice>
      ))}
    </section>
  );
}

function standing(job: Job): string {
  if (job.attempt) return `${WAITS[job.attempt.wait]}.`;
  if (isDone(job)) return job.done;
  return job.failure ?? `${job.mined.length} of ${job.steps.length} steps are done.`;
}
