import type { Metadata } from "next";

export { Portfolio as default } from "@/components/portfolio/portfolio";

export const metadata: Metadata = { title: "Portfolio" };
