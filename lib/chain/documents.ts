import { encodeFunctionData, type Hex, hexToString, stringToHex } from "viem";
import type { AssetLabel } from "./asset";
import type { Reader } from "./client";
import type { Action } from "./flow/action";
import { bookAbi, issuerAbi as abi } from "./generated/abis";

// An asset with id 0 is a whole book, whose documents change through its own ERC-1643 functions.

export interface AssetDocument {
  /** Its ERC-1643 name: the title as UTF-8, padded to 32 bytes. */
  key: Hex;
  title: string;
  uri: string;
  /** SHA-256. */
  hash: Hex;
  time: bigint;
}

export async function readDocuments(
  client: Reader,
  { issuer: address, book, id }: AssetLabel,
): Promise<AssetDocument[]> {
  const keys = await client.readContract({
    address,
    abi,
    functionName: "getAllAssetDocuments",
    args: [book, id],
  });
  return Promise.all(
    keys.map(async (key) => {
      const [uri, hash, time] = await client.readContract({
        address,
        abi,
        functionName: "getAssetDocument",
        args: [book, id, key],
      });
      return { key, title: hexToString(key, { size: 32 }), uri, hash, time };
    }),
  );
}

export function attachDocument(
  { issuer, book, id, title: assetTitle }: AssetLabel,
  { title, uri, hash }: Pick<AssetDocument, "title" | "uri" | "hash">,
): Action {
  const document = [stringToHex(title, { size: 32 }), uri, hash] as const;
  const call =
    id === 0n
      ? {
          to: book,
          data: encodeFunctionData({ abi: bookAbi, functionName: "setDocument", args: document }),
        }
      : {
          to: issuer,
          data: encodeFunctionData({
            abi,
            functionName: "setAssetDocument",
            args: [book, id, ...document],
          }),
        };
  return {
    title: "Attach a document",
    done: "The document is attached.",
    plan: async () => ({
      facts: [
        ["Asset", assetTitle],
        ["Title", title],
        ["Link", uri || "None"],
        ["SHA-256", hash],
      ],
      warnings: [
        "Only the title, the link and the hash go on the chain. It replaces any document with this title.",
      ],
      steps: [{ label: "Attach it", ...call }],
    }),
  };
}

export function removeDocument(
  { issuer, book, id, title: assetTitle }: AssetLabel,
  { key, title }: AssetDocument,
): Action {
  const call =
    id === 0n
      ? {
          to: book,
          data: encodeFunctionData({ abi: bookAbi, functionName: "removeDocument", args: [key] }),
        }
      : {
          to: issuer,
          data: encodeFunctionData({
            abi,
            functionName: "removeAssetDocument",
            args: [book, id, key],
          }),
        };
  return {
    title: "Remove a document",
    done: "The document is removed.",
    plan: async () => ({
      facts: [
        ["Asset", assetTitle],
        ["Title", title],
      ],
      steps: [{ label: "Remove it", ...call }],
    }),
  };
}
