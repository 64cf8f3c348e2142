// `npm run bench:gas`. docs/reference/performance.md has the method.
import { Command } from "commander";
import { buildContracts } from "../../cli/build/targets";
import { runProgram } from "../../cli/system/program";

await runProgram(
  new Command("npm run bench:gas --")
    .description(
      "Measures gas, rewrites bench/gas.json and the docs' tables, and fails on a missed target.",
    )
    .option("--quick", "leave out the peers and the 10,000 holders")
    .action(async ({ quick = false }: { quick?: boolean }) => {
      await buildContracts();
      // It imports the ABIs that the build generates.
      const { run } = await import("./run");
      await run(quick);
    }),
);
