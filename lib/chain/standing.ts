import type { Address } from "viem";
import type { Day } from "../finance/day";
import { type Status, statusOf } from "../finance/status";
import type { Reader } from "./client";
import { iBookAbi } from "./generated/abis";

/** Where an asset's payments stand; see `Standing` in the contracts. */
export interface Standing {
  status: Status;
  dueDate: Day;
  settleDate: Day;
  paid: bigint;
  due: bigint;
  reserve: bigint;
}

export async function readStanding(client: Reader, book: Address, id: bigint): Promise<Standing> {
  const standing = await client.readContract({
    address: book,
    abi: iBookAbi,
    functionName: "standingOf",
    args: [id],
  });
  return { ...standing, status: statusOf(standing.status) };
}
