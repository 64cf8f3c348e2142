import type { Metadata } from "next";

export { IssuerPage as default } from "@/components/issuer/issuer-page";

export const metadata: Metadata = { title: "Manage" };
