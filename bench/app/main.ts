// `npm run bench:app`. docs/reference/performance.md has the method.
import { availableParallelism, loadavg } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { ROOT } from "../../cli/bootstrap/project.js";
import { buildApp, buildContracts } from "../../cli/build/targets";
import { UserError } from "../../cli/system/errors";
import { runProgram } from "../../cli/system/program";
import { measureFirstStart } from "./first-start";
import { isMet, printLines } from "./lines";
import type { Options } from "./options";

const PARTS = ["first", "start", "scale", "calls"];
const RELEASE_1 = "08e3db6";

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
    throw new UserError("This benchmark reads CPU time and memory from Linux's /proc.");
  const options = { ...given, data: resolve(given.data) };
  const chosen = (name: string): boolean => part === undefined || part === name;
  const lines = chosen("first") ? await measureFirstStart(options) : [];
  if (part !== "first") await Promise.all([buildContracts(), buildApp()]);
  // These import the generated ABIs, which may not have existed when this process started.
  if (chosen("start")) lines.push(...(await (await import("./start")).measureStart(options)));
  if (chosen("scale") || chosen("calls")) {
    const stack = await (await import("./stack")).startStack(options.assets, options);
    if (chosen("scale"))
      lines.push(...(await (await import("./scale")).measureScale(stack, options)));
    if (chosen("calls"))
      lines.push(...(await (await import("./calls")).measureCalls(stack, options)));
  }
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
    .option("--times <factor>", "how much larger the other chain is", wholeNumber(2), 10)
    .option("--samples <count>", "samples behind each page's median", wholeNumber(1), 9)
    .option("--data <folder>", "keeps the chains and indexes", join(ROOT, "cache/bench-app"))
    .option("--reset", "build them anew", false)
    .option("--against <commit>", "whose first start is the reference", RELEASE_1)
    .action(run),
);
