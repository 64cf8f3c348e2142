import { useRef } from "react";
import type { Address } from "viem";
import { fetchFlows, type FlowRow } from "../index/flows";
import { type IndexLoading, useUndatedIndexQuery } from "./queries";

/** All of an account's flows, oldest first. A long history is not read again at each block. */
export function useFlows(account: Address): IndexLoading<FlowRow[]> {
  const known = useRef(new Map<Address, FlowRow[]>());
  return useUndatedIndexQuery(["flows", account], async () => {
    const flows = await fetchFlows(account, known.current.get(account));
    known.current.set(account, flows);
    return flows;
  });
}
