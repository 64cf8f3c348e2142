import Link from "next/link";
import type { ReactNode } from "react";
import { Prose } from "@/components/ui/prose";
import { type Escrowed, offeringHref } from "@/lib/offering/reads";

export function OfferingLink({
  offering,
  className = "link font-medium",
}: {
  offering: Escrowed;
  className?: string;
}): ReactNode {
  return (
    <Link href={offeringHref(offering)} prefetch={false} className={`${className} wrap-anywhere`}>
      <Prose money="hover">{offering.asset.title}</Prose>
    </Link>
  );
}
