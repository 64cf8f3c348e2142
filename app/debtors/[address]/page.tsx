import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DebtorRecordRoute } from "@/components/record/debtor-page";

export const metadata: Metadata = { title: "A debtor's record" };

export default async function DebtorRecordPage({
  params,
}: {
  params: Promise<{ address: string }>;
}): Promise<ReactNode> {
  return <DebtorRecordRoute {...await params} />;
}
