import { resolve } from "node:path";
import { report } from "../bootstrap/project.js";
import { buildApp, buildContracts } from "../build/targets";
import { serveChain } from "../chain/server";
import { claimFolder } from "../sandbox/data-folder";
import { type Wiring, startApp, startIndexer } from "../sandbox/services";
import { setUpIfNew } from "../sandbox/set-up";
import { type StoredChain, openStoredChain } from "../sandbox/stored-chain";
import { UserError } from "../system/errors";
import { checkPort, freePort, localUrl } from "../system/ports";
import { step } from "../system/progress";

export interface SandboxOptions {
  port: number;
  chainPort: number;
  data: string;
  reset: boolean;
}

/** Runs the chain, the indexer and the app until one of them fails. */
export async function sandbox({ port, chainPort, data, reset }: SandboxOptions): Promise<never> {
  if (port === chainPort) {
    throw new UserError(`--port and --chain-port must differ, but both are ${port}.`);
  }
  // Whatever can refuse the start comes before --reset deletes anything, and before the builds.
  await checkAppPort(port);
  await checkChainPort(chainPort);
  const folder = claimFolder(resolve(data));
  const stored = await step("Starting the chain", () => openStoredChain(folder, reset));
  await checkChainPort(chainPort);
  await serveChain(stored.chain.request, chainPort);

  const death = Promise.withResolvers<UserError>();
  const failure = Promise.race([death.promise, stored.chain.failure]);
  const rpcUrl = localUrl(chainPort);
  const started = startServices(stored, { folder, rpcUrl, appPort: port, onDeath: death.resolve });
  const early = await Promise.race([started, failure]);
  if (early) throw early;

  report(
    `\nThe chain is on port ${chainPort}, and its data is in ${folder.path}. Ctrl-C stops it all.`,
  );
  console.log(`Scrip is ready at ${localUrl(port)}`);
  throw await failure;
}

async function startServices(
  stored: StoredChain,
  known: Omit<Wiring, "indexerPort">,
): Promise<undefined> {
  await buildContracts();
  const wiring: Wiring = { ...known, indexerPort: await freePort() };
  const setUp = setUpIfNew(wiring.folder, stored, wiring.rpcUrl);
  await Promise.all([
    setUp.then(async () => {
      const head = Number(await stored.chain.request("eth_blockNumber"));
      await step("Starting the indexer", () => startIndexer(wiring, head));
    }),
    Promise.all([setUp, buildApp()]).then(async () => {
      // A build takes long enough for something else to have taken the port.
      await checkAppPort(wiring.appPort);
      await step("Starting the app", () => startApp(wiring));
    }),
  ]);
}

function checkAppPort(port: number): Promise<void> {
  return checkPort(port, "the app", "--port");
}

function checkChainPort(port: number): Promise<void> {
  return checkPort(port, "the chain", "--chain-port");
}
