import Link from "next/link";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { HexValue } from "@/components/ui/values";
import { useIssuerName } from "@/lib/hooks/asset";
import { issuerHref } from "@/lib/record/links";

export function IssuerLine({ issuer }: { issuer: Address }): ReactNode {
  return (
    <p className="wrap-anywhere">
      Issued by{" "}
      <Link href={issuerHref(issuer)} prefetch={false} className="link text-ink">
        <bdi translate="no">{useIssuerName(issuer).data ?? "…"}</bdi>
      </Link>{" "}
      (a self-declared name), at <HexValue value={issuer} name="issuer's address" />
    </p>
  );
}
