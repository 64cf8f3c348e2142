// Divides a call with a long list into transactions, by what the node says that they cost.
import { concat, decodeFunctionData, encodeFunctionData, type Hex, slice, toHex } from "viem";
import { inChunks } from "../../group";
import { explain } from "../explain";
import { claimerAbi, issuerAbi } from "../generated/abis";
import { outageOf } from "../outage";
import { revertOf } from "../revert";
import type { Sender, Step } from "./action";

const abi = [...issuerAbi, ...claimerAbi] as const;

/** Nine tenths of the 16,777,216 gas that EIP-7825 allows a transaction. */
const MOST_GAS = 15_000_000;
const SAMPLE_SIZE = 8;
/** How a `multicall`, and an offering's `settle`, report a call that ran out of gas. */
const OUT_OF_GAS = ["FailedCall", "SettlementStarved"];

/** The step itself if it fits in a transaction, or else its parts, of which the first does. */
export async function fitStep(step: Step, sender: Sender): Promise<Step[]> {
  const items = step.list ? itemsOf(step.data) : [];
  if (items.length < 2) return [step];
  const sample = step.list?.chained
    ? items.slice(0, SAMPLE_SIZE)
    : inChunks(items, Math.ceil(items.length / SAMPLE_SIZE)).flatMap((chunk) => chunk[0] ?? []);
  const [{ gasLimit }, ofSample] = await Promise.all([
    sender.client.getBlock({ blockTag: "latest" }),
    estimate(step, sample, sender),
  ]);
  const budget = Math.min(MOST_GAS, Number(gasLimit) / 2);
  const guess = ofSample && (ofSample * items.length) / sample.length;
  // A node refuses to estimate much more than one transaction's worth.
  const worthAsking = guess && guess < 2 * budget && sample.length < items.length;
  const gas = worthAsking ? await estimate(step, items, sender) : guess;
  if (gas && gas <= budget) return [step];

  const [first = step, ...rest] = divide(step, Math.max(2, Math.ceil((gas ?? 0) / budget)));
  return [...(await fitStep(first, sender)), ...rest];
}

/** A list's step in at most `count` even parts, each labelled with its range. */
export function divide(step: Step, count: number): Step[] {
  const items = itemsOf(step.data);
  const { label, before, total, chained } = step.list ?? {};
  const entriesOf = (data: Hex): number => (chained ? itemsOf(data).length : countEntries(data));
  const name = label ?? step.label;
  const all = total ?? entriesOf(step.data);
  let done = before ?? 0;
  return inChunks(items, Math.ceil(items.length / count)).map((part) => {
    const data = withItems(step.data, part);
    const list = { ...step.list, label: name, before: done, total: all };
    done += entriesOf(data);
    const range = `${name}: ${list.before + 1} to ${done} of ${all}`;
    // Each is simulated only when its turn comes, as there can be hundreds.
    return { ...step, label: range, data, list, prerequisite: true };
  });
}

/** Undefined if it takes more gas than the node will try. Throws what the contract refuses. */
async function estimate(
  step: Step,
  items: readonly Hex[],
  { client, account }: Sender,
): Promise<number | undefined> {
  const call = { from: account, to: step.to, data: withItems(step.data, items) };
  try {
    return Number(await client.request({ method: "eth_estimateGas", params: [call] }));
  } catch (error) {
    const isRefusal = !OUT_OF_GAS.includes(revertOf(error)?.errorName ?? "FailedCall");
    if (isRefusal || outageOf(error)) throw new Error(explain(error, step));
    return undefined;
  }
}

/** The calls of a `multicall`, the accounts of a `listInvestors`, or the claims of a `claimAll`, packed. */
function itemsOf(data: Hex): readonly Hex[] {
  try {
    const call = decodeFunctionData({ abi, data });
    if (call.functionName === "claimAll")
      return call.args[1].map(({ book, id }) => concat([toHex(id, { size: 32 }), book]));
    return call.functionName === "multicall" || call.functionName === "listInvestors"
      ? call.args[0]
      : [];
  } catch {
    return [];
  }
}

function withItems(data: Hex, items: readonly Hex[]): Hex {
  const call = decodeFunctionData({ abi, data });
  if (call.functionName === "claimAll") {
    const claims = items.map((item) => ({ id: BigInt(slice(item, 0, 32)), book: slice(item, 32) }));
    return encodeFunctionData({ abi, functionName: "claimAll", args: [call.args[0], claims] });
  }
  return call.functionName === "listInvestors"
    ? encodeFunctionData({ abi, functionName: "listInvestors", args: [items, call.args[1]] })
    : encodeFunctionData({ abi, functionName: "multicall", args: [items] });
}

/** A list inside a `multicall` counts as its entries. */
function countEntries(data: Hex): number {
  return itemsOf(data).reduce((count, item) => count + countEntries(item), 0) || 1;
}
