import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PoolPage } from "@/components/bundle/pool-page";

export const metadata: Metadata = { title: "Borrow against invoices" };

export default function Page(): ReactNode {
  return <PoolPage />;
}
