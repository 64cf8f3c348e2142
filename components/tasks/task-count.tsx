import { Bell } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useTasks } from "@/lib/hooks/tasks";

const MOST_SHOWN = 99;

/** In the header. It has no figure while the index cannot say. */
export function TaskCount(): ReactNode {
  const { data, error } = useTasks(0);
  const total = error ? undefined : data?.total;
  const name = total === undefined ? "What needs me" : `What needs me: ${total}`;
  return (
    <ButtonLink href="/tasks" prefetch={false} aria-label={name} title={name}>
      <Bell size={16} aria-hidden className="my-0.5" />
      {total !== undefined && total > 0 && (
        <span className="font-semibold text-warn">
          {total > MOST_SHOWN ? `${MOST_SHOWN}+` : total}
        </span>
      )}
    </ButtonLink>
  );
}
