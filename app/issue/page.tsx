import type { Metadata } from "next";

export { IssueHome as default } from "@/components/issue/issue-home";

export const metadata: Metadata = { title: "Issue" };
