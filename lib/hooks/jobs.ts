import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useState, useSyncExternalStore } from "react";
import { useConfig } from "wagmi";
import type { Job } from "../chain/flow/job";
import { Journal } from "../chain/flow/journal";
import { Runner } from "../chain/flow/runner";
import { Signer } from "../chain/flow/signer";
import { useAppConfig, useChainClient } from "./config";
import { CHAIN_HEAD_KEY, useChainHead } from "./heads";

const NO_JOBS: readonly Job[] = [];

/** The browser's jobs, each followed to its end whether or not a dialog shows it. */
export function useJobs(): { journal: Journal; runner: Runner; jobs: readonly Job[] } {
  const { deployment, sandbox } = useAppConfig();
  const client = useChainClient();
  const wagmi = useConfig();
  const queries = useQueryClient();
  const [{ journal, runner }] = useState(() => {
    const journal = new Journal(deployment);
    const refresh = (): Promise<void> => queries.invalidateQueries({ queryKey: CHAIN_HEAD_KEY });
    const signer = new Signer(wagmi, deployment.chainId);
    return { journal, runner: new Runner(journal, client, signer, refresh) };
  });
  const jobs = useSyncExternalStore(journal.subscribe, journal.all, () => NO_JOBS);
  const head = useChainHead().data?.hash;

  useEffect(() => journal.prune(), [journal]);
  useEffect(() => runner.followAll(), [runner, jobs]);
  useEffect(() => {
    // The sandbox loses blocks only when it is reset.
    if (head && !sandbox) void runner.recheckAll();
  }, [runner, head, sandbox]);
  return { journal, runner, jobs };
}
