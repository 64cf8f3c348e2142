import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { createTestClient, http, publicActions, walletActions } from "viem";
import { hardhat } from "viem/chains";
import { onTestFinished } from "vitest";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";

export const DAY = 86_400;

/** A new folder that is removed when the test ends. Its name has a space, as users' paths do. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "scrip test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Every file under a folder, with its content. */
export function snapshot(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file), readFileSync(file, "latin1")]),
  );
}

export function clientFor(url: string) {
  return createTestClient({
    mode: "hardhat",
    chain: hardhat,
    account: SANDBOX_ACCOUNTS[0].address,
    cacheTime: 0,
    transport: http(url, { retryCount: 0 }),
  })
    .extend(publicActions)
    .extend(walletActions);
}
