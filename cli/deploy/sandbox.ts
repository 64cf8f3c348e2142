import { type Address, type PublicClient, erc20Abi } from "viem";
import {
  type Currency,
  DEPLOYMENT_FORMAT,
  type Deployment,
  deploymentSchema,
} from "../../lib/deployment";
import { openHardhat } from "./hardhat";
import { sandboxModule } from "./modules";

/**
 * Deploys Scrip and the test currencies from the chain's first account. The contracts must be
 * compiled. Ignition keeps its working files in `stateFolder`.
 */
export async function deploySandbox(rpcUrl: string, stateFolder: string): Promise<Deployment> {
  const hardhat = await openHardhat({
    paths: { ignition: stateFolder },
    networks: { sandbox: { type: "http", url: rpcUrl } },
  });
  const connection = await hardhat.network.create("sandbox");
  try {
    const client = await connection.viem.getPublicClient();
    const startBlock = Number(await client.getBlockNumber()) + 1;
    const deployed = await connection.ignition.deploy(sandboxModule);
    const currencies = [deployed.usd, deployed.eur].map(({ address }) =>
      describeCurrency(client, address),
    );
    // The schema keeps the contracts that it names and drops the rest.
    return deploymentSchema.parse({
      format: DEPLOYMENT_FORMAT,
      chainId: await client.getChainId(),
      startBlock,
      contracts: Object.fromEntries(
        Object.entries(deployed).map(([name, { address }]) => [name, address]),
      ),
      currencies: await Promise.all(currencies),
    });
  } finally {
    await connection.close();
  }
}

async function describeCurrency(client: PublicClient, address: Address): Promise<Currency> {
  const token = { address, abi: erc20Abi };
  return {
    address,
    symbol: await client.readContract({ ...token, functionName: "symbol" }),
    decimals: await client.readContract({ ...token, functionName: "decimals" }),
  };
}
