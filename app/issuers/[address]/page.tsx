import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PublicIssuerRoute } from "@/components/record/issuer-page";
import { issuerPreview } from "@/lib/server/link-preview";

interface Props {
  params: Promise<{ address: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return issuerPreview((await params).address);
}

export default async function PublicIssuerPage({ params }: Props): Promise<ReactNode> {
  return <PublicIssuerRoute {...await params} />;
}
