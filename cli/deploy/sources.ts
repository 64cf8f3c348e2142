import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getVerificationInformation } from "@nomicfoundation/ignition-core";
import { type Address, getAddress, pad } from "viem";
import { z } from "zod";
import { innerContracts } from "./inner";
import { scripModule } from "./modules";

const artifactSchema = z.object({
  buildInfoId: z.string(),
  sourceName: z.string(),
  linkReferences: z.record(z.string(), z.record(z.string(), z.unknown())),
});

const buildSchema = z.object({
  solcLongVersion: z.string(),
  userSourceNameMap: z.record(z.string(), z.string()),
  input: z.looseObject({ settings: z.looseObject({}) }),
});

type Build = z.output<typeof buildSchema>;

/** All that an explorer needs to rebuild one contract. */
export interface Source {
  name: string;
  address: Address;
  /** The contract as the compiler's input names it: "project/contracts/….sol:Name". */
  contract: string;
  compiler: string;
  /** ABI-encoded, without "0x". */
  constructorArguments: string;
  /** Solidity's standard JSON input, with the addresses of the linked libraries. */
  input: object;
}

/**
 * The sources of a finished deployment, from the copy that Ignition kept in `folder`. They are those
 * that were deployed, whatever version of Scrip this is.
 */
export async function readSources(folder: string, version: number): Promise<Source[]> {
  const read = (...path: string[]): unknown =>
    JSON.parse(readFileSync(join(folder, ...path), "utf8"));
  const builds = new Map<string, Build>();
  const sources: Source[] = [];
  for await (const deployed of getVerificationInformation(folder)) {
    if (typeof deployed === "string") throw new Error(`the artifact of ${deployed} is missing`);
    const name = deployed.contract.slice(deployed.contract.lastIndexOf(":") + 1);
    const id = `${scripModule.id}#${name}`;
    const artifact = artifactSchema.parse(read("artifacts", `${id}.json`));
    const { buildInfoId } = artifact;
    const build =
      builds.get(buildInfoId) ?? buildSchema.parse(read("build-info", `${buildInfoId}.json`));
    builds.set(buildInfoId, build);
    const libraries = Object.entries(artifact.linkReferences).map(
      ([file, used]) =>
        [
          file,
          Object.fromEntries(
            Object.keys(used).map((library) => [library, deployed.libraries[library]]),
          ),
        ] as const,
    );
    const address = getAddress(deployed.address);
    sources.push({
      ...describe(build, artifact.sourceName, name, Object.fromEntries(libraries)),
      address,
      constructorArguments: deployed.constructorArgs
        .map((argument) =>
          pad(getAddress(z.string().parse(argument)))
            .slice(2)
            .toLowerCase(),
        )
        .join(""),
    });
    for (const inner of innerContracts(name, address, version)) {
      sources.push({
        ...describe(build, inner.source, inner.name, {}),
        address: inner.address,
        constructorArguments: "",
      });
    }
  }
  return sources;
}

function describe(
  { input, solcLongVersion, userSourceNameMap }: Build,
  sourceName: string,
  name: string,
  libraries: object,
): Omit<Source, "address" | "constructorArguments"> {
  // The map lacks a file that a later build only imported, as it may an inner contract's.
  const file = userSourceNameMap[sourceName] ?? `project/${sourceName}`;
  // Every source stays, since the optimiser's output can depend on files that a contract does not
  // import. Asking for one contract's code spares the explorer the minutes that all of them take.
  const outputSelection = {
    [file]: { [name]: ["abi", "evm.bytecode", "evm.deployedBytecode", "metadata"] },
  };
  return {
    name,
    contract: `${file}:${name}`,
    compiler: `v${solcLongVersion}`,
    input: { ...input, settings: { ...input.settings, libraries, outputSelection } },
  };
}
