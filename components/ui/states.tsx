import clsx from "clsx";
import type { ReactNode } from "react";
import { explain } from "@/lib/chain/explain";
import type { Loading } from "@/lib/hooks/heads";
import type { IndexLoading } from "@/lib/hooks/queries";
import type { Page } from "@/lib/index/schemas";
import { Notice } from "./notice";
import { Prose } from "./prose";

export function Skeleton({ className = "h-28" }: { className?: string }): ReactNode {
  return (
    <div
      role="status"
      aria-label="Loading"
      className={clsx("rounded-lg bg-wash motion-safe:animate-wait", className)}
    />
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="grid justify-items-center gap-2 rounded-lg border border-dashed border-edge px-4 py-6 text-center">
      <p className="font-medium">
        <Prose>{title}</Prose>
      </p>
      <div className="grid max-w-md justify-items-center gap-3 text-sm text-muted">
        <Prose>{children}</Prose>
      </div>
    </div>
  );
}

/** A query's loading state, its error, or its data. */
export function Loaded<T>({
  query,
  skeleton,
  children,
}: {
  query: Loading<T>;
  skeleton?: string;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (query.data !== undefined) return <Prose>{children(query.data)}</Prose>;
  return query.error ? (
    <Notice tone="bad">{explain(query.error)}</Notice>
  ) : (
    <Skeleton className={skeleton} />
  );
}

interface IndexedProps<Row> {
  query: IndexLoading<Page<Row>>;
  empty: ReactNode;
  skeleton?: string;
  children: (page: Page<Row>) => ReactNode;
}

/** A list from the index. It is called empty only when the index is up to date. */
export function Indexed<Row>({ query, empty, skeleton, children }: IndexedProps<Row>): ReactNode {
  const { data, error, behind } = query;
  const notice = error && <Notice tone="bad">{explain(error)}</Notice>;
  if (!data) return notice ?? <Skeleton className={skeleton} />;
  return (
    <>
      {notice}
      {/* Hidden rather than removed, so that an outage does not take a half-filled form with it. */}
      <div hidden={error !== null} className="relative min-w-0">
        {behind && (
          <p className="absolute -top-5 right-0 animate-late text-xs text-warn">
            The index is behind the chain: this list may be incomplete.
          </p>
        )}
        {data.total > 0 ? (
          <Prose>{children(data)}</Prose>
        ) : (
          <div className={clsx(behind && "invisible")}>{empty}</div>
        )}
      </div>
    </>
  );
}
