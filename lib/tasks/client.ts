import type { Address } from "viem";
import type { Day } from "../finance/day";
import { getPage } from "../index/client";
import type { Page } from "../index/schemas";
import { type Task, taskSchema } from "./task";

/** What needs the account on that day, the most urgent first. */
export function fetchTasks(account: Address, today: Day, page = 0): Promise<Page<Task>> {
  return getPage(`accounts/${account}/tasks`, { today, page }, taskSchema);
}
