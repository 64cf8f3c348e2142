import type { Address } from "viem";
import type { AssetRef } from "../assets";
import { INSTRUMENTS } from "../instruments";
import type { NamedClaims } from "../instruments/instrument";
import type { Reader } from "./client";
import { iBookAbi } from "./generated/abis";
import { outageOf } from "./outage";

/** For a holder with too many parts for the book to add up, it is what the next claim would pay. */
export async function readClaimable(
  client: Reader,
  asset: AssetRef,
  holder: Address,
): Promise<bigint> {
  const { book, id } = asset;
  try {
    return await client.readContract({
      address: book,
      abi: iBookAbi,
      functionName: "claimable",
      args: [id, holder],
    });
  } catch (error) {
    const claims = outageOf(error) ? undefined : await neededClaims(client, asset, holder);
    if (!claims) throw error;
    const bestClaim = await claims.prepare(client, book, holder);
    return bestClaim(asset).then(
      ({ amount }) => amount,
      (refusal: unknown) => {
        if (outageOf(refusal)) throw refusal;
        // Its currency refuses the holder, which must not hide the cash of the holder's other assets.
        return 0n;
      },
    );
  }
}

/** False also where finding out could take more gas than a node allows a call. */
export async function hasNothingToClaim(
  client: Reader,
  asset: AssetRef,
  holder: Address,
): Promise<boolean> {
  return (await readBoundedClaimable(client, asset, holder)) === 0n;
}

/** Undefined where finding out could take more gas than a node allows a call. */
export async function readBoundedClaimable(
  client: Reader,
  asset: AssetRef,
  holder: Address,
): Promise<bigint | undefined> {
  if (await neededClaims(client, asset, holder)) return undefined;
  return readClaimable(client, asset, holder);
}

/** The instrument's named claims, if the holder has more parts than one call can go through. */
async function neededClaims(
  client: Reader,
  { kind, book }: AssetRef,
  holder: Address,
): Promise<NamedClaims | undefined> {
  const claims = INSTRUMENTS[kind].namedClaims;
  return claims && (await claims.countParts(client, book, holder)) > claims.perCall
    ? claims
    : undefined;
}
