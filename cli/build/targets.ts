import { IS_PACKAGE, ROOT } from "../bootstrap/project.js";
import { step } from "../system/progress";
import { type Tool, runOrThrow } from "../system/tools";
import { removeOrphanArtifacts } from "./artifacts";
import { type Target, buildIfStale } from "./stale";

/** Compiles the contracts and generates their typed ABIs, if they are stale. */
export function buildContracts(): Promise<void> {
  return build({
    name: "contracts",
    inputs: ["contracts", "hardhat.config.ts", "wagmi.config.ts", "package-lock.json"],
    outputs: ["artifacts/contracts", "lib/chain/generated"],
    build: async () => {
      removeOrphanArtifacts(ROOT);
      await run("Compiling the contracts", "hardhat", ["build", "--no-tests"]);
      await run("Generating the ABIs", "wagmi", ["generate"]);
    },
  });
}

/** Makes the production build of the app, if it is stale. The ABIs must be there. */
export function buildApp(): Promise<void> {
  return build({
    name: "app",
    inputs: [
      ...["app", "components", "lib", "public", "proxy.ts", "instrumentation-client.ts"],
      ...["next.config.js", "postcss.config.js", "tsconfig.json", "package-lock.json"],
    ],
    outputs: [".next/BUILD_ID"],
    build: () => run("Building the app", "next", ["build"]),
  });
}

/** The installed package was built when it was packed. */
async function build(target: Target): Promise<void> {
  if (!IS_PACKAGE) await buildIfStale(ROOT, target);
}

function run(doing: string, tool: Tool, args: string[]): Promise<void> {
  return step(doing, () => runOrThrow(doing, tool, args, { env: { NODE_ENV: "production" } }));
}
