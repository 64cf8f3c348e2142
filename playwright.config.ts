import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/stack-setup.ts",
  // The specs share one chain, and its clock.
  workers: 1,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    // Each worker reads this file again, after the global setup has set the variable.
    baseURL: process.env.SCRIP_E2E_URL,
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: await findChromium(),
      args: ["--disable-background-networking"],
    },
  },
});
