import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf } from "../bootstrap/project.js";
import { openExplorer, submit } from "../deploy/explorer";
import { loadDeployment } from "../deploy/file";
import { concealingErrors, keepSecret } from "../deploy/secrets";
import { type Source, readSources } from "../deploy/sources";
import { DeployState } from "../deploy/state";
import { UserError } from "../system/errors";
import { writeJson } from "../system/files";

export interface VerifyOptions {
  deployment: string;
  explorerUrl: string;
  save?: string;
}

/** Publishes a deployment's sources on an explorer, or saves them for uploading by hand. */
export function verify(options: VerifyOptions): Promise<void> {
  return concealingErrors(async () => {
    const file = resolve(options.deployment);
    const deployment = loadDeployment(file);
    const { folder } = new DeployState(file);
    const sources = await readSources(folder).catch((error: unknown) => {
      throw new UserError(
        `Verifying needs ${folder} as "scrip deploy" left it, and it cannot be read: ${messageOf(error)}`,
      );
    });
    const addresses = new Set(sources.map(({ address }) => address));
    if (!Object.values(deployment.contracts).every((address) => addresses.has(address))) {
      throw new UserError(`${folder} belongs to another deployment than ${file}.`);
    }
    if (options.save === undefined) await publish(sources, options.explorerUrl, deployment.chainId);
    else save(sources, resolve(options.save));
  });
}

async function publish(sources: Source[], url: string, chainId: number): Promise<void> {
  if (!/^https?:$/.test(URL.parse(url)?.protocol ?? "")) {
    throw new UserError("--explorer-url must be a whole URL that starts with https:// or http://.");
  }
  const key = process.env.SCRIP_EXPLORER_KEY?.trim();
  if (!key) {
    throw new UserError(
      "Set SCRIP_EXPLORER_KEY to the explorer's API key, or write the sources to a folder with --save.",
    );
  }
  keepSecret(key);
  const explorer = await openExplorer(url, key, chainId);
  const failures: string[] = [];
  for (const source of sources) {
    const { success, message } = await submit(explorer, source);
    console.log(`${source.address} ${source.name}: ${success ? message : "not verified"}`);
    if (!success) failures.push(`${source.name}: ${message}`);
  }
  if (failures.length === 0) return;
  throw new UserError(
    `The explorer refused ${failures.length} of ${sources.length} contracts.\n${failures.join("\n")}`,
  );
}

function save(sources: Source[], folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const { name, input } of sources) writeJson(join(folder, `${name}.input.json`), input);
    const contracts = sources.map(({ input: _input, ...facts }) => facts);
    writeJson(join(folder, "contracts.json"), { format: 1, contracts });
  } catch (error) {
    throw new UserError(`Cannot write in ${folder}: ${messageOf(error)}`);
  }
  console.log(`The compiler's input for ${sources.length} contracts is in ${folder}`);
}
