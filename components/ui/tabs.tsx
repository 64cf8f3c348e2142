import { Tabs as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Prose } from "./prose";

export function Tabs({
  label,
  tabs,
  waiting = {},
  opened,
}: {
  label: string;
  tabs: Record<string, ReactNode>;
  /** How many things wait for the user under a tab, by its name. */
  waiting?: Record<string, number | undefined>;
  /** The name of the tab to start on, if not the first. */
  opened?: string | null;
}): ReactNode {
  const entries = Object.entries(tabs);
  const first = Math.max(
    0,
    entries.findIndex(([name]) => name === opened),
  );
  return (
    <Radix.Root defaultValue={`${first}`} className="min-w-0">
      <Radix.List aria-label={label} className="mb-7 flex flex-wrap gap-x-5 border-b sm:gap-x-7">
        {entries.map(([name], index) => (
          <Radix.Trigger
            key={name}
            value={`${index}`}
            className="-mb-px border-b-2 border-transparent py-2.5 text-muted hover:text-ink data-[state=active]:border-accent data-[state=active]:text-ink"
          >
            {name}{" "}
            {Boolean(waiting[name]) && (
              <span className="ml-1 rounded-full border border-current/35 px-2 py-px text-xs font-medium text-warn">
                {waiting[name]} waiting
              </span>
            )}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {entries.map(([name, content], index) => (
        <Radix.Content key={name} value={`${index}`}>
          <Prose>{content}</Prose>
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
