import type { ReactNode } from "react";
import { UnitsDialog, type WithdrawProps } from "@/components/offering/units-dialog";
import { withdrawAcceptance } from "@/lib/exchange/accept";
import type { Exchange } from "@/lib/exchange/reads";
import { parseAmountUpTo } from "@/lib/input/amount";

const HELD = "You have handed in";

export function WithdrawDialog(props: WithdrawProps<Exchange>): ReactNode {
  const { offering, held } = props;
  return (
    <UnitsDialog
      {...props}
      limit={HELD}
      effect="The units come back to your wallet."
      parse={(text, unit) => parseAmountUpTo(text, unit, held, HELD)}
      action={(units) => withdrawAcceptance(offering, units)}
    />
  );
}
