import { decodeFunctionResult, encodeFunctionData } from "viem";

/** Reads `[functionName, args]` pairs in one call. */
export async function readAll(book, reads) {
  const calls = reads.map(([functionName, args]) => {
    return { abi: book.abi.filter(({ name }) => name === functionName), functionName, args };
  });
  const results = await book.read.multicall([calls.map(encodeFunctionData)]);
  return results.map((data, index) => decodeFunctionResult({ ...calls[index], data }));
}
