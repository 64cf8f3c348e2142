// `npm run bench:app`. docs/performance.md has the method.
import { availableParallelism, loadavg } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { ROOT } from "../../cli/bootstrap/project.js";
import { buildApp, buildContracts } from "../../cli/build/targets";
import { UserError } from "../../cli/system/errors";
import { runProgram } from "../../cli/system/program";
import { isMet, printLines } from "./lines";

export interface Options {
  assets: number;
  times: number;
  samples: number;
  data: string;
  reset: boolean;
}

const PARTS = ["start", "scale"];

function wholeNumber(least: number, step = 1): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value % step === 0) return value;
    const kind = step === 1 ? "whole number" : `multiple of ${step}`;
    throw new InvalidArgumentError(`It must be a ${kind}, from ${least}.`);
  };
}

async function run(part: string | undefined, given: Options): Promise<void> {
  if (process.platform !== "linux")
    throw new UserError(
      "This benchmark reads the indexer's CPU time and memory from Linux's /proc.",
    );
  const options = { ...given, data: resolve(given.data) };
  await buildContracts();
  await buildApp();
  // These import the generated ABIs, which may not have existed when this process started.
  const lines = [
    ...(part === "scale" ? [] : await (await import("./start")).measureStart(options)),
    ...(part === "start" ? [] : await (await import("./scale")).measureScale(options)),
  ];
  printLines(lines);
  const load = loadavg().map((average) => average.toFixed(1));
  console.log(
    `\n${availableParallelism()} cores; load over 1, 5 and 15 minutes: ${load.join(", ")}`,
  );
  if (!lines.every(isMet)) process.exitCode = 1;
}

await runProgram(
  new Command("npm run bench:app --")
    .addArgument(new Argument("[part]", "only this part").choices(PARTS))
    .option("--assets <count>", "assets on the smaller chain", wholeNumber(200, 100), 1_000)
    .option("--times <factor>", "how much larger the other is", wholeNumber(2), 10)
    .option("--samples <count>", "samples behind each page's median", wholeNumber(1), 9)
    .option("--data <folder>", "keeps the chains and indexes", join(ROOT, "cache/bench-app"))
    .option("--reset", "build them anew", false)
    .action(run),
);
