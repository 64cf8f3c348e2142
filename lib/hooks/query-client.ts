import { type Query, QueryCache, QueryClient } from "@tanstack/react-query";
import type { Hash } from "viem";
import { hashFn } from "wagmi/query";
import type { Day } from "../finance/day";
import type { IndexHead } from "../index/schemas";

// A query's key names what it reads, and never when. Two polled heads say when to read it again.

export interface ChainHead {
  number: bigint;
  hash: Hash;
  /** By the chain's clock, never the browser's. */
  today: Day;
}

export const CHAIN_HEAD_KEY = ["head", "chain"];
export const INDEX_HEAD_KEY = ["head", "index"];

const RETRY_MS = 2_000;

interface Heads {
  chain: ChainHead | undefined;
  index: IndexHead | undefined;
}

/** What a query's key starts with, and when its answer may change. wagmi names its own reads. */
const SOURCES: { roots: unknown[]; hasMoved: (now: Heads, before: Heads) => boolean }[] = [
  {
    roots: ["chain", "readContract", "readContracts"],
    hasMoved: (now, before) => now.chain !== before.chain,
  },
  {
    roots: ["index"],
    // A list's figures from the chain are as old as the chain's head, which can come second.
    hasMoved: ({ chain, index }, before) =>
      index !== before.index ||
      chain?.today !== before.chain?.today ||
      (chain !== before.chain && (chain?.number ?? 0n) <= (index?.block ?? 0n)),
  },
  { roots: ["undated index"], hasMoved: (now, before) => now.index !== before.index },
];

export function headsOf(queries: QueryClient): Heads {
  return {
    chain: queries.getQueryData(CHAIN_HEAD_KEY),
    index: queries.getQueryData(INDEX_HEAD_KEY),
  };
}

/** A client whose reads of the chain and the index follow their heads, and are retried until they work. */
export function createQueryClient(onAnswer?: (data: unknown) => void): QueryClient {
  const queries = new QueryClient({
    queryCache: new QueryCache({ onSuccess: onAnswer }),
    defaultOptions: {
      // The sandbox answers whether or not the browser is online.
      mutations: { networkMode: "always" },
      queries: {
        networkMode: "always",
        queryKeyHashFn: hashFn,
        staleTime: Infinity,
        gcTime: 30_000,
        retry: false,
      },
    },
  });
  const cache = queries.getQueryCache();
  const reread = rereader(queries);

  for (const { roots, hasMoved } of SOURCES) {
    for (const root of roots)
      queries.setQueryDefaults([root], {
        refetchInterval: (query) => query.state.status === "error" && RETRY_MS,
      });

    let known = headsOf(queries);
    cache.subscribe((event) => {
      if (event.type !== "updated" || event.action.type !== "success") return;
      // An answer that equals the last is the same object.
      const before = known;
      known = headsOf(queries);
      if (!hasMoved(known, before)) return;
      for (const query of cache.getAll()) if (roots.includes(query.queryKey[0])) void reread(query);
    });
  }
  return queries;
}

/**
 * A read that is under way is left to finish, and is then repeated once. If each new block
 * restarted it, one that takes longer than a block would never end.
 */
function rereader(queries: QueryClient): (query: Query) => Promise<void> {
  const waiting = new Set<Query>();
  return async (query) => {
    if (waiting.has(query)) return;
    if (query.state.fetchStatus === "fetching") {
      waiting.add(query);
      // This joins the read. Its failure is for its view to show.
      await query.fetch().catch(() => undefined);
      waiting.delete(query);
    }
    // A view that opens later starts from its loading state, and not from an old block's answer.
    if (query.getObserversCount() === 0) return queries.getQueryCache().remove(query);
    await queries.invalidateQueries(
      { predicate: (other) => other === query },
      { cancelRefetch: false },
    );
  };
}
