import type { ReactNode } from "react";
import { useProblems } from "@/components/ui/form";
import { Prose } from "@/components/ui/prose";

/** Fields that a plain asset does not need. It opens by itself if one of them has a problem. */
export function MoreTerms({
  title = "More terms",
  children,
}: {
  title?: string;
  children: ReactNode;
}): ReactNode {
  const { problems } = useProblems();
  function reveal(details: HTMLDetailsElement | null): void {
    const controls = details?.querySelectorAll<HTMLInputElement>("[name]") ?? [];
    if (details && Array.from(controls).some(({ name }) => name in problems)) details.open = true;
  }
  return (
    <details ref={reveal} className="text-sm sm:col-span-2">
      <summary className="cursor-pointer font-medium">{title}</summary>
      <div className="grid items-start gap-4 pt-4 sm:grid-cols-2">
        <Prose>{children}</Prose>
      </div>
    </details>
  );
}
