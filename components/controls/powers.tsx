import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Facts, Section } from "@/components/ui/layout";
import type { Asset } from "@/lib/chain/asset";
import { useIsAgent } from "@/lib/hooks/servicing";
import { ForceDialog, FreezeDialog } from "./control-dialogs";

/** What the issuer can do to holders of this asset, and for its agents the buttons that do it. */
export function Powers({ asset }: { asset: Asset }): ReactNode {
  const { allowListed, paused, renounced } = asset.powers;
  const isAgent = useIsAgent(asset.issuer);
  const [open, setOpen] = useState<"freeze" | "force" | null>(null);
  return (
    <Section title="The issuer's powers" className="gap-1!">
      <Facts
        rows={[
          [
            "Investor list",
            allowListed
              ? "In force: only listed investors can move or receive it"
              : "Not in force, but the issuer can start one",
          ],
          ["Pausing transfers", paused ? "Paused now" : "The issuer can"],
          ["Freezing and forced transfers", renounced ? "Given up for good" : "The issuer can"],
          ["Stopping a claim of cash", "Never"],
        ]}
      />
      {isAgent && !renounced && (
        <div className="mt-1 flex flex-wrap gap-2">
          <Button size="small" onClick={() => setOpen("freeze")}>
            Freeze or unfreeze
          </Button>
          <Button size="small" onClick={() => setOpen("force")}>
            Force a transfer
          </Button>
        </div>
      )}
      {open === "freeze" && <FreezeDialog asset={asset} onClose={() => setOpen(null)} />}
      {open === "force" && <ForceDialog asset={asset} onClose={() => setOpen(null)} />}
    </Section>
  );
}
