// The developer's commands, behind the scripts in package.json.
import { Command } from "commander";
import { buildApp, buildContracts } from "../build/targets";
import { UserError } from "../system/errors";
import { runProgram } from "../system/program";
import {
  APP_BUILD,
  BROWSER_TESTS,
  CONTRACT_TESTS,
  COVERAGE,
  type Check,
  LINT_CHECKS,
  PACKAGE_TESTS,
  type Print,
  TYPE_CHECK,
  UNIT_TESTS,
} from "./checks";
import { buildPackage } from "./package";
import type { Tally } from "./tally";

let contracts: Promise<void> | undefined;

const program = new Command("npm run");

program.command("build:contracts").action(buildContracts);
program.command("build").action(async () => {
  await buildContracts();
  await buildApp();
});
program.command("build:package").action(buildPackage);
program.command("lint").action(() => runChecks(LINT_CHECKS));
program
  .command("test")
  .action(() =>
    runChecks(
      [CONTRACT_TESTS, APP_BUILD, UNIT_TESTS, BROWSER_TESTS],
      [],
      [...LINT_CHECKS, TYPE_CHECK],
    ),
  );

for (const [name, check] of Object.entries({
  typecheck: TYPE_CHECK,
  "test:contracts": CONTRACT_TESTS,
  "test:coverage": COVERAGE,
  "test:unit": UNIT_TESTS,
  "test:e2e": BROWSER_TESTS,
  "test:package": PACKAGE_TESTS,
})) {
  program
    .command(name)
    .argument("[arguments...]")
    .helpOption(false)
    .allowUnknownOption()
    .action((args: string[]) => runChecks([check], args));
}

await runProgram(program);

/**
 * Runs every check, even after a failure, and ends with the totals on one line. The checks in
 * `aside` run at the same time as the first of `checks`, and print when they are done.
 */
async function runChecks(checks: Check[], args: string[] = [], aside: Check[] = []): Promise<void> {
  const total: Tally = { passed: 0, failed: 0 };
  const summary: string[] = [];

  async function run(lane: Check[], print: Print): Promise<void> {
    for (const check of lane) {
      print(`\n== ${check.name}\n`);
      const started = performance.now();
      const { passed, failed } = await attempt(check, args, print);
      total.passed += passed;
      total.failed += failed;
      const seconds = Math.round((performance.now() - started) / 1000);
      const verdict = failed === 0 ? "ok" : "FAILED";
      summary.push(
        `${check.name.padEnd(18)}${verdict.padEnd(8)}${passed}/${passed + failed} in ${seconds} s`,
      );
    }
  }

  const printNow: Print = (text) => void process.stdout.write(text);
  const held: string[] = [];
  await Promise.all([
    run(checks.slice(0, 1), printNow),
    run(aside, (text) => void held.push(text)),
  ]);
  printNow(held.join(""));
  await run(checks.slice(1), printNow);

  console.log(`\n${summary.join("\n")}\n\n${total.passed} passed, ${total.failed} failed`);
  if (total.failed > 0) process.exitCode = 1;
}

/** A check that could not run, or failed outside its cases, counts as one failure. */
async function attempt(check: Check, args: string[], print: Print): Promise<Tally> {
  try {
    if (!check.readsOnlyText) await (contracts ??= buildContracts());
    const { ok, passed, failed } = await check.run(args, print);
    return { passed, failed: ok ? failed : Math.max(failed, 1) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    print(`${error.message}\n`);
    return { passed: 0, failed: 1 };
  }
}
