// Anyone can send an account more notes, so nothing here reads or claims for them all in one call.
import {
  type Address,
  encodeFunctionData,
  type Hex,
  hexToBigInt,
  parseAbi,
  toFunctionSelector,
} from "viem";
import type { AssetRef } from "../../assets";
import { inChunks } from "../../group";
import type { Reader } from "../../chain/client";
import { noteBookAbi as abi } from "../../chain/generated/abis";
import type { NamedClaim, NamedClaims } from "../instrument";

export interface OwnedNote {
  tokenId: bigint;
  slot: bigint;
  value: bigint;
}

/** The most notes that one call reads or claims for. */
const NOTES_PER_CALL = 100;

/** The book's `multicall` as a view, to learn what its calls would return. */
const dryRunAbi = parseAbi(["function multicall(bytes[] calls) view returns (bytes[])"]);

const TOKEN_OF_OWNER = toFunctionSelector("tokenOfOwnerByIndex(address,uint256)");
const SLOT_OF = toFunctionSelector("slotOf(uint256)");
const VALUE_OF = toFunctionSelector("balanceOf(uint256)");

/** A portfolio lists the account's notes for each slot at each block, too often to look these up in the ABI. */
function callOf(selector: Hex, ...words: bigint[]): Hex {
  return `${selector}${words.map((word) => word.toString(16).padStart(64, "0")).join("")}`;
}

async function countNotes(client: Reader, book: Address, owner: Address): Promise<number> {
  return Number(
    await client.readContract({ address: book, abi, functionName: "balanceOf", args: [owner] }),
  );
}

async function readNumbers(
  client: Reader,
  address: Address,
  calls: Hex[],
  account?: Address,
): Promise<bigint[]> {
  const words = await client.readContract({
    address,
    abi: dryRunAbi,
    functionName: "multicall",
    args: [calls],
    account,
  });
  return words.map((word) => hexToBigInt(word));
}

/** The ids of the account's notes in a book, a call's worth at a time. */
async function* noteIds(
  client: Reader,
  book: Address,
  owner: Address,
): AsyncGenerator<bigint[], undefined> {
  const length = await countNotes(client, book, owner);
  const indexes = Array.from({ length }, (_, index) => BigInt(index));
  for (const chunk of inChunks(indexes, NOTES_PER_CALL))
    yield readIdsAt(client, book, owner, chunk);
}

function readIdsAt(
  client: Reader,
  book: Address,
  owner: Address,
  indexes: bigint[],
): Promise<bigint[]> {
  const calls = indexes.map((index) => callOf(TOKEN_OF_OWNER, BigInt(owner), index));
  return readNumbers(client, book, calls);
}

/** By rising id, so that the same notes always make the same call. */
async function readNotes(client: Reader, book: Address, ids: bigint[]): Promise<OwnedNote[]> {
  const tokenIds = [...ids].sort((a, b) => Number(a - b));
  const numbers = await readNumbers(
    client,
    book,
    tokenIds.flatMap((tokenId) => [callOf(SLOT_OF, tokenId), callOf(VALUE_OF, tokenId)]),
  );
  return tokenIds.map((tokenId, index) => {
    const [slot = 0n, value = 0n] = numbers.slice(2 * index, 2 * index + 2);
    return { tokenId, slot, value };
  });
}

/** Starts the calls that `readOwnedNotes` will come to, if the account has just these notes. */
export function guessOwnedNotes(
  client: Reader,
  book: Address,
  owner: Address,
  tokenIds: bigint[],
): unknown[] {
  if (tokenIds.length === 0 || tokenIds.length > NOTES_PER_CALL) return [];
  const indexes = tokenIds.map((_, index) => BigInt(index));
  return [readIdsAt(client, book, owner, indexes), readNotes(client, book, tokenIds)];
}

/** The ids of as many of the account's notes as one call reads. */
export async function readFirstNotes(
  client: Reader,
  book: Address,
  owner: Address,
): Promise<bigint[]> {
  return (await noteIds(client, book, owner).next()).value ?? [];
}

/** The account's notes in every slot of a book, oldest first. */
export async function readOwnedNotes(
  client: Reader,
  book: Address,
  owner: Address,
): Promise<OwnedNote[]> {
  const notes: OwnedNote[] = [];
  for await (const tokenIds of noteIds(client, book, owner))
    notes.push(...(await readNotes(client, book, tokenIds)));
  return notes.sort((a, b) => Number(a.tokenId - b.tokenId));
}

/** The `claimNotes` that pays the holder most, with its notes in the slot taken largest first. */
async function bestNoteClaim(
  client: Reader,
  { book, id }: AssetRef,
  { holder, payee }: { holder: Address; payee: Address },
  owned: readonly OwnedNote[],
): Promise<NamedClaim> {
  const encode = (tokenIds: bigint[]): Hex =>
    payee === holder
      ? encodeFunctionData({ abi, functionName: "claimNotes", args: [id, holder, tokenIds] })
      : encodeFunctionData({ abi, functionName: "claimNotesTo", args: [id, tokenIds, payee] });
  // With a sender it is sent alone. In an aggregate, the reads after it would see the claim made.
  const tryOut = async (tokenIds: bigint[]): Promise<bigint> =>
    (await readNumbers(client, book, [encode(tokenIds)], holder))[0] ?? 0n;
  const largestFirst = owned
    .filter(({ slot }) => slot === id)
    .sort((a, b) => Number(b.value - a.value))
    .map(({ tokenId }) => tokenId);

  // Every claim also brings the cash of notes that the holder no longer has.
  const bare = await tryOut([]);
  let best = { tokenIds: [] as bigint[], amount: bare };
  let paying = 0;
  for (const tokenIds of inChunks(largestFirst, NOTES_PER_CALL)) {
    const amount = await tryOut(tokenIds);
    if (amount > bare) paying++;
    if (amount > best.amount) best = { tokenIds, amount };
  }
  return {
    parts: best.tokenIds,
    amount: best.amount,
    incomplete: paying > 1,
    data: encode(best.tokenIds),
  };
}

export const noteClaims: NamedClaims = {
  perCall: NOTES_PER_CALL,
  countParts: countNotes,
  async prepare(client, book, holder, payee = holder) {
    const owned = await readOwnedNotes(client, book, holder);
    return (asset) => bestNoteClaim(client, asset, { holder, payee }, owned);
  },
};
