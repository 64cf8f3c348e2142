import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { useChainHead, useIndexHead } from "@/lib/hooks/heads";
import { useIsAnythingStale } from "@/lib/hooks/stale";

/** Polls the heads of the chain and the index for every page, and says when the page lags them. */
export function Freshness(): ReactNode {
  const { data, error } = useChainHead(true);
  useIndexHead(true);
  const isStale = useIsAnythingStale();
  // With no head at all, each view shows the error in its own place.
  if (!data || !(error || isStale)) return null;
  return (
    <div className="sticky top-2 z-10 mb-6 rounded-md bg-paper">
      {error ? (
        <Notice tone="bad">
          {error.message} What you see is from block {data.number}, and may be out of date.
        </Notice>
      ) : (
        <Notice tone="warn">
          Some of this page could not be refreshed, and may be out of date. Scrip keeps trying.
        </Notice>
      )}
    </div>
  );
}
