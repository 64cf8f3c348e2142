import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BundleRoute } from "@/components/bundle/bundle-page";

export const metadata: Metadata = { title: "Bundle" };

export default async function BundlePage({
  params,
}: {
  params: Promise<{ address: string; id: string }>;
}): Promise<ReactNode> {
  const { address, id } = await params;
  return <BundleRoute address={address} id={id} />;
}
