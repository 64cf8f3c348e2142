import { skipToken, useQuery, useQueryClient, type UseQueryOptions } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { ViewClient } from "../chain/views/views";
import type { Day } from "../finance/day";
import { INDEX_BUILDING } from "../index/client";
import { useAppConfig, useViews } from "./config";
import { type Loading, useChainHead, useIndexHead } from "./heads";
import { headsOf } from "./query-client";
import { useShown } from "./shown";
import { useReportStale } from "./stale";

type Key = readonly unknown[];

/** On a busy chain the index is always a block or two short, so it gets this long for each. */
const INDEX_LAG_MS = 5_000;

/** With the block and the day that it was asked at. */
interface IndexAnswer<T> {
  data: T;
  block: bigint;
  today: Day;
}

export interface IndexLoading<T> extends Loading<T> {
  /** Whether the answer lacks blocks that it should have by now. */
  behind: boolean;
}

/**
 * Runs a read that actions, the CLI or the indexer share, or that takes several rounds of calls,
 * again at each new block and day. For a call of the view's own, use a generated hook in `useShown`.
 */
export function useChainQuery<T>(key: Key, read: (client: ViewClient) => Promise<T>): Loading<T> {
  return useChainQueryOf(key, true, read);
}

/** Like `useChainQuery`, but it waits until `input` exists. The input is part of the key. */
export function useChainQueryOf<Input, T>(
  key: Key,
  input: Input | undefined,
  read: (client: ViewClient, input: Input) => Promise<T>,
  options?: Pick<UseQueryOptions<T>, "placeholderData">,
): Loading<T> {
  const { client } = useViews();
  return useShown(
    useQuery<T>({
      ...options,
      queryKey: ["chain", ...key, input],
      queryFn: input === undefined ? skipToken : (): Promise<T> => read(client, input),
      // Views count on the chain's day once this has answered.
      enabled: useChainHead().data !== undefined,
    }),
  );
}

/** Asks the index, again at each change to it and each day. The client is for what the chain must add. */
export function useIndexQuery<T>(
  key: Key,
  ask: (today: Day, client: ViewClient) => Promise<T>,
): IndexLoading<T> {
  const { client } = useViews();
  return useIndexQueryOf(key, true, (today) => ask(today, client));
}

/** Like `useIndexQuery`, but it waits until `input` exists. The input is part of the key. */
export function useIndexQueryOf<Input, T>(
  key: Key,
  input: Input | undefined,
  ask: (today: Day, input: Input) => Promise<T>,
): IndexLoading<T> {
  return useIndex(true, key, input, ask);
}

/** For what depends on neither the day nor the chain, and so need not wait for the chain's head. */
export function useUndatedIndexQuery<T>(key: Key, ask: () => Promise<T>): IndexLoading<T> {
  return useIndex(false, key, true, ask);
}

function useIndex<Input, T>(
  dated: boolean,
  key: Key,
  input: Input | undefined,
  ask: (today: Day, input: Input) => Promise<T>,
): IndexLoading<T> {
  const queries = useQueryClient();
  const head = useChainHead().data;
  const index = useIndexHead();
  const due = useDueBlock(head?.number);

  async function load(input: Input): Promise<IndexAnswer<T>> {
    // A new head starts this before the view is rendered with it.
    const heads = headsOf(queries);
    const today = heads.chain?.today ?? 0;
    return { data: await ask(today, input), block: heads.index?.block ?? 0n, today };
  }

  const { data: answer, error } = useShown(
    useQuery({
      queryKey: [dated ? "index" : "undated index", ...key, input],
      queryFn: input === undefined ? skipToken : (): Promise<IndexAnswer<T>> => load(input),
      enabled: (!dated || head !== undefined) && index.data?.ready === true,
    }),
  );

  const building = index.data?.ready === false ? new Error(INDEX_BUILDING) : null;
  const outage = index.error ?? building;
  const behind = !answer || answer.block < due || (dated && answer.today !== head?.today);
  useReportStale(answer !== undefined && behind, outage !== null);
  return { data: answer?.data, error: outage ?? error, behind };
}

/** The block that a list must include: the head when its view opened, then each later one in turn. */
function useDueBlock(head: bigint | undefined): bigint {
  const { sandbox } = useAppConfig();
  const [due, setDue] = useState(head);
  if (due === undefined && head !== undefined) setDue(head);
  useEffect(() => {
    // Never cleared: on a fast chain each new head would put off the one before.
    if (!sandbox && head !== undefined) setTimeout(() => setDue(head), INDEX_LAG_MS);
  }, [sandbox, head]);
  return sandbox || due === undefined || head === undefined || head < due ? (head ?? 0n) : due;
}
