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
  watch: { expectFailedRequests: () => void };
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
      context.on("weberror", (error) => faults.push(`uncaught: ${error.error().message}`));
      context.on("console", (message) => {
        if (
          message.type() !== "error" ||
          (outage && message.text().startsWith("Failed to load resource"))
        )
          return;
        faults.push(`console: ${message.text()}`);
      });
      await context.route(
        (url) => url.origin !== baseURL,
        (route) => (faults.push(`outside request: ${route.request().url()}`), route.abort()),
      );
      await use({ expectFailedRequests: () => void (outage = true) });
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
