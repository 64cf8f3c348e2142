import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Address } from "viem";

const Line = dynamic(async () => (await import("./record-line")).IssuerRecordLine, { ssr: false });

/** An issuer's record under an offer or an offering in a list. It is no part of the first load. */
export function OfferRecord({ issuer }: { issuer: Address }): ReactNode {
  return (
    <p className="min-h-6 text-xs leading-6">
      <Line issuer={issuer} />
    </p>
  );
}
