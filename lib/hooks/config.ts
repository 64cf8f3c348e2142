import { createContext, use, useMemo } from "react";
import { useClient } from "wagmi";
import { type ChainClient, toChainClient } from "../chain/chain-client";
import type { AppConfig } from "../config";

export const ConfigContext = createContext<AppConfig | null>(null);

export function useAppConfig(): AppConfig {
  const config = use(ConfigContext);
  if (!config) throw new Error("The app's configuration is missing.");
  return config;
}

/** The client for the deployment's chain, whichever chain the wallet is on. */
export function useChainClient(): ChainClient {
  const client = useClient({ chainId: useAppConfig().deployment.chainId });
  if (!client) throw new Error("The deployment's chain is not configured.");
  return useMemo(() => toChainClient(client), [client]);
}
