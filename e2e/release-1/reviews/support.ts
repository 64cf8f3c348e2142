import { readFileSync } from "node:fs";
import { createWalletClient, encodeFunctionData, getAddress, http, parseUnits } from "viem";
import { to } from "../../../cli/seed/cast";
import { isDone, newJob } from "../../../lib/chain/flow/job";
import { Journal } from "../../../lib/chain/flow/journal";
import { Runner } from "../../../lib/chain/flow/runner";
import { readStanding } from "../../../lib/chain/standing";
import { contractSets } from "../../../lib/deployment";
import { addMonths, isoDay } from "../../../lib/finance/day";
import { Chain } from "../../support/chain";
import { startStoredChain } from "../chains";

export const usd = (amount) => parseUnits(amount, 6);

export let chain, markets, issuers, ann, ben;
let invoices = 0;

/** Starts the chain with an issuer on each version, and returns what stops it. */
export async function start() {
  const stored = await startStoredChain({ upgraded: true });
  chain = new Chain(stored.rpcUrl, stored.deployment);
  markets = contractSets(chain.deployment).map(({ contracts }) => contracts.market);
  const { upgrades, ...first } = chain.deployment;
  issuers = { 1: await new Chain(chain.rpcUrl, first).newIssuer(), 2: await chain.newIssuer() };
  [ann, ben] = [await chain.newAccount(), await chain.newAccount()];
  return () => stored.close();
}

const walletOf = (account) => createWalletClient({ account, transport: http(chain.rpcUrl) });
export const factsOf = ({ facts }) => Object.fromEntries(facts);
export const jobOf = (account, plan) => newJob({ title: "", done: "" }, plan, account.address);
export const paid = async ({ book, id }) => (await readStanding(chain.client, book, id)).paid;

/** Sends a plan's steps with none of the app's last checks, as when they have waited to be mined. */
export const mine = (account, { steps }) =>
  chain.act(account, { plan: async () => ({ facts: [], steps }) });
export const call = (account, address, abi, functionName, ...args) =>
  mine(account, {
    steps: [{ to: address, data: encodeFunctionData({ abi, functionName, args }) }],
  });

export async function deploy(name, ...args) {
  const path = `artifacts/contracts/test/support/mocks/${name}.sol/${name}.json`;
  const { abi, bytecode } = JSON.parse(readFileSync(path, "utf8"));
  const hash = await walletOf(ben).deployContract({ abi, bytecode, args, chain: null });
  const { contractAddress } = await chain.client.waitForTransactionReceipt({ hash });
  return { abi, address: getAddress(contractAddress) };
}

/** Confirms a review as the app does. */
export async function confirm(account, plan) {
  const journal = new Journal(chain.deployment);
  const signer = {
    ready: async () => {},
    batching: async () => undefined,
    sign: (_, message) => account.signTypedData(message),
    send: (_, { to, data }) => walletOf(account).sendTransaction({ chain: null, to, data }),
  };
  const runner = new Runner(journal, chain.client, signer, async () => {});
  const first = jobOf(account, plan);
  journal.put(first);
  const job = () => journal.get(first.id);
  while (!isDone(job()) && !job().failure) {
    await runner.sendNext(job());
    await runner.follow(first.id);
  }
  return job();
}

export async function invoiceOf(version, fields = {}) {
  return issuers[version].invoice({
    ...{ number: `R-${++invoices}`, amount: "1000", debtorName: "Quill", graceDays: "0" },
    dueDate: isoDay((await chain.today()) + 30),
    ...fields,
  });
}

/** 1,000 of Ann's, with a coupon of 5 a month. `options` is given the coupon dates. */
export async function bondOf(version, options = () => ({})) {
  const start = await chain.startOnATenth();
  const month = (count) => addMonths(start, count);
  const bond = await issuers[version].bond({
    ...{ name: "Harbour", coupon: "6", frequency: "12", face: "1000", denomination: "100" },
    ...{ maturity: isoDay(month(36)), graceDays: "0", holders: [to(ann, "1000")] },
    ...options(month),
  });
  return { bond, month };
}
export const schedule = (noticeDays, ...dates) => ({
  noticeDays,
  dates: dates.map(([date, price]) => ({ date: isoDay(date), price })),
});
