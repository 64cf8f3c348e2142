// `npm run test:invariants`: the suite's long run, or the replay of one seed.
import { Command, InvalidArgumentError } from "commander";
import { buildContracts } from "../../cli/build/targets";
import { UserError } from "../../cli/system/errors";
import { runProgram } from "../../cli/system/program";
import { neverAccepted, openSuite } from "./suite";

const REPORT_EVERY = 20;

const figure = (count) => count.toLocaleString("en-US");
const sum = ({ calls }, field) => calls.reduce((total, call) => total + call[field], 0);

function whole(text) {
  if (!/^[1-9]\d{0,14}$/.test(text))
    throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

async function main({ calls, from, seed }) {
  await buildContracts();
  const { run, totals } = await openSuite();
  const made = () => sum(totals, "accepted") + sum(totals, "refused");
  let seeds = 0;
  do {
    await run(seed ?? from + seeds);
    if (++seeds % REPORT_EVERY === 0) console.log(`${seeds} seeds, ${figure(made())} calls`);
  } while (seed === undefined && sum(totals, "accepted") < calls);

  console.table(Object.fromEntries(totals.calls.map(({ name, ...counts }) => [name, counts])));
  const { user, system } = process.cpuUsage();
  console.log(
    `Seeds: ${seeds}. Assets: ${figure(totals.assets)}. Calls: ${figure(made())}, of which ` +
      `${figure(sum(totals, "accepted"))} accepted and ${figure(sum(totals, "refused"))} rightly refused.\n` +
      `Most dust in one asset, in base units: ${totals.dust}. CPU time: ${Math.round((user + system) / 1e6)} s.`,
  );
  const missing = neverAccepted(totals);
  if (seed === undefined && missing.length > 0)
    throw new UserError(`These calls never succeeded: ${missing.join(", ")}.`);
}

await runProgram(
  new Command("npm run test:invariants --")
    .option("--calls <count>", "run seeds until this many calls have succeeded", whole, 1_000_000)
    .option("--from <number>", "the first seed, so that cores can share a long run", whole, 1)
    .option("--seed <number>", "replay one seed", whole)
    .action(main),
);
