import { useAccount } from "wagmi";
import type { Page } from "../index/schemas";
import { fetchTasks } from "../tasks/client";
import type { Task } from "../tasks/task";
import { type IndexLoading, useIndexQueryOf } from "./queries";

/** The connected account's. The header and the list's first page share one request. */
export function useTasks(page: number): IndexLoading<Page<Task>> {
  return useIndexQueryOf(["tasks", page], useAccount().address, (today, account) =>
    fetchTasks(account, today, page),
  );
}
