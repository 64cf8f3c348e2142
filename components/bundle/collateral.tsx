import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Asset } from "@/lib/chain/asset";
import { useSecurity } from "@/lib/hooks/security";

const Section = dynamic(async () => (await import("./collateral-section")).CollateralSection, {
  ssr: false,
});

/** On a debt's page and its offering's. It shows and loads nothing unless a bundle was pledged. */
export function Collateral({ asset }: { asset: Asset }): ReactNode {
  const bundle = useSecurity(asset);
  return bundle && <Section debt={asset} bundle={bundle} />;
}
