import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { HardhatArtifactResolver } from "@nomicfoundation/hardhat-ignition/helpers";
import { type Address, type Hash, formatEther, formatGwei } from "viem";
import type { Currency, Deployment } from "../../lib/deployment";
import { report } from "../bootstrap/project.js";
import { buildContracts } from "../build/targets";
import { confirm } from "../deploy/confirm";
import { addCurrencies, parseCurrencies } from "../deploy/currencies";
import { CREATIONS, estimate } from "../deploy/estimate";
import { type Job, execute } from "../deploy/execute";
import { findDeployment } from "../deploy/file";
import { openHardhat } from "../deploy/hardhat";
import { checkDeployment, checkProgress } from "../deploy/history";
import { loadDeployer } from "../deploy/key";
import { type Network, checkCancun, connect } from "../deploy/network";
import { concealingErrors } from "../deploy/secrets";
import { DeployState } from "../deploy/state";
import { UserError } from "../system/errors";
import { writeJson } from "../system/files";
import { step } from "../system/progress";

export interface DeployOptions {
  rpcUrl?: string;
  currency?: string[];
  out: string;
  yes: boolean;
}

/** Brings the chain and the deployment file to what the options ask, from wherever they stand. */
export function deploy({ rpcUrl, currency = [], out, yes }: DeployOptions): Promise<void> {
  return concealingErrors(async () => {
    const file = resolve(out);
    const addresses = parseCurrencies(currency);
    const existing = findDeployment(file);
    const network = await connect(rpcUrl);
    if (existing) await amend(network, file, existing, addresses);
    else await create(network, file, addresses, yes);
  });
}

async function amend(
  network: Network,
  file: string,
  existing: Deployment,
  addresses: Address[],
): Promise<void> {
  const state = new DeployState(file);
  await checkDeployment(network, file, existing, await state.read());
  const currencies = await addCurrencies(network, existing.currencies, addresses);
  const added = currencies.slice(existing.currencies.length);
  if (added.length > 0) {
    state.claim();
    checkUnchanged(file, existing);
    writeJson(file, { ...existing, currencies });
    report(`Added ${listCurrencies(added)}. Restart "scrip serve" to use the new list.`);
  }
  console.log(`Scrip is already deployed on ${network.name}, as ${file} says. Nothing was sent.`);
}

async function create(
  network: Network,
  file: string,
  addresses: Address[],
  yes: boolean,
): Promise<void> {
  await checkCancun(network);
  const currencies = await addCurrencies(network, [], addresses);
  const account = await loadDeployer(network);
  const state = new DeployState(file);
  const progress = await state.read();
  await checkProgress(network, state.folder, account.address, progress);
  await buildContracts();
  const artifacts = new HardhatArtifactResolver((await openHardhat()).artifacts);
  const job = { network, account, artifacts, state };

  if (progress.addresses.size < CREATIONS.length) {
    await review(job, progress.sender?.hashes ?? [], currencies, file);
    if (!yes) await confirm(`Deploy to ${network.name}?`);
  }
  state.claim();
  // The question may have stood open while another process went ahead.
  checkUnchanged(file, undefined);
  await checkProgress(network, state.folder, account.address, await state.read());
  const deployment = await step("Deploying the contracts", () => execute(job));
  checkUnchanged(file, undefined);
  writeJson(file, { ...deployment, currencies });
  console.log(`Scrip is deployed on ${network.name}. Its addresses are in ${file}`);
}

/** Shows what is about to happen, and refuses it if the account cannot pay. */
async function review(
  { network, account: { address }, artifacts }: Job,
  signed: readonly Hash[],
  currencies: readonly Currency[],
  file: string,
): Promise<void> {
  const { contracts, gas, price, priceCap } = await estimate(network, artifacts, address, signed);
  const balance = await network.client.getBalance({ address });
  const coins = (wei: bigint): string => `${roughly(formatEther(wei))} ${network.coin}`;
  const facts = {
    Chain: network.name,
    Account: `${address}, which holds ${coins(balance)}`,
    Contracts: `${contracts} of ${CREATIONS.length} to pay for`,
    Cost: `about ${coins(gas * price)} (${gas.toLocaleString("en")} gas at ${roughly(formatGwei(price))} gwei)`,
    Currencies:
      listCurrencies(currencies) || "none yet: nothing can be issued until --currency adds one",
    File: file,
  };
  for (const [label, value] of Object.entries(facts)) report(`${label.padEnd(12)}${value}`);
  if (balance >= gas * priceCap) return;
  throw new UserError(
    `${address} has too little gas money. It needs ${coins(gas * priceCap)}, which allows for a ` +
      `rise in the fee, and holds ${coins(balance)}. Nothing was sent.`,
  );
}

function checkUnchanged(file: string, expected: Deployment | undefined): void {
  if (isDeepStrictEqual(findDeployment(file), expected)) return;
  throw new UserError(`Something else wrote ${file} in the meantime. It was left as it is.`);
}

function listCurrencies(currencies: readonly Currency[]): string {
  return currencies.map(({ symbol, address }) => `${symbol} (${address})`).join(", ");
}

function roughly(decimal: string): string {
  return Number(decimal).toLocaleString("en", { maximumSignificantDigits: 4 });
}
