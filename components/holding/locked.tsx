import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Units } from "@/components/ui/values";
import { positionKey } from "@/lib/assets";
import { positionName } from "@/lib/instruments";
import type { HoldingRow } from "./holding-action";

/** In a form that moves units: those of them that a demand for repayment holds back. */
export function Locked({ rows }: { rows: readonly HoldingRow[] }): ReactNode {
  return rows.map(
    ({ demanded = 0n, ...row }) =>
      demanded > 0n && (
        <Notice key={positionKey(row)}>
          Your demand for repayment locks <Units units={demanded} of={row} /> of{" "}
          {positionName(row, row.part)}. Withdraw the demand to use that too.
        </Notice>
      ),
  );
}
