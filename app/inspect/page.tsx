import type { Metadata } from "next";

export { Inspector as default } from "@/components/inspect/inspector";

export const metadata: Metadata = { title: "Inspect" };
