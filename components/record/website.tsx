import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { CopyButton } from "@/components/ui/values";
import { useAppConfig } from "@/lib/hooks/config";
import type { Profile } from "@/lib/record/schemas";
import { checkWebsite, PROOF_PATH, proofLine } from "@/lib/record/website";

/** Give it the website as its key, so that one site's verdict is never shown for the next. */
export function WebsiteCheck({
  site,
  profile,
  isOwn,
}: {
  site: URL;
  profile: Profile;
  /** Whether the viewer acts for the issuer. */
  isOwn: boolean;
}): ReactNode {
  const { chainId } = useAppConfig().deployment;
  const check = useMutation({ mutationFn: () => checkWebsite(site, chainId, profile.contracts) });
  const line = proofLine(chainId, profile.address);
  return (
    <div className="flex flex-col items-start gap-2 text-sm">
      <Button size="small" disabled={check.isPending} onClick={() => check.mutate()}>
        Check the website
      </Button>
      <div aria-live="polite" className="self-stretch">
        {check.data ? (
          <Notice tone={check.data.confirmed ? "good" : "warn"}>{check.data.message}</Notice>
        ) : (
          <p className="text-muted wrap-anywhere">
            {check.isPending
              ? "Asking…"
              : `Not checked yet: anyone can name any site. Your browser will ask ${site.host} whether it names this issuer.`}
          </p>
        )}
      </div>
      {isOwn && !check.data?.confirmed && (
        <p className="text-muted wrap-anywhere">
          To have it confirmed, serve a text file at{" "}
          <code translate="no">{site.origin + PROOF_PATH}</code> with the header{" "}
          <code translate="no">Access-Control-Allow-Origin: *</code> and this line:{" "}
          <code translate="no" className="text-ink">
            {line}
          </code>
          <CopyButton text={line} label="Copy the line" />
        </p>
      )}
    </div>
  );
}
