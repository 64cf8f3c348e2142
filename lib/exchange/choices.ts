// What the form that opens an exchange offer can choose from.
import type { Address } from "viem";
import { type Asset, type Book, readAsset } from "../chain/asset";
import type { Reader } from "../chain/client";
import { readRoles } from "../chain/roles";
import { sum } from "../finance/money";
import { INSTRUMENTS } from "../instruments";
import { isOfferable } from "../offering/reads";
import { readHeld } from "./reads";

/** What an offer can be for: an asset, or one tranche of an invoice. */
export interface Target {
  part: bigint;
  supply: bigint;
  /** What others than the account hold of that. */
  others: bigint;
}

export interface Choices {
  targets: Target[];
  /** The assets that the account could give for it. */
  candidates: Asset[];
}

type Held = Book & Pick<Asset, "id" | "currency" | "supply">;

/** `held` names the account's assets. The chain says which of them it holds whole, and can issue. */
export async function readChoices(
  client: Reader,
  asset: Asset,
  account: Address,
  held: readonly Held[],
): Promise<Choices> {
  const unitsOf = async (of: Asset, part: bigint): Promise<bigint> =>
    sum((await readHeld(client, of, part, account)).map(({ units }) => units));

  async function readTargets(): Promise<Target[]> {
    const faces = await INSTRUMENTS[asset.kind].readParts?.(client, asset);
    const parts = faces?.map((supply, index) => ({ part: BigInt(index + 1), supply }));
    return Promise.all(
      (parts ?? [{ part: 0n, supply: asset.supply }]).map(async (one) => ({
        ...one,
        others: one.supply - (await unitsOf(asset, one.part)),
      })),
    );
  }

  async function readCandidate({ kind, book, issuer, version, id }: Held): Promise<Asset[]> {
    if (!(await readRoles(client, { issuer, version }, account)).includes("issuing")) return [];
    const found = await readAsset(client, { kind, book, issuer, version }, id);
    const isUsable = found.standing.status === "active" && found.supply > 0n;
    return isUsable && (await unitsOf(found, 0n)) === found.supply ? [found] : [];
  }

  const likely = held.filter(
    (one) =>
      isOfferable(one) &&
      one.currency === asset.currency &&
      !(one.book === asset.book && one.id === asset.id),
  );
  const [targets, candidates] = await Promise.all([
    readTargets(),
    Promise.all(likely.map(readCandidate)),
  ]);
  return { targets, candidates: candidates.flat() };
}
