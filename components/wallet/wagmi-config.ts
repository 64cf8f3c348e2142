import { connectorsForWallets, type Wallet } from "@rainbow-me/rainbowkit";
import { injectedWallet, walletConnectWallet } from "@rainbow-me/rainbowkit/wallets";
import { createClient, http } from "viem";
import { type Config, createConfig } from "wagmi";
import { sandboxConnector } from "@/lib/chain/sandbox-connector";
import type { AppConfig, WalletSettings } from "@/lib/config";
import { SANDBOX_ACCOUNTS, type SandboxAccount } from "@/lib/sandbox";

const RPC_PATH = "/api/rpc";

export function createWagmiConfig(
  { sandbox }: AppConfig,
  { chain, walletConnectProjectId: projectId }: WalletSettings,
): Config {
  const groups = [
    ...(sandbox
      ? [
          {
            groupName: "Sandbox accounts",
            wallets: SANDBOX_ACCOUNTS.map((account) => (): Wallet => sandboxWallet(account)),
          },
        ]
      : []),
    {
      groupName: "Your own wallet",
      wallets: [injectedWallet, ...(projectId ? [walletConnectWallet] : [])],
    },
  ];
  return createConfig({
    chains: [chain],
    connectors: connectorsForWallets(groups, {
      appName: "Scrip",
      projectId: projectId ?? "",
      walletConnectParameters: { telemetryEnabled: false },
    }),
    ssr: true,
    client: () =>
      createClient({
        chain,
        transport: http(RPC_PATH, { batch: { batchSize: 100 }, retryCount: 0, timeout: 30_000 }),
        pollingInterval: sandbox ? 200 : 2000,
        // A contract could otherwise make the browser fetch any URL.
        ccipRead: false,
        // The sandbox mines only on demand, so its latest block's time can be days old.
        experimental_blockTag: sandbox ? "pending" : "latest",
      }),
  });
}

function sandboxWallet(account: SandboxAccount): Wallet {
  const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28"><text x="14" y="19.5" text-anchor="middle" font-family="Georgia,serif" font-size="16" fill="#f7f4ec">${account.name.charAt(0)}</text></svg>`;
  return {
    id: account.id,
    name: `${account.role}: ${account.name}`,
    iconUrl: `data:image/svg+xml,${encodeURIComponent(icon)}`,
    iconBackground: "#3a372f",
    installed: true,
    createConnector: (details) => (config) => ({
      ...sandboxConnector(account, RPC_PATH)(config),
      ...details,
    }),
  };
}
