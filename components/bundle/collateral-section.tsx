import Link from "next/link";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { bundleHref, bundleName, type BundleRef } from "@/lib/bundle/security";
import type { Asset } from "@/lib/chain/asset";
import { useBundle } from "@/lib/hooks/bundles";
import { Contents } from "./contents";
import { CoverView } from "./cover-view";
import { OpenButtons, Recoveries } from "./open-buttons";

export function CollateralSection({ debt, bundle }: { debt: Asset; bundle: BundleRef }): ReactNode {
  const link = (
    <Link href={bundleHref(bundle)} prefetch={false} className="link text-sm font-medium">
      {bundleName(bundle)}
    </Link>
  );
  return (
    <Section title="Collateral" aside={link}>
      <Loaded query={useBundle(bundle)} skeleton="h-60">
        {(found) =>
          found.pledge?.debt.book === debt.book && found.pledge.debt.id === debt.id ? (
            <>
              <Recoveries bundle={found} />
              <CoverView bundle={found} />
              <OpenButtons bundle={found} />
              <Contents bundle={found} />
            </>
          ) : (
            <Notice>
              {debt.standing.dueDate === 0
                ? "This is paid in full, and its pledge has ended."
                : "This was accelerated, and its bundle has gone to the security agent. Nothing more is collected into it here."}
            </Notice>
          )
        }
      </Loaded>
    </Section>
  );
}
