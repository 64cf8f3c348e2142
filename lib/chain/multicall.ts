import { encodeFunctionData, type Hex } from "viem";
import { debtBookAbi } from "./generated/abis";

/** Several calls to one book as one, which succeeds or fails whole. Every book takes it. */
export function inOneCall(calls: readonly Hex[]): Hex {
  const [only] = calls;
  if (only && calls.length === 1) return only;
  return encodeFunctionData({ abi: debtBookAbi, functionName: "multicall", args: [calls] });
}
