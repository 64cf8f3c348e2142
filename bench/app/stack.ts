import { existsSync, globSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { report, ROOT } from "../../cli/bootstrap/project.js";
import { fingerprint } from "../../cli/build/fingerprint";
import { serveChain } from "../../cli/chain/server";
import { deploySandbox } from "../../cli/deploy/sandbox";
import { claimFolder, readJson } from "../../cli/sandbox/data-folder";
import { openStoredChain } from "../../cli/sandbox/stored-chain";
import { appService } from "../../cli/services/services";
import { supervise } from "../../cli/services/supervise";
import { writeJson } from "../../cli/system/files";
import { freePort, localUrl, LOOPBACK } from "../../cli/system/ports";
import { step } from "../../cli/system/progress";
import type { Position } from "../../lib/assets";
import { deploymentSchema } from "../../lib/deployment";
import { addressSchema, uintSchema } from "../../lib/index/schemas";
import { type Indexing, runIndexer } from "./indexer";
import type { Options } from "./options";
import { populate } from "./population";
import { createSender, type Sender } from "./sender";

/** Ponder takes the newest 30 blocks one by one, as live ones. These keep the data in its history. */
const EMPTY_BLOCKS = 40;

/** All that fills the index. The API only reads it. */
const INDEXER_SOURCES = globSync("indexer/{ponder.*,schema/*,src/*}.ts", { cwd: ROOT }).sort();

const widestSchema = z.object({ book: addressSchema, id: uintSchema, units: uintSchema });
const spentSchema = z.object({ wall: z.number(), cpu: z.number() });
const keptSchema = z.object({
  sources: z.string(),
  indexing: z.object({ launch: spentSchema, whole: spentSchema, peakMegabytes: z.number() }),
});

/** A chain of one size, with the indexer and the production app running on it. */
export interface Stack {
  size: number;
  url: string;
  sender: Sender;
  /** A lot of the bond with the most holders. */
  widest: Position;
  indexing: Indexing;
}

/** Builds the chain and its index, or takes up those that an earlier run left in the data folder. */
export async function startStack(size: number, { data, reset }: Options): Promise<Stack> {
  const name = `${size.toLocaleString("en")} assets`;
  const folder = claimFolder(join(data, `assets-${size}`));
  const [widestFile, keptFile] = [
    join(folder.path, "widest.json"),
    join(folder.path, "indexing.json"),
  ];
  const { chain, manifest } = await step(`${name}: starting the chain`, () =>
    openStoredChain(folder, reset),
  );
  const chainPort = await freePort();
  await serveChain(chain.request, chainPort);
  const rpcUrl = localUrl(chainPort);
  const head = async (): Promise<number> => Number(await chain.request("eth_blockNumber"));

  if (!manifest.setup)
    writeJson(folder.deployment, await deploySandbox(rpcUrl, folder.deployState));
  const sender = await createSender(chain.request, readJson(folder.deployment, deploymentSchema));
  const contracts = fingerprint(ROOT, ["contracts"]);
  if (!manifest.setup) {
    rmSync(keptFile, { force: true });
    const { book, id, units } = await step(`${name}: sending the transactions`, () =>
      populate(sender, size),
    );
    await chain.request("hardhat_mine", [EMPTY_BLOCKS]);
    writeJson(widestFile, { book, id: `${id}`, units: `${units}` });
    writeJson(folder.manifest, { ...manifest, setup: { block: await head(), contracts } });
  } else if (manifest.setup.contracts !== contracts) {
    report(`Warning: the chain of ${name} runs older contracts. --reset builds it anew.`);
  }

  const sources = fingerprint(ROOT, INDEXER_SOURCES);
  const found = existsSync(keptFile) ? readJson(keptFile, keptSchema) : undefined;
  const kept = found?.sources === sources ? found.indexing : undefined;
  if (kept) report(`${name}: the index, and what it took, are those of an earlier run.`);
  else
    for (const path of [keptFile, folder.indexer]) rmSync(path, { recursive: true, force: true });
  const wiring = { folder, deploymentFile: folder.deployment, rpcUrl, sandbox: true };
  const indexer = await step(`${name}: indexing ${await head()} blocks`, async () =>
    runIndexer(wiring, await head()),
  );
  const indexing = kept ?? indexer.indexing;
  writeJson(keptFile, { sources, indexing });

  const port = await freePort();
  await supervise(appService(wiring, { host: LOOPBACK, port }, indexer.url), {
    redact: (text) => text,
    onDeath: (error) => report(error.message),
  });
  const widest = { kind: "bond", part: 0n, ...readJson(widestFile, widestSchema) } as const;
  return { size, url: localUrl(port), sender, widest, indexing };
}
