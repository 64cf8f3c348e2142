import { type EIP1193RequestFn, http } from "viem";
import { createConnector, type CreateConnectorFn } from "wagmi";
import type { SandboxAccount } from "../sandbox";

const STORAGE_KEY = "sandboxAccount";

/** A wallet for one of the accounts that the sandbox's chain signs for. It stays connected across reloads. */
export function sandboxConnector(account: SandboxAccount, rpcUrl: string): CreateConnectorFn {
  return createConnector<
    { request: EIP1193RequestFn },
    Record<string, unknown>,
    { [STORAGE_KEY]: string }
  >(({ chains: [chain], storage }) => {
    const isChosen = async (): Promise<boolean> =>
      (await storage?.getItem(STORAGE_KEY)) === account.id;
    return {
      id: account.id,
      name: account.name,
      type: "sandbox",
      async connect({ withCapabilities } = {}): Promise<{ accounts: never; chainId: number }> {
        await storage?.setItem(STORAGE_KEY, account.id);
        const { address } = account;
        // wagmi types the answer by `withCapabilities`, which a plain return cannot express.
        return {
          accounts: [withCapabilities ? { address, capabilities: {} } : address] as never,
          chainId: chain.id,
        };
      },
      async disconnect(): Promise<void> {
        if (await isChosen()) await storage?.removeItem(STORAGE_KEY);
      },
      getAccounts: async () => [account.address],
      getChainId: async () => chain.id,
      // Never sent twice: a transaction whose answer was lost may well have been mined.
      getProvider: async () => ({
        request: http(rpcUrl, { retryCount: 0, timeout: 30_000 })({ chain }).request,
      }),
      isAuthorized: isChosen,
      switchChain: async () => chain,
      onAccountsChanged: () => undefined,
      onChainChanged: () => undefined,
      onDisconnect: () => undefined,
    };
  });
}
