import { join } from "node:path";
import { createHardhatRuntimeEnvironment } from "hardhat/hre";
import type { RpcBlock } from "viem";
import { SANDBOX_CHAIN_ID } from "../../lib/sandbox";
import { ROOT } from "../bootstrap/project.js";

export type Request = (method: string, params?: unknown[]) => Promise<unknown>;

/**
 * Starts an empty Hardhat chain in this process, in memory.
 *
 * A stored chain replays only under the rules that mined it, so changing one changes the data
 * folder's format. That is why none is left to hardhat.config.ts or to Hardhat's defaults.
 */
export async function createNode(genesisTime: number): Promise<Request> {
  // The node traces every step of a call, which for an aggregate of reads takes hundreds of megabytes.
  // Getting them again can take longer than the call, so its allocator keeps them for two minutes.
  process.env.MIMALLOC_PURGE_DELAY ??= "120000";
  const hardhat = await createHardhatRuntimeEnvironment(
    {
      // With no artifacts to load for stack traces, the chain starts sooner and needs no build.
      paths: { artifacts: join(ROOT, "cache/no-artifacts") },
      networks: {
        sandbox: {
          type: "edr-simulated",
          chainType: "l1",
          chainId: SANDBOX_CHAIN_ID,
          hardfork: "osaka",
          blockGasLimit: 60_000_000,
          transactionGasCap: 2 ** 24,
          allowUnlimitedContractSize: false,
          allowBlocksWithSameTimestamp: false,
          initialBaseFeePerGas: 1_000_000_000,
          coinbase: "0xc014ba5ec014ba5ec014ba5ec014ba5ec014ba5e",
          mining: { auto: true, interval: 0 },
          accounts: {
            mnemonic: "test test test test test test test test test test test junk",
            passphrase: "",
            path: "m/44'/60'/0'/0",
            initialIndex: 0,
            count: 20,
            accountsBalance: 10n ** 22n,
          },
          initialDate: new Date(genesisTime * 1000),
        },
      },
    },
    {},
    ROOT,
  );
  const { provider } = await hardhat.network.create("sandbox");
  return (method, params = []) => provider.request({ method, params });
}

/** A block with its transactions in full. */
export async function getBlock(request: Request, tag: string): Promise<RpcBlock<"latest", true>> {
  return (await request("eth_getBlockByNumber", [tag, true])) as RpcBlock<"latest", true>;
}

/** The time that the next block would have. */
export async function chainTime(request: Request): Promise<number> {
  return Number((await getBlock(request, "pending")).timestamp);
}

export function wallTime(): number {
  return Math.floor(Date.now() / 1000);
}
