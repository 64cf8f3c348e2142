import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createHardhatRuntimeEnvironment } from "hardhat/hre";
import { createTestClient, getAddress, http, parseEther, publicActions, walletActions } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { ROOT } from "../../cli/bootstrap/project.js";
import { LOOPBACK, freePort, localUrl } from "../../cli/system/ports";

/** An id that is neither local nor any listed network's. */
export const STAND_IN_CHAIN_ID = 7_357_001;

export type TestNode = Awaited<ReturnType<typeof startNode>>;

/** A plain Hardhat node in this process, with none of the sandbox's additions. */
export async function startNode({ chainId = STAND_IN_CHAIN_ID, hardfork = "osaka" } = {}) {
  const hardhat = await createHardhatRuntimeEnvironment(
    {
      paths: { artifacts: join(ROOT, "cache/no-artifacts") },
      networks: {
        // Otherwise each block moves the clock on, and a failed transaction gives an error for its hash.
        plain: {
          type: "edr-simulated",
          chainId,
          hardfork,
          allowBlocksWithSameTimestamp: true,
          throwOnTransactionFailures: false,
        },
      },
    },
    {},
    ROOT,
  );
  const port = await freePort();
  const server = await hardhat.network.createServer("plain", LOOPBACK, port);
  await server.listen();
  const url = localUrl(port);
  const client = createTestClient({
    mode: "hardhat",
    transport: http(url),
    cacheTime: 0,
    pollingInterval: 50,
  })
    .extend(publicActions)
    .extend(walletActions);

  return {
    url,
    client,
    close: () => server.close(),
    async newKey(ether = "10") {
      const key = generatePrivateKey();
      const address = privateKeyToAddress(key);
      await client.setBalance({ address, value: parseEther(ether) });
      return { key, address };
    },
    async newCurrency(symbol: string, decimals: number) {
      const artifact = join(ROOT, "artifacts/contracts/sandbox/TestCurrency.sol/TestCurrency.json");
      const { abi, bytecode } = JSON.parse(readFileSync(artifact, "utf8"));
      const [account] = await client.getAddresses();
      const hash = await client.deployContract({
        abi,
        bytecode,
        args: [`Test ${symbol}`, symbol, decimals],
        account: account as `0x${string}`,
        chain: null,
      });
      return getAddress(String((await client.getTransactionReceipt({ hash })).contractAddress));
    },
  };
}
