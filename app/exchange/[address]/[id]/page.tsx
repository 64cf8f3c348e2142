import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ExchangeRoute } from "@/components/exchange/exchange-page";

export const metadata: Metadata = { title: "Exchange offer" };

export default async function ExchangePage({
  params,
}: {
  params: Promise<{ address: string; id: string }>;
}): Promise<ReactNode> {
  return <ExchangeRoute {...await params} />;
}
