import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Facts, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Account } from "@/components/ui/values";
import { clip } from "@/lib/inspect/ask";
import type { Holding, Panel, Value } from "@/lib/inspect/panel";
import { inspectHref } from "@/lib/inspect/target";
import { MetadataView } from "./metadata-view";
import { MoveDialog } from "./move-dialog";

export function PanelView({ panel, canSend }: { panel: Panel; canSend: boolean }): ReactNode {
  const [open, setOpen] = useState<{ holding: Holding; split: boolean }>();
  const holdings = (canSend && panel.holdings) || [];
  const buttons = holdings.map((holding) => (
    <div key={holding.name} className="contents">
      <Button
        size="small"
        className="max-w-full"
        onClick={() => setOpen({ holding, split: false })}
      >
        Send {holding.name}
      </Button>
      {holding.splits && (
        <Button size="small" onClick={() => setOpen({ holding, split: true })}>
          Split
        </Button>
      )}
    </div>
  ));
  return (
    <Section
      title={panel.title}
      aside={<div className="flex min-w-0 flex-wrap gap-2">{buttons}</div>}
    >
      <Facts
        className="panel px-4"
        rows={panel.rows.map(([label, value]) => [clip(label, 100), show(value)])}
      />
      {panel.checks?.map(({ passed, text }) => (
        <Notice key={text} tone={passed ? "good" : "warn"}>
          {text}
        </Notice>
      ))}
      {panel.metadata?.map((source, index) => (
        <MetadataView key={index} source={source} />
      ))}
      {open && <MoveDialog {...open} onClose={() => setOpen(undefined)} />}
    </Section>
  );
}

function show(value: Value): ReactNode {
  if (value === undefined) return <span className="text-muted">No answer</span>;
  if (typeof value === "string") return clip(value);
  if ("account" in value) return <Account address={value.account} />;
  return (
    <span className="inline-flex flex-wrap justify-end gap-x-3 gap-y-1">
      {value.links.map(({ text, target }, index) => (
        <Link
          key={index}
          href={inspectHref(target)}
          title={target.address}
          prefetch={false}
          className="link"
        >
          {text}
        </Link>
      ))}
    </span>
  );
}
