import type { ReactNode } from "react";
import { StageButtons } from "@/components/offering/offering-buttons";
import { Notice } from "@/components/ui/notice";
import {
  cancelExchange,
  closeExchange,
  reclaimFromExchange,
  toReclaim,
} from "@/lib/exchange/manage";
import type { Exchange } from "@/lib/exchange/reads";
import { STAGE_MEANINGS } from "@/lib/exchange/rules";
import { prepareEscrow, readPreparation, UNPREPARED } from "@/lib/exchange/version-1";
import { formatTimestamp } from "@/lib/finance/day";
import { useChainQuery } from "@/lib/hooks/queries";
import { useRoles } from "@/lib/hooks/servicing";
import { isUndecided, lastSecondToClose } from "@/lib/offering/rules";

/** What its stage means, and the step that anyone or the issuer can take next. */
export function StageActions({ exchange }: { exchange: Exchange }): ReactNode {
  const { asset, escrow, stage, terms } = exchange;
  const waiting = toReclaim(exchange);
  const issues = useRoles(waiting ?? asset).includes("issuing");
  const preparation = useChainQuery(["preparation", escrow, asset.controls.allowListed], (client) =>
    readPreparation(client, asset, escrow),
  );
  const isUnprepared = isUndecided(stage) && Boolean(preparation.data?.length);
  const obstacle = isUndecided(stage) && obstacleToClosing(exchange);
  return (
    <>
      {stage !== "open" && (
        <Notice>
          {STAGE_MEANINGS[stage]}
          {stage === "closable" &&
            ` Unless it is closed by ${formatTimestamp(lastSecondToClose(terms.deadline))}, everything goes back.`}
        </Notice>
      )}
      {isUnprepared && <Notice tone="warn">{UNPREPARED}</Notice>}
      {obstacle && <Notice tone="warn">{obstacle}</Notice>}
      <StageButtons
        leading={stage === "closable" && !obstacle && closeExchange(exchange)}
        others={[
          issues && isUnprepared && prepareEscrow(exchange),
          issues && isUndecided(stage) && cancelExchange(exchange),
          issues && waiting !== undefined && reclaimFromExchange(exchange),
        ]}
      />
    </>
  );
}

function obstacleToClosing({ asset, newAsset }: Exchange): string | undefined {
  if (asset.standing.status === "settled")
    return "The old asset has been paid in full, so this offer cannot close. Whoever accepted it can claim that cash here.";
  if (newAsset?.standing.due)
    return "A sum is due on the new asset and unpaid. The offer cannot close until it is paid.";
  return undefined;
}
