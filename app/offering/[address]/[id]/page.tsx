import type { Metadata } from "next";
import type { ReactNode } from "react";
import { OfferingRoute } from "@/components/offering/offering-page";
import { offeringPreview } from "@/lib/server/link-preview";

interface Props {
  params: Promise<{ address: string; id: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { address, id } = await params;
  return offeringPreview(address, id);
}

export default async function OfferingPage({ params }: Props): Promise<ReactNode> {
  return <OfferingRoute {...await params} />;
}
