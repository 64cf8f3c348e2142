import type { Metadata } from "next";

export { Statement as default } from "@/components/portfolio/statement";

export const metadata: Metadata = { title: "Yearly statement" };
