import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Asset } from "@/lib/chain/asset";
import { newestSet } from "@/lib/deployment";
import { useAppConfig } from "@/lib/hooks/config";
import { useUnderOffer } from "@/lib/hooks/offerings";
import { useRoles } from "@/lib/hooks/servicing";

const OpenDialog = dynamic(async () => (await import("./open-dialog")).OpenDialog, { ssr: false });

/** For an issuer's people, on the page of an asset of any version that has units and is not paid off. */
export function ExchangeButton({ asset }: { asset: Asset }): ReactNode {
  const [open, setOpen] = useState(false);
  const { exchanges } = newestSet(useAppConfig().deployment).contracts;
  const issues = useRoles(asset).includes("issuing");
  const isUnderOffer = useUnderOffer(asset);
  const isLive = asset.supply > 0n && !["settled", "cancelled"].includes(asset.standing.status);
  if (!exchanges || !issues || !isLive || isUnderOffer) return null;
  return (
    <>
      <Button look="quiet" onClick={() => setOpen(true)}>
        Make an exchange offer
      </Button>
      {open && <OpenDialog asset={asset} onClose={() => setOpen(false)} />}
    </>
  );
}
