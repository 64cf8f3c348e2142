import type { ReactNode } from "react";
import type { HoldingDialogProps } from "./holding-action";
import { OfferDialog } from "@/components/market/offer-dialog";
import { listForSale } from "@/lib/chain/actions/sell";
import { positionName } from "@/lib/instruments";
import { Locked } from "./locked";

export function SellDialog({ chosen: [holding], onClose }: HoldingDialogProps): ReactNode {
  const title = `Sell ${positionName(holding, holding.part)}`;
  return (
    <OfferDialog
      {...{ title, onClose }}
      asset={holding}
      most={holding.movable}
      action={(offer) => listForSale(holding, holding.part, offer)}
    >
      <Locked rows={[holding]} />
    </OfferDialog>
  );
}
