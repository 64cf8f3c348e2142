import type { Client, PublicClient } from "viem";
import {
  call,
  getBalance,
  getBlock,
  getBlockNumber,
  getCode,
  getLogs,
  getTransaction,
  getTransactionCount,
  getTransactionReceipt,
  readContract,
  simulateContract,
  waitForTransactionReceipt,
} from "viem/actions";

const ACTIONS = {
  call,
  getBalance,
  getBlock,
  getBlockNumber,
  getCode,
  getLogs,
  getTransaction,
  getTransactionCount,
  getTransactionReceipt,
  readContract,
  simulateContract,
  waitForTransactionReceipt,
};

/** What Scrip uses of viem's public client. The whole would add ENS and signatures to every page. */
export type ChainClient = Pick<
  PublicClient,
  keyof typeof ACTIONS | "chain" | "pollingInterval" | "request"
>;

export function toChainClient(client: Client): ChainClient {
  const actions = Object.entries(ACTIONS).map(([name, action]) => [
    name,
    (action as (client: Client, parameters: unknown) => unknown).bind(null, client),
  ]);
  return { ...client, ...Object.fromEntries(actions) } as ChainClient;
}
