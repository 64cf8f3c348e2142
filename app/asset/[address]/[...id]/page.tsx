import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AssetRoute } from "@/components/asset/asset-route";

export const metadata: Metadata = { title: "Asset" };

export default async function AssetPage({
  params,
}: {
  params: Promise<{ address: string; id: string[] }>;
}): Promise<ReactNode> {
  const { address, id } = await params;
  return <AssetRoute address={address} path={id} />;
}
