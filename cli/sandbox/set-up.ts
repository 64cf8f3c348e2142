import { rmSync } from "node:fs";
import { ROOT, report } from "../bootstrap/project.js";
import { fingerprint } from "../build/fingerprint";
import { writeJson } from "../system/files";
import { step } from "../system/progress";
import type { DataFolder } from "./data-folder";
import type { StoredChain } from "./stored-chain";

/** Deploys and seeds a new chain. The contracts must be built. */
export async function setUpIfNew(
  folder: DataFolder,
  { chain, manifest }: StoredChain,
  rpcUrl: string,
): Promise<void> {
  const contracts = fingerprint(ROOT, ["contracts"]);
  if (manifest.setup) {
    if (manifest.setup.contracts === contracts) return;
    return report(
      "Warning: the contracts have changed since this chain was set up, and it still runs the old " +
        "ones. If the app misbehaves, use another folder with --data, or start over with --reset.",
    );
  }

  // These import the generated ABIs, which did not exist when this process started.
  const deployment = await step("Deploying the contracts", async () => {
    const { deploySandbox } = await import("../deploy/sandbox");
    return deploySandbox(rpcUrl, folder.deployState);
  });
  rmSync(folder.deployState, { recursive: true, force: true });
  writeJson(folder.deployment, deployment);
  await step("Seeding the sample portfolio", async () => {
    const { seed } = await import("../seed/index");
    await seed(rpcUrl, deployment);
  });

  const block = Number(await chain.request("eth_blockNumber"));
  // An empty block after the seed's last, so that a torn last record never costs a part of it.
  await chain.request("evm_mine");
  writeJson(folder.manifest, { ...manifest, setup: { block, contracts } });
}
