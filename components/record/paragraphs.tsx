import type { ReactNode } from "react";

export function Paragraphs({ paragraphs }: { paragraphs: readonly string[] }): ReactNode {
  if (paragraphs.length === 0) return null;
  return (
    <div className="flex max-w-prose flex-col gap-3 wrap-anywhere">
      {paragraphs.map((paragraph, index) => (
        <p key={index} dir="auto">
          {paragraph}
        </p>
      ))}
      <p className="text-sm text-muted">In the issuer&apos;s words, which nobody has checked.</p>
    </div>
  );
}
