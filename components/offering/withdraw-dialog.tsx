import type { ReactNode } from "react";
import { formatMoney, type Unit } from "@/lib/finance/money";
import { InputError } from "@/lib/input/problems";
import { parseOfferedUnits } from "@/lib/offering/form";
import type { Offering } from "@/lib/offering/reads";
import { withdrawSubscription } from "@/lib/offering/subscribe";
import { UnitsDialog, type WithdrawProps } from "./units-dialog";

const HELD = "You have subscribed for";

export function WithdrawDialog(props: WithdrawProps<Offering>): ReactNode {
  const { offering, held } = props;
  const { asset, terms } = offering;
  function parse(text: string, unit: Unit): bigint {
    const units = parseOfferedUnits(text, { asset, unit }, held, HELD);
    if (units < held && held - units < terms.least)
      throw new InputError(`Keep at least ${formatMoney(terms.least, unit)}, or withdraw it all.`);
    return units;
  }
  return (
    <UnitsDialog
      {...props}
      limit={HELD}
      effect="You get back what you paid."
      parse={parse}
      action={(units) => withdrawSubscription(offering, units)}
    />
  );
}
