import { type SkipToken, skipToken, useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { PublicClient } from "viem";
import { hashFn } from "wagmi/query";
import type { Day } from "../finance/day";
import { useChainClient } from "./config";
import { type Loading, useChainHead, useIndexedBlock } from "./heads";

type Key = readonly unknown[];

export interface IndexLoading<T> extends Loading<T> {
  /** Whether the chain has blocks that the index has not taken in. */
  behind: boolean;
}

/** Reads from the chain, again at each new block and day. */
export function useChainQuery<T>(key: Key, read: (client: PublicClient) => Promise<T>): Loading<T> {
  return useChainQueryOf(key, true, read);
}

/** Like `useChainQuery`, but it waits until `input` exists. The input is part of the key. */
export function useChainQueryOf<Input, T>(
  key: Key,
  input: Input | undefined,
  read: (client: PublicClient, input: Input) => Promise<T>,
): Loading<T> {
  const client = useChainClient();
  const head = useChainHead();
  const load = input === undefined ? skipToken : (): Promise<T> => read(client, input);
  const { data, error } = useVersioned(["chain", ...key, input], head.data, load);
  return { data, error: error ?? (data === undefined ? head.error : null) };
}

/** Asks the index, again at each block that it takes in and each day. */
export function useIndexQuery<T>(key: Key, ask: (today: Day) => Promise<T>): IndexLoading<T> {
  return useIndexQueryOf(key, true, ask);
}

/** Like `useIndexQuery`, but it waits until `input` exists. The input is part of the key. */
export function useIndexQueryOf<Input, T>(
  key: Key,
  input: Input | undefined,
  ask: (today: Day, input: Input) => Promise<T>,
): IndexLoading<T> {
  const head = useChainHead();
  const indexed = useIndexedBlock();
  const today = head.data?.today;
  const version = indexed.data === undefined ? undefined : [indexed.data, today];
  const load =
    input === undefined || today === undefined ? skipToken : (): Promise<T> => ask(today, input);
  const { data, error, isPlaceholderData } = useVersioned(["index", ...key, input], version, load);
  return {
    data,
    error: indexed.error ?? error ?? (data === undefined ? head.error : null),
    behind: isPlaceholderData || (indexed.data ?? 0n) < (head.data?.number ?? 0n),
  };
}

/** While a new version loads, the last one of the same key stays on the page. */
function useVersioned<T>(
  key: Key,
  version: unknown,
  load: (() => Promise<T>) | SkipToken,
): UseQueryResult<T> {
  const identity = hashFn(key);
  return useQuery<T>({
    queryKey: [identity, version],
    queryFn: load,
    enabled: version !== undefined,
    placeholderData: (previous, query) => (query?.queryKey[0] === identity ? previous : undefined),
    refetchInterval: ({ state }) => state.status === "error" && 2000,
  });
}
