import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { Prose } from "./prose";

const LOOKS = {
  primary: "border-ink bg-ink text-paper hover:opacity-85",
  plain: "border-edge bg-card hover:bg-wash",
  quiet:
    "border-transparent px-0.5! underline decoration-edge underline-offset-3 hover:decoration-ink",
};
const SIZES = { normal: "min-h-10 px-4", small: "min-h-8 px-2.5 text-[0.8125rem]" };

interface Style {
  look?: keyof typeof LOOKS;
  size?: keyof typeof SIZES;
  className?: string;
}

function classes({ look = "plain", size = "normal", className }: Style): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-2 rounded-md border font-medium disabled:pointer-events-none disabled:opacity-50",
    LOOKS[look],
    SIZES[size],
    className,
  );
}

export function Button({
  look,
  size,
  className,
  children,
  ...props
}: Style & ComponentProps<"button">): ReactNode {
  return (
    <button type="button" {...props} className={classes({ look, size, className })}>
      <Prose money="hover">{children}</Prose>
    </button>
  );
}

export function ButtonLink({
  look,
  size,
  className,
  children,
  ...props
}: Style & ComponentProps<typeof Link>): ReactNode {
  return (
    <Link {...props} className={classes({ look, size, className })}>
      <Prose money="hover">{children}</Prose>
    </Link>
  );
}
