import type { Address } from "viem";
import type { AssetRef, Kind } from "../assets";
import type { Deployment } from "../deployment";
import { readHoldingTerms } from "../holding/reads";
import type { HoldingTerms } from "../holding/rules";
import type { Reader } from "./client";
import { type Controls, readControls } from "./controls";
import { iBookAbi, issuerAbi } from "./generated/abis";
import { INSTRUMENTS, kindOfBook } from "../instruments";
import type { Outline } from "../instruments/instrument";
import { readRegistration } from "./registries";
import { readStanding, type Standing } from "./standing";
import { type DefaultState, readDefaultState } from "../defaults/reads";

/** What it takes to name an asset and its amounts, whether from the chain or from the index. */
export interface AssetLabel extends AssetRef {
  title: string;
  issuer: Address;
  issuerName: string;
  currency: Address;
  decimals: number;
  /** Whether it pays by a table, so that its units may be more than the principal that is owed. */
  hasTable?: boolean;
  /** Whether it is an invoice with a fee, recourse or a credit note, where that is known. */
  hasAccount?: boolean;
}

export interface Book {
  kind: Kind;
  book: Address;
  issuer: Address;
  /** `abilitiesOf` says what that lets it do. */
  version: number;
}

export interface Asset extends AssetLabel, Book, Outline {
  supply: bigint;
  standing: Standing;
  controls: Controls;
  holdingTerms: HoldingTerms | undefined;
  /** For a note or a bond, on a book that has such terms. */
  defaults: DefaultState | undefined;
}

/** Null unless one of the Registries made a book at this address. */
export async function readBook(
  client: Reader,
  deployment: Deployment,
  book: Address,
): Promise<Book | null> {
  // Both at once. What anybody else's contract says of its issuer is not used.
  const issuer = client.readContract({ address: book, abi: iBookAbi, functionName: "issuer" });
  issuer.catch(() => undefined);
  const made = await readRegistration(client, deployment, book);
  const kind = made && kindOfBook(made.registryKind);
  return made && kind ? { kind, book, issuer: await issuer, version: made.set.version } : null;
}

export async function readAsset(client: Reader, book: Book, id: bigint): Promise<Asset> {
  const instrument = INSTRUMENTS[book.kind];
  const ref = { ...book, id };
  const [outline, supply, standing, decimals, controls, holdingTerms, defaults, issuerName] =
    await Promise.all([
      instrument.readOutline(client, ref),
      instrument.readSupply(client, ref),
      readStanding(client, book.book, id),
      readDecimals(client, ref),
      readControls(client, book),
      readHoldingTerms(client, ref),
      instrument.debt && readDefaultState(client, ref),
      client.readContract({ address: book.issuer, abi: issuerAbi, functionName: "name" }),
    ]);
  return {
    ...ref,
    ...outline,
    supply,
    standing,
    decimals,
    controls,
    holdingTerms,
    defaults,
    issuerName,
  };
}

export async function readDecimals(client: Reader, { book, id }: AssetRef): Promise<number> {
  const [, decimals] = await client.readContract({
    address: book,
    abi: iBookAbi,
    functionName: "currencyOf",
    args: [id],
  });
  return decimals;
}

/** Whether the account is the issuer's admin or one of its agents. */
export function readIsAgent(client: Reader, issuer: Address, account: Address): Promise<boolean> {
  return client.readContract({
    address: issuer,
    abi: issuerAbi,
    functionName: "isAgent",
    args: [account],
  });
}
