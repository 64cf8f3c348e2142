import type { ReactNode } from "react";
import type { Address } from "viem";
import { Money } from "@/components/ui/values";
import { formatShare, ratio, sum } from "@/lib/finance/money";

function rank(index: number, count: number): string {
  if (count === 1) return "the whole invoice";
  if (index === 0) return "senior, paid first";
  return index === count - 1 ? "junior, paid last" : "mezzanine";
}

/** The waterfall: each tranche starts where the more senior ones end. */
export function Tranches({
  faces,
  of,
}: {
  faces: readonly bigint[];
  of: { currency: Address; decimals: number };
}): ReactNode {
  const amount = sum(faces);
  return (
    <ol aria-label="Tranches" className="panel divide-y text-sm">
      {faces.map((face, index) => (
        <li key={index} className="grid gap-2 px-4 py-3">
          <p className="flex flex-wrap justify-between gap-x-4 wrap-anywhere">
            <span>
              <span className="font-medium">Tranche {index + 1}</span>{" "}
              <span className="text-muted">{rank(index, faces.length)}</span>
            </span>
            <span>
              <Money units={face} of={of} />{" "}
              <span className="text-muted">· {formatShare(face, amount)}</span>
            </span>
          </p>
          <div aria-hidden className="h-3 rounded-sm bg-wash">
            <div
              className="h-full min-w-0.5 rounded-sm bg-accent"
              style={{
                marginLeft: `${ratio(sum(faces.slice(0, index)), amount) * 100}%`,
                width: `${ratio(face, amount) * 100}%`,
              }}
            />
          </div>
        </li>
      ))}
    </ol>
  );
}
