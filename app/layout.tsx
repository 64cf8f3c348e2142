import "@fontsource-variable/source-serif-4";
import "./globals.css";
import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { preload } from "react-dom";
import { Accents } from "@/components/instruments/accents";
import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import { indexUrl } from "@/lib/index/client";
import { readAppConfig } from "@/lib/server/app-config";
import { walletSettings } from "@/lib/server/wallet-settings";

export const metadata: Metadata = {
  title: { default: "Scrip", template: "%s · Scrip" },
  description: "Issue and manage fractional invoices, notes, bonds and shares.",
  manifest: "/manifest.json",
  icons: {
    icon: [
      { url: "/favicon.ico", sizes: "32x32" },
      { url: "/icon.svg", type: "image/svg+xml" },
    ],
    apple: "/apple-touch-icon.png",
  },
};

export default async function RootLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  // One build serves any deployment, so its addresses are read for each request.
  await connection();
  const config = readAppConfig();
  // Every list waits for this, so the browser asks while it still loads the scripts.
  preload(indexUrl("head"), { as: "fetch", crossOrigin: "anonymous" });
  return (
    <html lang="en" className={GeistSans.variable}>
      <body>
        <Accents />
        <Providers config={config} wallets={walletSettings(config)}>
          <Shell>{children}</Shell>
        </Providers>
      </body>
    </html>
  );
}
