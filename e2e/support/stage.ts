import { mkdtemp, rm } from "node:fs/promises";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createNode, wallTime } from "../../cli/chain/node";
import { serveChain } from "../../cli/chain/server";
import { deploySandbox, deploySandboxSet } from "../../cli/deploy/sandbox";
import { Stage } from "../../cli/seed/stage";

/** A chain with the sandbox's contracts and no assets, for a test with no browser. If `upgraded`, it has a second set. */
export async function startStage({ upgraded = false } = {}) {
  const state = await mkdtemp(join(tmpdir(), "scrip-"));
  const node = await serveChain(await createNode(wallTime()), 0);
  const rpcUrl = `http://127.0.0.1:${(node.address() as AddressInfo).port}`;
  const deployment = await deploySandbox(rpcUrl, state);
  if (upgraded) deployment.upgrades = [await deploySandboxSet(rpcUrl, state)];
  return {
    stage: new Stage(rpcUrl, deployment),
    async stop() {
      node.closeAllConnections();
      node.close();
      await rm(state, { recursive: true, force: true });
    },
  };
}
