import { useQuery, type UseQueryResult } from "@tanstack/react-query";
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

/** Reads from the chain, again at each new block and day. With no `read`, it waits. */
export function useChainQuery<T>(
  key: Key,
  read: ((client: PublicClient) => Promise<T>) | undefined,
): Loading<T> {
  const client = useChainClient();
  const head = useChainHead();
  const { data, error } = useVersioned(["chain", ...key], head.data, read && (() => read(client)));
  return { data, error: error ?? (data === undefined ? head.error : null) };
}

/** Asks the index, again at each block that it takes in and each day. With no `ask`, it waits. */
export function useIndexQuery<T>(
  key: Key,
  ask: ((today: Day) => Promise<T>) | undefined,
): IndexLoading<T> {
  const head = useChainHead();
  const indexed = useIndexedBlock();
  const today = head.data?.today;
  const version =
    today === undefined || indexed.data === undefined ? undefined : [indexed.data, today];
  const { data, error, isPlaceholderData } = useVersioned(
    ["index", ...key],
    version,
    ask && (() => ask(today ?? 0)),
  );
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
  load: (() => Promise<T>) | undefined,
): UseQueryResult<T> {
  const identity = hashFn(key);
  return useQuery<T>({
    queryKey: [identity, version],
    queryFn: load,
    enabled: version !== undefined && load !== undefined,
    placeholderData: (previous, query) => (query?.queryKey[0] === identity ? previous : undefined),
    refetchInterval: ({ state }) => state.status === "error" && 2000,
  });
}
