"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { WagmiProvider } from "wagmi";
import { hashFn } from "wagmi/query";
import { TransactionProvider } from "@/components/transaction/transaction-provider";
import { createWagmiConfig } from "@/components/wallet/wagmi-config";
import { WalletProvider } from "@/components/wallet/wallet-provider";
import type { AppConfig, WalletSettings } from "@/lib/config";
import { ConfigContext } from "@/lib/hooks/config";

// A query's key holds the block that it was read at, so its answer never goes stale.
const QUERY_OPTIONS = {
  queryKeyHashFn: hashFn,
  staleTime: Infinity,
  gcTime: 30_000,
  retry: false,
  // The sandbox answers whether or not the browser is online.
  networkMode: "always",
} as const;

export function Providers({
  config,
  wallets,
  children,
}: {
  config: AppConfig;
  wallets: WalletSettings;
  children: ReactNode;
}): ReactNode {
  const [wagmi] = useState(() => createWagmiConfig(config, wallets));
  const [queries] = useState(
    () =>
      new QueryClient({
        defaultOptions: { queries: QUERY_OPTIONS, mutations: { networkMode: "always" } },
      }),
  );
  return (
    <ConfigContext value={config}>
      <WagmiProvider config={wagmi}>
        <QueryClientProvider client={queries}>
          <WalletProvider>
            <TransactionProvider>{children}</TransactionProvider>
          </WalletProvider>
        </QueryClientProvider>
      </WagmiProvider>
    </ConfigContext>
  );
}
