import type { ReactNode } from "react";
import { Bar } from "@/components/ui/layout";
import { Units } from "@/components/ui/values";
import type { AssetLabel } from "@/lib/chain/asset";
import type { DefaultState } from "@/lib/defaults/reads";
import { ratio } from "@/lib/finance/money";

/** How near the demands are to a quarter of the units. It shows nothing while none can be made. */
export function DemandProgress({
  state: { demanded, needed },
  of,
}: {
  state: DefaultState;
  of: AssetLabel;
}): ReactNode {
  if (needed === 0n) return null;
  return (
    <div role="group" aria-label="Demands" className="flex flex-col gap-2 text-sm wrap-anywhere">
      <p>
        Holders of <Units units={demanded} of={of} /> have demanded repayment.
      </p>
      <Bar share={ratio(demanded, needed)} className="h-2.5" />
      <p className="text-muted">
        At <Units units={needed} of={of} />, which is 25% of the units, everything falls due.
      </p>
    </div>
  );
}
