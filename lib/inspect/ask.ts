import {
  type AbiFunction,
  type Address,
  decodeFunctionResult,
  encodeFunctionData,
  type Hex,
  parseAbiItem,
} from "viem";
import type { ChainClient } from "../chain/chain-client";
import { outageOf } from "../chain/outage";

/** Calls a view, given as `name(inputs) returns (outputs)`. Undefined if there is no such answer. */
export type Ask = <T>(signature: string, ...args: unknown[]) => Promise<T | undefined>;

/**
 * Enough for a probe behind a proxy, and little for a contract that never returns. Reads with the
 * same gas go out as one call.
 */
export const PROBE_GAS = 500_000n;

function abiOf(signature: string): [AbiFunction] {
  const text: string = `function ${signature}`;
  return [parseAbiItem(text) as AbiFunction];
}

export function encodeCall(signature: string, ...args: unknown[]): Hex {
  return encodeFunctionData({ abi: abiOf(signature), args });
}

/** A contract may revert or answer nonsense. Only a chain that cannot be reached is an error. */
export function asker(client: ChainClient, to: Address, gas?: bigint): Ask {
  return async <T>(signature: string, ...args: unknown[]): Promise<T | undefined> => {
    try {
      const { data } = await client.call({ to, gas, data: encodeCall(signature, ...args) });
      return data && (decodeFunctionResult({ abi: abiOf(signature), data }) as T);
    } catch (error) {
      if (outageOf(error)) throw error;
      return undefined;
    }
  };
}

/** A stranger's text at a length that a page can hold, without controls or direction overrides. */
export function clip(text: string, most = 300): string {
  const plain = text.slice(0, most).replace(/[\p{Cc}\p{Cf}]/gu, " ");
  return text.length > most ? `${plain}…` : plain;
}

/** The most rows that one list reads. */
export const LIST_LIMIT = 20;

/** 0, 1, 2… below `count`, and at most `LIST_LIMIT` of them. */
export function indexes(count = BigInt(LIST_LIMIT)): bigint[] {
  return Array.from({ length: Math.min(Number(count), LIST_LIMIT) }, (_, index) => BigInt(index));
}

/** Reads for each item at once, and drops those that gave nothing. */
export async function gather<Item, T>(
  items: readonly Item[],
  read: (item: Item) => Promise<T | undefined>,
): Promise<T[]> {
  const results: (T | undefined)[] = await Promise.all(items.map(read));
  return results.filter((result) => result !== undefined);
}
