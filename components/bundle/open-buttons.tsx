// What anyone can do for a bundle.
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { canCollect, collect } from "@/lib/bundle/collect";
import { releaseBundle, seizeBundle, vetoForBundle } from "@/lib/bundle/pledge";
import type { Bundle } from "@/lib/bundle/reads";
import { readRecovery } from "@/lib/chain/recovery";
import { formatTimestamp } from "@/lib/finance/day";
import { groupBy } from "@/lib/group";
import { useChainQuery } from "@/lib/hooks/queries";
import { canRecover } from "@/lib/powers";

/** `children` are its owner's own buttons. */
export function OpenButtons({
  bundle,
  children,
}: {
  bundle: Bundle;
  children?: ReactNode;
}): ReactNode {
  const start = useTransaction();
  const { pledge } = bundle;
  if (!useAccount().address) return null;
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {pledge?.paidInFull ? (
        <Button look="primary" onClick={() => start(releaseBundle(bundle))}>
          Release the bundle
        </Button>
      ) : (
        canCollect(bundle) && (
          <Button look="primary" onClick={() => start(collect(bundle))}>
            {pledge ? "Collect into the debt" : "Claim for the bundle"}
          </Button>
        )
      )}
      {pledge?.seizableBy && (
        <Button onClick={() => start(seizeBundle(bundle))}>Hand to the security agent</Button>
      )}
      {children}
    </div>
  );
}

/** An issuer can call a bundle's account a lost key. Its owner can veto that, or anyone for a debt. */
export function Recoveries({ bundle }: { bundle: Bundle }): ReactNode {
  const start = useTransaction();
  const { address } = useAccount();
  const exposed = groupBy(
    bundle.contents.flatMap(({ held }) => (held && canRecover(held.controls) ? held : [])),
    ({ book }) => book,
  ).map(([first]) => first);
  const { data = [] } = useChainQuery(
    ["bundle recoveries", bundle.account, exposed.map(({ book }) => book)],
    (client) => Promise.all(exposed.map((held) => readRecovery(client, held, bundle.account))),
  );
  const mayVeto = address && (bundle.pledge !== undefined || address === bundle.owner);
  const standing = data.filter((recovery) => recovery !== null);
  return groupBy(standing, ({ issuer }) => issuer).map(([{ issuer, issuerName, opensAt }]) => (
    <Notice key={issuer} tone="bad">
      <p>
        <bdi translate="no">{issuerName}</bdi> has reported this bundle&apos;s account as a lost
        key. Unless that is vetoed, its assets can be taken from {formatTimestamp(opensAt)}.
      </p>
      {mayVeto && (
        <Button
          size="small"
          className="mt-2"
          onClick={() => start(vetoForBundle(bundle, issuer, issuerName))}
        >
          Veto it
        </Button>
      )}
    </Notice>
  ));
}
