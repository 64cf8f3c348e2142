import type { ReactNode } from "react";
import { KINDS } from "@/lib/assets";
import { INSTRUMENTS } from "@/lib/instruments";

function rules(scheme: "light" | "dark"): string {
  return KINDS.map(
    (kind) => `[data-kind=${kind}]{--accent:${INSTRUMENTS[kind].accent[scheme]}}`,
  ).join("");
}

/** Within an element that names a kind in `data-kind`, `accent` is that instrument's colour. */
export function Accents(): ReactNode {
  return (
    <style>{`${rules("light")}@media screen and (prefers-color-scheme:dark){${rules("dark")}}`}</style>
  );
}
