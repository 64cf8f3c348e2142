import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startStack } from "./stack";

/**
 * Gives the specs a seeded sandbox of their own, unless SCRIP_E2E_URL names one that is running.
 * The variables set here say where it is. What is returned stops it.
 */
export default async function setUpStack(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.SCRIP_E2E_URL) {
    const missing = ["SCRIP_RPC_URL", "SCRIP_DEPLOYMENT"].filter((name) => !process.env[name]);
    if (missing.length > 0)
      throw new Error(`With SCRIP_E2E_URL, set ${missing.join(" and ")} too.`);
    return undefined;
  }

  const folder = mkdtempSync(join(tmpdir(), "scrip-e2e-"));
  const stack = await startStack(folder);
  const tearDown = async () => {
    const code = await stack.stop();
    rmSync(folder, { recursive: true, force: true });
    if (code === 1) throw new Error(`The sandbox failed:\n${stack.output.stderr}`);
  };
  await stack.ready().catch(async (error: unknown) => {
    await tearDown();
    throw error;
  });
  process.env.SCRIP_E2E_URL = stack.url;
  process.env.SCRIP_RPC_URL = stack.rpcUrl;
  process.env.SCRIP_DEPLOYMENT = join(folder, "deployment.json");
  return tearDown;
}
