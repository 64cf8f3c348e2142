import type { Metadata } from "next";
import type { ReactNode } from "react";
import { preload } from "react-dom";
import { getAddress, isAddress } from "viem";
import { Portfolio } from "@/components/portfolio/portfolio";
import { stakesUrl } from "@/lib/index/client";

export const metadata: Metadata = { title: "Portfolio" };

export default async function Page({ searchParams }: PageProps<"/portfolio">): Promise<ReactNode> {
  const { address } = await searchParams;
  // Every figure waits for this list, so the browser asks for it while it still loads the scripts.
  if (typeof address === "string" && isAddress(address))
    preload(stakesUrl(getAddress(address)), { as: "fetch", crossOrigin: "anonymous" });
  return <Portfolio />;
}
