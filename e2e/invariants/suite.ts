import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { artifacts, network } from "hardhat";
import {
  decodeAbiParameters,
  decodeErrorResult,
  encodeAbiParameters,
  hexToBytes,
  pad,
  toFunctionSelector,
} from "viem";
import { ROOT, packageFolder } from "../../cli/bootstrap/project.js";
import { sandboxModule } from "../../cli/deploy/modules";
import { UserError } from "../../cli/system/errors";
import { SOURCE, compileDriver } from "./compile";

const STEPS = 4000;
const OFFERING_STEPS = 800;
const DEALS = 20;
/** Where `Run` looks for its plan. */
const PLAN = pad("0x504c414e", { size: 20 });

/**
 * Deploys Scrip and compiles the driver. `run(seed)` adds that seed's calls to `totals`, and throws
 * if it breaks an invariant.
 *
 * The driver runs on the Solidity test runner of Hardhat's EVM, which is many times faster than
 * its chain, since that traces every instruction. Hardhat's own task for it would compile the
 * driver as it does the contracts, which takes minutes.
 */
export async function openSuite() {
  const driver = compileDriver();
  const deployment = await recordDeployment();
  const [planType, outcomeType] = driver.abi.find(({ name }) => name === "types").inputs;
  const totals = {
    calls: driver.callNames.map((name) => ({ name, accepted: 0, refused: 0 })),
    assets: 0,
    dust: 0,
  };

  async function run(seed) {
    const plan = encodeAbiParameters(
      [planType],
      [{ seed, steps: STEPS, offeringSteps: OFFERING_STEPS, deals: DEALS, ...deployment }],
    );
    const answer = await execute(driver, plan, deployment.hardfork);
    const [outcome] = decodeAbiParameters([outcomeType], answer);
    if (outcome.failed) {
      const windUps = [STEPS + 1, STEPS + OFFERING_STEPS + 2];
      const when = windUps.includes(Number(outcome.step))
        ? "in the wind-up"
        : `at step ${outcome.step}`;
      throw new UserError(
        `Seed ${seed} failed ${when}: ${await explain(driver, outcome.failure)}\n` +
          `Replay it with: npm run test:invariants -- --seed ${seed}`,
      );
    }
    for (const [index, call] of totals.calls.entries()) {
      call.accepted += Number(outcome.accepted[index]);
      call.refused += Number(outcome.refused[index]);
    }
    totals.assets += Number(outcome.assets);
    totals.dust = Math.max(totals.dust, Number(outcome.dust));
  }

  return { run, totals };
}

/** The names of the calls that never succeeded. */
export const neverAccepted = ({ calls }) =>
  calls.filter(({ accepted }) => accepted === 0).map(({ name }) => name);

/** Deploys as the sandbox does, and returns the transactions for the driver to send again. */
async function recordDeployment() {
  const connection = await network.create();
  const { market, claimer, usd, eur } = await connection.ignition.deploy(sandboxModule);
  const client = await connection.viem.getPublicClient();
  const sent = [];
  for (let blockNumber = await client.getBlockNumber(); blockNumber > 0n; blockNumber--) {
    const block = await client.getBlock({ blockNumber, includeTransactions: true });
    sent.unshift(...block.transactions);
  }
  await connection.close();
  return {
    hardfork: connection.networkConfig.hardfork,
    deployer: sent[0].from,
    creations: sent.map(({ input }) => input),
    market: market.address,
    claimer: claimer.address,
    currencies: [usd.address, eur.address],
  };
}

/** Runs the driver on a fresh chain, and returns what it logged. */
async function execute({ abi, bytecode, solcVersion }, plan, hardfork) {
  // A process can have one context, and Hardhat does not export its own.
  const file = join(packageFolder("hardhat"), "dist/src/internal/edr/context.js");
  const context = await (await import(pathToFileURL(file).href)).getGlobalEdrContext();
  const id = { name: "Run", source: SOURCE, solcVersion };
  const { promise, resolve } = Promise.withResolvers();
  await context.runSolidityTests(
    "L1",
    [{ id, contract: { abi: JSON.stringify(abi), bytecode } }],
    [id],
    {
      projectRoot: ROOT,
      hardfork,
      gasLimit: 10n ** 12n,
      disableBlockGasLimit: true,
      disableTransactionGasCap: true,
      localPredeploys: [{ address: hexToBytes(PLAN), code: hexToBytes(plan) }],
    },
    {},
    resolve,
  );
  const [{ status, reason, decodedLogs }] = (await promise).testResults;
  if (status !== "Success") throw new Error(`The driver failed: ${reason}`);
  return decodedLogs.at(-1);
}

async function explain({ abi, callNames }, failure) {
  const names = [...(await artifacts.getAllFullyQualifiedNames())];
  const all = await Promise.all(names.map((name) => artifacts.readArtifact(name)));
  const errors = [abi, ...all.map(({ abi }) => abi)].flat().filter(({ type }) => type === "error");
  const decode = (data) => {
    try {
      return decodeErrorResult({ abi: errors, data });
    } catch {
      // A refusal that did not come is known by its selector alone.
      const known = errors.find(
        (error) => toFunctionSelector({ ...error, type: "function" }) === data,
      );
      return { errorName: known?.name ?? data };
    }
  };
  const spell = ({ errorName, args = [] }) => `${errorName}(${args.join(", ")})`;

  const error = decode(failure);
  if (error.errorName !== "Broken") return `a view or the driver reverted with ${spell(error)}`;
  const [call, rule, cause] = error.args;
  return `${callNames[call]}: ${rule}${cause === "0x" ? "" : `: ${spell(decode(cause))}`}`;
}
