import type { Metadata } from "next";

export { Browse as default } from "@/components/browse/browse";

export const metadata: Metadata = { title: "Assets · Scrip" };
