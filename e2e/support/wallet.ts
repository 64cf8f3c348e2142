import type { Page } from "@playwright/test";
import { type Account, createWalletClient, type Hex, http } from "viem";

export const WALLET_NAME = "Test Wallet";

interface Request {
  method: string;
  params?: unknown[];
}

/** An EIP-6963 wallet in the page, whose keys stay in the test. */
export class TestWallet {
  #signaturesLeft = Infinity;
  #account?: Account;
  #authorised = false;

  constructor(
    private readonly page: Page,
    private readonly rpcUrl: string,
  ) {}

  async install() {
    await this.page.exposeFunction("askTestWallet", (request: Request) =>
      this.#answer(request).then(
        (result) => ({ result }),
        ({ code, message, data }) => ({ error: { code, message, data } }),
      ),
    );
    await this.page.addInitScript(announce, WALLET_NAME);
  }

  /** Signs that many more requests, and then declines one, as a user would. */
  declineAfter(count: number) {
    this.#signaturesLeft = count;
  }

  /** Connects through RainbowKit the first time, and switches account in the wallet after that. */
  async use(account: Account) {
    this.#account = account;
    if (this.#authorised) {
      await this.page.evaluate(
        (address) => dispatchEvent(new CustomEvent("test-wallet:account", { detail: address })),
        account.address,
      );
    } else {
      await this.page.getByRole("banner").getByRole("button", { name: "Connect a wallet" }).click();
      await this.page.getByRole("dialog").getByRole("button", { name: WALLET_NAME }).click();
    }
    await this.page
      .getByRole("button", {
        name: `Connected as ${account.address.slice(0, 6)}…${account.address.slice(-4)}`,
      })
      .waitFor();
  }

  async #answer({ method, params }: Request) {
    const client = createWalletClient({ account: this.#account, transport: http(this.rpcUrl) });
    if (method === "eth_requestAccounts" || method === "wallet_requestPermissions")
      this.#authorised = true;
    if (method === "wallet_revokePermissions") this.#authorised = false;
    if (method === "eth_requestAccounts" || method === "eth_accounts")
      return this.#authorised ? [this.#account?.address] : [];
    if (method.startsWith("wallet_")) return [];
    if (method !== "eth_sendTransaction") return client.request({ method, params } as never);

    if (this.#signaturesLeft-- === 0) {
      throw Object.assign(new Error("User rejected the request."), { code: 4001 });
    }
    const [{ to, data }] = params as [{ to: Hex; data: Hex }];
    return client.sendTransaction({ account: this.#account as Account, chain: null, to, data });
  }
}

/** Runs in the page. */
function announce(name: string) {
  type Listener = (accounts: string[]) => void;
  const listeners = new Set<Listener>();
  const { askTestWallet } = window as unknown as {
    askTestWallet: (request: Request) => Promise<{ result?: unknown; error?: object }>;
  };
  const provider = {
    async request({ method, params }: Request) {
      const { result, error } = await askTestWallet({ method, params });
      if (error) throw Object.assign(new Error(), error);
      return result;
    },
    on: (event: string, listener: Listener) =>
      event === "accountsChanged" && listeners.add(listener),
    removeListener: (_: string, listener: Listener) => listeners.delete(listener),
  };
  addEventListener("test-wallet:account", (event) =>
    listeners.forEach((listener) => listener([(event as CustomEvent).detail])),
  );

  const info = {
    uuid: crypto.randomUUID(),
    name,
    rdns: "test.wallet",
    icon: "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>",
  };
  const introduce = () =>
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } }));
  addEventListener("eip6963:requestProvider", introduce);
  introduce();
}
