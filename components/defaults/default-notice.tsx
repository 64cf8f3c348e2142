import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Asset } from "@/lib/chain/asset";
import { formatDay } from "@/lib/finance/day";
import { DemandProgress } from "./demand-progress";
import { LateCost } from "./late-cost";

/** For an asset with a sum that is due or late: where that leaves it, and what it costs. */
export function DefaultNotice({ asset }: { asset: Asset }): ReactNode {
  return (
    <>
      <Notice tone={asset.standing.status === "defaulted" ? "bad" : "warn"}>
        {describeStanding(asset)}
      </Notice>
      <LateCost asset={asset} />
      {asset.defaults && <DemandProgress state={asset.defaults} of={asset} />}
    </>
  );
}

function describeStanding({ standing: { status, dueDate }, graceDays, defaults }: Asset): string {
  const defaultDate = formatDay(dueDate + graceDays + 1);
  if (defaults?.acceleratedOn)
    return `Accelerated on ${formatDay(defaults.acceleratedOn)}, at its holders' demand. It stays in default until all principal and interest are paid.`;
  if (status === "due")
    return "A sum is due today. It is on time until the day ends, at midnight UTC.";
  return status === "overdue"
    ? `A sum due on ${formatDay(dueDate)} is unpaid. Unless it is paid, this is in default from ${defaultDate}.`
    : `In default since ${defaultDate}, on a sum due on ${formatDay(dueDate)}. Late cash is still accepted, and cures it.`;
}
