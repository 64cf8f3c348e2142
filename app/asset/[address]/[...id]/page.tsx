import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AssetRoute } from "@/components/asset/asset-route";
import { assetPreview } from "@/lib/server/link-preview";

interface Props {
  params: Promise<{ address: string; id: string[] }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { address, id } = await params;
  return assetPreview(address, id);
}

export default async function AssetPage({ params }: Props): Promise<ReactNode> {
  const { address, id } = await params;
  return <AssetRoute address={address} path={id} />;
}
