import type { Context } from "ponder:registry";
import { type Address, type Hash, stringify } from "viem";
import type { Reader } from "../../lib/chain/client";

/** What every handler of a book's event is given. */
export interface Handling {
  context: Pick<Context, "db" | "client">;
  event: {
    id: string;
    log: { address: Address };
    block: { number: bigint; hash: Hash; timestamp: bigint };
    transaction: { hash: Hash };
  };
}

let reads = { block: "", answers: new Map<string, Promise<unknown>>() };

/** Reads the state at the end of the event's block, and asks for nothing twice in one block. */
export function readerOf({ context, event }: Handling): Reader {
  if (reads.block !== event.block.hash) reads = { block: event.block.hash, answers: new Map() };
  const { answers } = reads;
  // Ponder types its own `readContract`, but it takes viem's arguments.
  const client = context.client as Reader;
  function readContract(call: Parameters<Reader["readContract"]>[0]): Promise<unknown> {
    const key = stringify([call.address, call.functionName, call.args]).toLowerCase();
    const answer = answers.get(key) ?? client.readContract(call);
    answers.set(key, answer);
    return answer;
  }
  return { readContract } as Reader;
}
