import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { ClaimSource } from "@/lib/chain/actions/claim";
import { abilitiesOf } from "@/lib/instruments";

const PayeeDialog = dynamic(async () => (await import("./payee-dialog")).PayeeDialog, {
  ssr: false,
});

/** For the connected account's own cash from these assets, if any of their books can send it elsewhere. */
export function ClaimElsewhere({
  assets,
}: {
  assets: readonly (ClaimSource & { version: number })[];
}): ReactNode {
  const [open, setOpen] = useState(false);
  if (!assets.some((asset) => asset.offering ?? abilitiesOf(asset).claimsElsewhere)) return null;
  return (
    <>
      <Button look="quiet" onClick={() => setOpen(true)}>
        Claim to another address
      </Button>
      {open && <PayeeDialog assets={assets} onClose={() => setOpen(false)} />}
    </>
  );
}
