// Whether a step took effect. A smart account's transaction can succeed around a call that failed.
import {
  type Address,
  decodeAbiParameters,
  type Hex,
  isAddressEqual,
  type Log,
  parseAbi,
  parseAbiParameters,
  parseEventLogs,
  slice,
  toEventSelector,
  type TransactionReceipt,
} from "viem";
import type { ChainClient } from "../chain-client";
import type { Step } from "./action";

export const SAFE_FAILURE = toEventSelector("ExecutionFailure(bytes32,uint256)");

/** The same in every version of ERC-4337's EntryPoint from 0.6 on. */
const entryPointAbi = parseAbi([
  "event UserOperationEvent(bytes32 indexed hash, address indexed sender, address indexed paymaster, uint256 nonce, bool success, uint256 cost, uint256 gas)",
  "event UserOperationRevertReason(bytes32 indexed hash, address indexed sender, uint256 nonce, bytes reason)",
  "event BeforeExecution()",
]);
/** How `handleOps`'s operations begin, in every version. */
const OPERATIONS = parseAbiParameters("(address sender, uint256 nonce, bytes init, bytes call)[]");

export interface Outcome {
  worked: boolean;
  /** What the call reverted with, where the receipt records that. */
  revert?: Hex;
}

interface Sent {
  client: ChainClient;
  account: Address;
  /** The last step that the transaction carries. */
  step: Step;
}

export async function readOutcome(receipt: TransactionReceipt, sent: Sent): Promise<Outcome> {
  const { account, step } = sent;
  if (receipt.status !== "success") return { worked: false };
  if (isDirect(receipt, account, step)) return { worked: true };

  const events = bundleEvents(receipt);
  const own = events
    .filter((event) => event.eventName === "UserOperationEvent")
    .filter(({ args }) => isAddressEqual(args.sender, account));
  const nonces = own.length > 1 ? await readNonces(receipt, sent) : undefined;
  const candidates = own.filter(({ args }) => nonces?.includes(args.nonce) ?? true);
  const operation = candidates.find(({ args }) => !args.success) ?? candidates.at(-1);
  if (!operation) return { worked: tookEffect(receipt.logs, account) };

  const start = events.findLast(({ logIndex }) => logIndex < operation.logIndex);
  if (!operation.args.success) {
    const revert = start?.eventName === "UserOperationRevertReason" ? start.args.reason : undefined;
    return { worked: false, revert };
  }
  const logs = receipt.logs.filter(
    ({ logIndex }) => logIndex > (start?.logIndex ?? -1) && logIndex < operation.logIndex,
  );
  return { worked: tookEffect(logs, account) };
}

/** Whether the account sent it straight to the step's contract. */
export function isDirect({ from, to }: TransactionReceipt, account: Address, step: Step): boolean {
  return isAddressEqual(from, account) && to !== null && isAddressEqual(to, step.to);
}

/** Whether `data` has the step's contract and calldata somewhere in it. */
export function wraps(data: Hex, step: Step): boolean {
  return [step.to, step.data].every((bytes) => data.includes(bytes.slice(2).toLowerCase()));
}

export function isSafeFailure(log: Log, account: Address): boolean {
  return isAddressEqual(log.address, account) && log.topics[0] === SAFE_FAILURE;
}

/** A step that does anything makes a contract other than the account speak. */
function tookEffect(logs: readonly Log[], account: Address): boolean {
  return (
    logs.some(({ address }) => !isAddressEqual(address, account)) &&
    !logs.some((log) => isSafeFailure(log, account))
  );
}

type BundleEvents = ReturnType<typeof parseEventLogs<typeof entryPointAbi, true>>;

/** Anybody's operation in the bundle can emit look-alikes, but none before the EntryPoint has begun. */
function bundleEvents({ logs, to }: TransactionReceipt): BundleEvents {
  const events = parseEventLogs({ abi: entryPointAbi, logs });
  const emitter = (events.find(({ address }) => address === to) ?? events[0])?.address;
  return events.filter(({ address }) => address === emitter);
}

/** The nonces of the account's operations that carry the step. Undefined if the bundle does not show them. */
async function readNonces(
  { transactionHash: hash }: TransactionReceipt,
  { client, account, step }: Sent,
): Promise<bigint[] | undefined> {
  const { input } = await client.getTransaction({ hash });
  try {
    const nonces = decodeAbiParameters(OPERATIONS, slice(input, 4))[0]
      .filter(({ sender, call }) => isAddressEqual(sender, account) && wraps(call, step))
      .map(({ nonce }) => nonce);
    return nonces.length > 0 ? nonces : undefined;
  } catch {
    return undefined;
  }
}
