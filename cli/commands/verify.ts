import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { ContractSet } from "../../lib/deployment";
import { messageOf } from "../bootstrap/project.js";
import { loadDeployment } from "../deploy/file";
import { addressesWithSource } from "../deploy/inner";
import { concealingErrors } from "../deploy/secrets";
import { type Source, readSources } from "../deploy/sources";
import { setsWithState } from "../deploy/state";
import { UserError } from "../system/errors";
import { writeJson } from "../system/files";
import { type Choice, chooseVerifiers } from "../verify/choose";
import { type KeptSource, publish } from "../verify/publish";

export interface VerifyOptions extends Choice {
  deployment: string;
  save?: string;
}

/** Publishes a deployment's sources on an explorer or on Sourcify, or saves them for uploading by hand. */
export function verify(options: VerifyOptions): Promise<void> {
  return concealingErrors(async () => {
    const file = resolve(options.deployment);
    const deployment = loadDeployment(file);
    const sets = setsWithState(file, deployment);
    const sources: KeptSource[] = [];
    // A set whose sources are lost does not hold up the others.
    const problems: string[] = [];
    for (const [index, { set, state }] of sets.entries()) {
      const { folder } = state;
      const found = await findSources(file, set, folder);
      if (typeof found === "string") problems.push(found);
      else if (options.save === undefined)
        sources.push(...found.map((one) => ({ ...one, folder })));
      else save(found, resolve(options.save, index === 0 ? "" : `v${set.version}`));
    }
    const verifiers = sources.length > 0 ? chooseVerifiers(options, deployment.chainId) : [];
    for (const verifier of verifiers) problems.push(...(await publish(verifier, sources)));
    if (problems.length > 0) throw new UserError(problems.join("\n"));
  });
}

/** The sources that a set was deployed from, or the reason why they cannot be had. */
async function findSources(
  file: string,
  { version, contracts }: ContractSet,
  folder: string,
): Promise<Source[] | string> {
  const leftOut = `The contracts of version ${version} were left out.`;
  try {
    const sources = await readSources(folder, version);
    const addresses = new Set(sources.map(({ address }) => address));
    return addressesWithSource({ contracts }).every((address) => addresses.has(address))
      ? sources
      : `${leftOut} ${folder} belongs to another deployment than ${file}.`;
  } catch (error) {
    return `${leftOut} Their sources are in ${folder} as "scrip deploy" left it, and it cannot be read: ${messageOf(error)}`;
  }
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
