import { RPC_CODES, RpcError } from "./rpc-error";

/** 1 January 2200. The indexer cannot store a time of more than ten digits. */
const LAST_TIME = Date.UTC(2200, 0, 1) / 1000;
const MOST_BLOCKS = 10_000;

const WRITES = new Set([
  "eth_sendTransaction",
  "eth_sendRawTransaction",
  "evm_mine",
  "hardhat_mine",
  "evm_increaseTime",
  "evm_setNextBlockTimestamp",
]);

const READ_PREFIXES = /^(eth|net|web3|debug)_/;
const OTHER_READS = new Set(["personal_sign", "hardhat_metadata", "hardhat_getAutomine"]);

/** Whether a method can mine a block or move the clock. Throws if the sandbox does not offer it. */
export function isWrite(method: string): boolean {
  if (WRITES.has(method)) return true;
  if (method === "eth_subscribe") {
    throw new RpcError(RPC_CODES.unsupported, "The sandbox chain has no subscriptions: poll it.");
  }
  if (OTHER_READS.has(method) || (READ_PREFIXES.test(method) && !method.startsWith("eth_send"))) {
    return false;
  }
  throw new RpcError(
    RPC_CODES.unsupported,
    `The sandbox chain does not offer ${method}. It keeps its history by replaying it, so only ` +
      `these methods may change it: ${[...WRITES].join(", ")}.`,
  );
}

/** Refuses a jump that could never be undone and would leave the sandbox unusable. */
export function checkTime(time: number): void {
  if (time < LAST_TIME) return;
  throw new RpcError(
    RPC_CODES.invalidParams,
    "That would move the sandbox's clock past the year 2199. Times are in seconds, not milliseconds.",
  );
}

export function checkBlockCount(count: number): void {
  if (count <= MOST_BLOCKS) return;
  throw new RpcError(
    RPC_CODES.invalidParams,
    `At most ${MOST_BLOCKS} blocks can be mined at once.`,
  );
}

/** Reads a whole number that is sent as a number, or as decimal or hexadecimal text. */
export function quantity(value: unknown): number {
  const text = typeof value === "number" || typeof value === "string" ? String(value) : "";
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) return Number(text);
  throw new RpcError(
    RPC_CODES.invalidParams,
    `Expected a whole number that is not negative, but got ${JSON.stringify(value)}.`,
  );
}
