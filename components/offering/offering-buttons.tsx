import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Asset } from "@/lib/chain/asset";
import type { Action } from "@/lib/chain/flow/action";
import { formatTimestamp } from "@/lib/finance/day";
import { useRoles } from "@/lib/hooks/servicing";
import { cancelOffering, closeOffering, reclaimUnits } from "@/lib/offering/manage";
import type { Offering } from "@/lib/offering/reads";
import { hasFailed, isUndecided, lastSecondToClose, STAGE_TERMS } from "@/lib/offering/rules";
import { OFFERING_SENTENCES } from "@/lib/offering/sentences";

/** What its stage means, and the step that anyone or the issuer can take next. */
export function OfferingButtons({ offering }: { offering: Offering<Asset> }): ReactNode {
  const { asset, stage, terms, reclaimed } = offering;
  const issues = useRoles(asset).includes("issuing");
  const inArrears = isUndecided(stage) && asset.standing.due > 0n;
  return (
    <>
      {stage !== "open" && (
        <Notice>
          {STAGE_TERMS[stage].meaning}
          {stage === "closable" &&
            ` Unless it is closed by ${formatTimestamp(lastSecondToClose(terms.deadline))}, everyone is refunded.`}
        </Notice>
      )}
      {inArrears && <Notice tone="warn">{OFFERING_SENTENCES.OfferInArrears}</Notice>}
      <StageButtons
        leading={stage === "closable" && !inArrears && closeOffering(offering)}
        others={[
          issues && isUndecided(stage) && cancelOffering(offering),
          issues && hasFailed(stage) && !reclaimed && reclaimUnits(offering),
        ]}
      />
    </>
  );
}

/** A button for each action that is on offer, named by its title, once a wallet is connected. */
export function StageButtons({
  leading,
  others,
}: {
  leading: Action | false;
  others: readonly (Action | false)[];
}): ReactNode {
  const start = useTransaction();
  const { address } = useAccount();
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {[leading, ...others].map(
        (action) =>
          address &&
          action && (
            <Button
              key={action.title}
              look={action === leading ? "primary" : "plain"}
              onClick={() => start(action)}
            >
              {action.title}
            </Button>
          ),
      )}
    </div>
  );
}
