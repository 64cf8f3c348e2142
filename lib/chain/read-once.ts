import { stringify } from "viem";
import type { Reader } from "./client";

/** A reader that asks for nothing twice. Its answers never change, so it serves one look at the chain. */
export function readingOnce(client: Reader): Reader {
  const answers = new Map<string, Promise<unknown>>();
  function readContract(call: Parameters<Reader["readContract"]>[0]): Promise<unknown> {
    const key = stringify([call.address?.toLowerCase(), call.functionName, call.args]);
    const answer = answers.get(key) ?? client.readContract(call);
    answers.set(key, answer);
    return answer;
  }
  return { readContract } as Reader;
}
