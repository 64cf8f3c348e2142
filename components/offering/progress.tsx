import type { ReactNode } from "react";
import { Bar } from "@/components/ui/layout";
import { Badge, Units } from "@/components/ui/values";
import { ratio } from "@/lib/finance/money";
import type { Escrowed } from "@/lib/offering/reads";
import { formatTimeLeft, type Stage, STAGE_TERMS } from "@/lib/offering/rules";

const STAGE_COLOURS: Record<Stage, string> = {
  open: "text-good",
  closable: "text-warn",
  closed: "text-ink",
  missed: "text-muted",
  lapsed: "text-muted",
  cancelled: "text-muted",
};

export function StageBadge({ stage }: { stage: Stage }): ReactNode {
  return <Badge colour={STAGE_COLOURS[stage]}>{STAGE_TERMS[stage].name}</Badge>;
}

/** What is subscribed, on a scale up to the maximum, with a mark at the minimum. */
export function Progress({ offering }: { offering: Escrowed }): ReactNode {
  const { asset, terms, stage, subscribed, counted, now, isExchange } = offering;
  const { minimum, maximum, deadline } = terms;
  const size = (units: bigint): ReactNode => <Units units={units} of={asset} />;
  const least = isExchange ? "least take-up" : "minimum";
  return (
    <div role="group" aria-label="Progress" className="flex flex-col gap-2 text-sm wrap-anywhere">
      <p className="flex flex-wrap items-baseline justify-between gap-x-4">
        <span>
          <span className="font-serif text-xl">{size(subscribed)}</span>{" "}
          {isExchange ? "handed in" : "subscribed"}
        </span>
        {stage === "open" && (
          <span className="font-medium">{formatTimeLeft(deadline - now)} left</span>
        )}
      </p>
      <div className="relative">
        <Bar share={ratio(counted, maximum)} className="h-2.5" />
        {minimum > 0n && (
          <span
            aria-hidden
            className="absolute -inset-y-1 w-0.5 -translate-x-full bg-ink"
            style={{ left: `${ratio(minimum, maximum) * 100}%` }}
          />
        )}
      </div>
      <p className="flex flex-wrap justify-between gap-x-4 text-muted">
        {minimum === 0n ? (
          <span>No {least}</span>
        ) : counted >= minimum ? (
          <span>
            The {least} of {size(minimum)} is met
          </span>
        ) : (
          <span>
            {size(minimum - counted)} short of the {least} of {size(minimum)}
          </span>
        )}
        <span>Up to {size(maximum)}</span>
      </p>
      {minimum > 0n && counted < subscribed && (
        <p className="text-muted">
          {size(subscribed - counted)} of it is from the issuer&apos;s people, and does not count.
        </p>
      )}
    </div>
  );
}
