import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Hash } from "viem";
import { CHAIN_UNREACHABLE } from "../chain/explain";
import { type Day, dayOfTimestamp } from "../finance/day";
import { fetchIndexedBlock, INDEX_UNREACHABLE } from "../index/client";
import { useChainClient } from "./config";

// Two polls drive the whole app: every other query has one of these heads in its key.

const POLL_MS = 700;
const CATCH_UP_MS = 150;

export interface ChainHead {
  number: bigint;
  hash: Hash;
  /** By the chain's clock, never the browser's. */
  today: Day;
}

/** The state of a query, as views need it. */
export interface Loading<T> {
  data: T | undefined;
  error: Error | null;
}

export const CHAIN_HEAD_KEY = ["head", "chain"];

/** Only the one caller that passes `poll` asks again; the others share its answer. */
export function useChainHead(poll = false): Loading<ChainHead> {
  const client = useChainClient();
  const query = useQuery({
    queryKey: CHAIN_HEAD_KEY,
    async queryFn() {
      // The client's own block tag is "pending" on a chain that mines only on demand.
      const [latest, now] = await Promise.all([
        client.getBlock({ blockTag: "latest" }),
        client.getBlock(),
      ]);
      return { number: latest.number, hash: latest.hash, today: dayOfTimestamp(now.timestamp) };
    },
    refetchInterval: poll && POLL_MS,
    refetchOnWindowFocus: poll && "always",
    retryOnMount: false,
  });
  return steady(query, CHAIN_UNREACHABLE);
}

/** For views inside `Loaded`, where the chain has answered. */
export function useToday(): Day {
  return useChainHead().data?.today ?? 0;
}

export function useIndexedBlock(poll = false): Loading<bigint> {
  const head = useChainHead().data?.number ?? 0n;
  const query = useQuery({
    queryKey: ["head", "index"],
    queryFn: fetchIndexedBlock,
    refetchInterval: ({ state }) =>
      poll && (state.status === "success" && (state.data ?? 0n) < head ? CATCH_UP_MS : POLL_MS),
    retryOnMount: false,
  });
  return steady(query, INDEX_UNREACHABLE);
}

/** A query that has never succeeded forgets its error during each new try, which would flicker. */
function steady<T>(
  { data, error, errorUpdateCount }: UseQueryResult<T>,
  message: string,
): Loading<T> {
  return {
    data,
    error: error || (data === undefined && errorUpdateCount > 0) ? new Error(message) : null,
  };
}
