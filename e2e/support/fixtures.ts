import { test as base, expect } from "@playwright/test";
import { App } from "./app";
import { Chain } from "./chain";
import setUpStack from "./stack-setup";
import { TestWallet } from "./wallet";

interface Fixtures {
  app: App;
  chain: Chain;
  wallet: TestWallet;
  /** Fails any test that logs an error, or asks for anything outside the app. */
  watch: { expectFailedRequests: () => void; expectRequestsTo: (origins: RegExp) => void };
}

export const test = base.extend<Fixtures, { sandboxUrl: string | undefined }>({
  sandboxUrl: [
    async ({}, use) => {
      const tearDown = await setUpStack();
      await use(process.env.SCRIP_E2E_URL);
      await tearDown?.();
    },
    // Long enough to build the app first.
    { scope: "worker", timeout: 900_000 },
  ],
  baseURL: ({ sandboxUrl }, use) => use(sandboxUrl),
  app: ({ page }, use) => use(new App(page)),
  chain: ({ baseURL: _stackIsUp }, use) => use(new Chain()),
  async wallet({ page, chain }, use) {
    const wallet = new TestWallet(page, chain.rpcUrl);
    await wallet.install();
    await use(wallet);
  },
  watch: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      let outage = false;
      let mocked: RegExp | undefined;
      context.on("weberror", (error) => faults.push(`uncaught: ${error.error().message}`));
      context.on("console", (message) => {
        if (
          message.type() !== "error" ||
          (outage && message.text().startsWith("Failed to load resource"))
        )
          return;
        faults.push(`console: ${message.text()}`);
      });
      // Watched and not intercepted, which would switch the browser's cache off.
      context.on("request", (request) => {
        const { origin, protocol } = new URL(request.url());
        if (origin !== baseURL && /^(http|ws)/.test(protocol) && !mocked?.test(origin))
          faults.push(`outside request: ${request.url()}`);
      });
      await use({
        expectFailedRequests: () => void (outage = true),
        expectRequestsTo: (origins) => void (mocked = origins),
      });
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
