import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/states";

/** SVG from the chain is untrusted. Inside an `<img>` it can run nothing and fetch nothing. */
export function Certificate({
  image,
  failed,
  alt,
}: {
  image: string | undefined;
  failed: boolean;
  alt: string;
}): ReactNode {
  if (image)
    return (
      <img
        src={image}
        alt={alt}
        width={900}
        height={600}
        className="aspect-3/2 w-full rounded-sm object-contain shadow-sm ring-1 ring-black/10"
      />
    );
  if (!failed) return <Skeleton className="aspect-3/2" />;
  return (
    <p className="grid aspect-3/2 place-items-center rounded-sm bg-wash p-4 text-center text-sm text-muted">
      The certificate could not be read from the chain.
    </p>
  );
}
