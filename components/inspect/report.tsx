import Link from "next/link";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { HexValue } from "@/components/ui/values";
import { useAppConfig } from "@/lib/hooks/config";
import { useChainQuery } from "@/lib/hooks/queries";
import { inspect, type Inspection } from "@/lib/inspect/inspect";
import { inspectHref, type Target } from "@/lib/inspect/target";
import { ForeignClassView, ForeignSlotView } from "./groups";
import { PanelView } from "./panel-view";

export function Report({ target }: { target: Target }): ReactNode {
  const { deployment } = useAppConfig();
  const wallet = useAccount().address;
  const asked = { ...target, account: target.account ?? wallet };
  const query = useChainQuery(["inspect", inspectHref(asked)], (client) =>
    inspect(client, deployment, asked),
  );
  return (
    <Loaded query={query} skeleton="h-96">
      {(found) =>
        found ? (
          <Findings found={found} ownAccount={asked.account === wallet} />
        ) : (
          <Empty title="There is no contract at this address">
            It is a person&apos;s account, or unused. Check the address and the chain.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Findings({ found, ownAccount }: { found: Inspection; ownAccount: boolean }): ReactNode {
  const { name, subject, standards, warning, assetHref, panels } = found;
  const [first, ...rest] = panels.map((panel) => (
    <PanelView key={panel.title} panel={panel} canSend={ownAccount && !subject.isScrip} />
  ));
  return (
    <div className="flex flex-col gap-8 wrap-anywhere">
      <Section
        title={name ?? "Unnamed contract"}
        aside={<HexValue value={subject.address} name="contract's address" />}
      >
        {subject.isScrip ? (
          <Notice>
            This is one of Scrip&apos;s contracts.{" "}
            {assetHref && (
              <Link href={assetHref} prefetch={false} className="link">
                Open its asset page
              </Link>
            )}
          </Notice>
        ) : (
          <Notice tone="warn">
            This contract is not one of Scrip&apos;s. All that follows is its own word, its name
            included.
          </Notice>
        )}
        {warning && <Notice tone="warn">{warning}</Notice>}
        {standards.size === 0 ? (
          <Empty title="No standard was recognised">
            If it answers only for ids that exist, enter one and try again.
          </Empty>
        ) : (
          <ul aria-label="Standards" className="flex flex-wrap gap-2 text-sm">
            {Array.from(standards, ([erc, how]) => (
              <li key={erc} className="rounded-full border bg-card px-3 py-0.5">
                ERC-{erc}
                {how === "tried" && <span className="text-muted"> by its reads</span>}
              </li>
            ))}
          </ul>
        )}
      </Section>
      {first}
      {subject.speaks(3525) && <ForeignSlotView subject={subject} />}
      {subject.speaks(3475) && <ForeignClassView subject={subject} />}
      {rest.length > 0 && <div className="grid items-start gap-8 md:grid-cols-2">{rest}</div>}
    </div>
  );
}
