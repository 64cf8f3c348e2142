import { type Address, erc20Abi } from "viem";
import type { AssetRef, Kind } from "../assets";
import type { Reader } from "./client";
import { invoiceBookAbi, issuerAbi, registryAbi } from "./generated/abis";
import { INSTRUMENTS, kindOfBook } from "./instruments";
import type { Outline } from "./instruments/instrument";
import { readStanding, type Standing } from "./standing";

/** What it takes to name an asset and its amounts, whether from the chain or from the index. */
export interface AssetLabel extends AssetRef {
  title: string;
  issuerName: string;
  currency: Address;
  decimals: number;
}

export interface Book {
  kind: Kind;
  book: Address;
  issuer: Address;
  issuerName: string;
  allowListed: boolean;
}

export interface Asset extends AssetLabel, Book, Outline {
  supply: bigint;
  standing: Standing;
}

/** Null unless the Registry made a book at this address. */
export async function readBook(
  client: Reader,
  registry: Address,
  book: Address,
): Promise<Book | null> {
  const kind = kindOfBook(
    await client.readContract({
      address: registry,
      abi: registryAbi,
      functionName: "kindOf",
      args: [book],
    }),
  );
  if (!kind) return null;
  // Every book answers these alike.
  const [issuer, allowListed] = await Promise.all([
    client.readContract({ address: book, abi: invoiceBookAbi, functionName: "issuer" }),
    client.readContract({ address: book, abi: invoiceBookAbi, functionName: "allowListed" }),
  ]);
  const issuerName = await client.readContract({
    address: issuer,
    abi: issuerAbi,
    functionName: "name",
  });
  return { kind, book, issuer, issuerName, allowListed };
}

export async function readAsset(client: Reader, book: Book, id: bigint): Promise<Asset> {
  const instrument = INSTRUMENTS[book.kind];
  const ref = { ...book, id };
  const [outline, supply, standing] = await Promise.all([
    instrument.readOutline(client, ref),
    instrument.readSupply(client, ref),
    readStanding(client, book.book, id),
  ]);
  return {
    ...ref,
    ...outline,
    supply,
    standing,
    decimals: await readDecimals(client, outline.currency),
  };
}

export function readDecimals(client: Reader, currency: Address): Promise<number> {
  return client.readContract({ address: currency, abi: erc20Abi, functionName: "decimals" });
}
