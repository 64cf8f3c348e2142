import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { freePort, localUrl } from "../../cli/system/ports";
import { runScrip } from "../support/stack";
import { FAST_RPC, type StandIn } from "./stand-in";

/** A further `scrip serve` on the stand-in network, with its own port and folder. */
export async function serveAlso(
  network: StandIn,
  flags: string[],
  env: Record<string, string> = {},
) {
  const port = await freePort();
  const data = mkdtempSync(join(network.folder, "also-"));
  const run = runScrip(
    ["serve", "--deployment", network.deploymentFile, `--port=${port}`, "--data", data, ...flags],
    { env: { ...FAST_RPC, SCRIP_RPC_URL: network.proxy.url, DATABASE_URL: "", ...env } },
  );
  return {
    ...run,
    url: localUrl(port),
    ready: () => run.printed(/Scrip is ready at \S+\n/),
    [Symbol.asyncDispose]: async () => void (await run.stop()),
  };
}

export async function healthOf(url: string) {
  const response = await fetch(`${url}/api/health`);
  return { code: response.status, ...(await response.json()) };
}
