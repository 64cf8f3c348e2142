import clsx from "clsx";
import { type ReactNode, useId } from "react";
import { Prose } from "./prose";

export function PageHeader({
  eyebrow,
  title,
  aside,
  children,
}: {
  eyebrow?: ReactNode;
  title: string;
  aside?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="mb-7 flex flex-wrap items-end justify-between gap-x-8 gap-y-4">
      <div className="grid min-w-0 gap-1.5">
        {eyebrow && <div className="flex flex-wrap items-center gap-3">{eyebrow}</div>}
        <h1 className="font-serif text-3xl leading-tight tracking-tight wrap-anywhere sm:text-4xl">
          <Prose>{title}</Prose>
        </h1>
        {children && (
          <div className="max-w-3xl text-muted">
            <Prose>{children}</Prose>
          </div>
        )}
      </div>
      {aside}
    </div>
  );
}

export function Section({
  title,
  aside,
  className,
  children,
}: {
  title: string;
  aside?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className={clsx("flex min-w-0 flex-col gap-3", className)}>
      <div className="flex min-h-8 flex-wrap items-center justify-between gap-2">
        <h2 id={id} className="font-serif text-xl">
          <Prose>{title}</Prose>
        </h2>
        {aside}
      </div>
      <Prose>{children}</Prose>
    </section>
  );
}

/** Technical detail, which stays shut until it is asked for. */
export function Folded({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="text-sm">
      <summary className="cursor-pointer font-medium">{title}</summary>
      <div className="flex flex-col gap-3 pt-3">
        <Prose>{children}</Prose>
      </div>
    </details>
  );
}

export type FactRow = readonly [label: string, value: ReactNode];

/** Labels on the left, values on the right. The values are terms, and are never translated. */
export function Facts({
  rows,
  stressed,
  className,
}: {
  rows: readonly FactRow[];
  /** The labels of the rows that stand out. */
  stressed?: readonly string[];
  className?: string;
}): ReactNode {
  return (
    <dl className={clsx("divide-y text-sm", className)}>
      {rows.map(([label, value], index) => (
        <div
          key={index}
          className={clsx(
            "flex items-baseline justify-between gap-5 py-2",
            stressed?.includes(label) && "text-base font-semibold *:text-ink",
          )}
        >
          <dt className="max-w-1/2 shrink-0 text-muted wrap-anywhere">
            <Prose>{label}</Prose>
          </dt>
          <dd
            translate="no"
            className="min-w-0 text-right whitespace-pre-wrap text-balance wrap-anywhere"
          >
            <Prose>{value}</Prose>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Headline figures, side by side. */
export function Figures({ rows }: { rows: readonly FactRow[] }): ReactNode {
  return (
    <dl className="flex flex-wrap gap-3">
      {rows.map(([label, value]) => (
        <div key={label} className="panel max-w-full min-w-[min(100%,9rem)] flex-auto px-4 py-3">
          <dt className="text-sm text-muted">
            <Prose>{label}</Prose>
          </dt>
          <dd className="font-serif text-xl wrap-anywhere">
            <Prose>{value}</Prose>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A share of a whole, drawn. Its figure must stand beside it in words. */
export function Bar({ share, className }: { share: number; className?: string }): ReactNode {
  return (
    <div aria-hidden className={clsx("h-1.5 overflow-hidden rounded-full bg-wash", className)}>
      <div className="h-full bg-accent" style={{ width: `${share * 100}%` }} />
    </div>
  );
}
