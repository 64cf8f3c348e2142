import { readFileSync } from "node:fs";
import { createWalletClient, encodeFunctionData, getAddress, http, zeroAddress } from "viem";
import { issuerAbi, registryAbi } from "../../../lib/chain/generated/abis";
import { readIssuerSettings } from "../../../lib/chain/issuer";
import { fetchIssuers } from "../../../lib/index/client";
import { startIndexedUpgrade } from "../indexed";
import { STORED } from "../stored";

export const today = STORED.day;
export let stack, chain;

/** Starts the chain and the indexer, and returns what stops them. */
export async function start() {
  stack = await startIndexedUpgrade();
  chain = stack.chain;
  return stack.close;
}

/** A Registry that the deployment does not name. */
export async function deployRegistry(account, invoiceBook = zeroAddress) {
  const { bytecode } = JSON.parse(
    readFileSync("artifacts/contracts/issuer/Registry.sol/Registry.json", "utf8"),
  );
  const hash = await createWalletClient({ account, transport: http(chain.rpcUrl) }).deployContract({
    ...{ abi: registryAbi, bytecode, chain: null },
    args: [invoiceBook, ...Array(6).fill(zeroAddress)],
  });
  return getAddress((await chain.client.waitForTransactionReceipt({ hash })).contractAddress);
}

export const actOn = (account, steps) =>
  chain.act(account, { plan: async () => ({ facts: [], steps }) });
export const issuerOf = async ({ address }) => (await fetchIssuers(address)).items[0];
export const settingsOf = ({ address }) =>
  readIssuerSettings(chain.client, chain.deployment, address, zeroAddress);

/** A call to one Issuer contract alone, which the app would not make. */
export const direct = (account, address, functionName, ...args) =>
  actOn(account, [
    { to: address, data: encodeFunctionData({ abi: issuerAbi, functionName, args }) },
  ]);
