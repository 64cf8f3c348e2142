import { type Address, encodeFunctionData, maxUint256, toHex, zeroAddress } from "viem";
import type { AssetRef } from "../../assets";
import { formatDay } from "../../finance/day";
import { formatPpm, PPM, sum } from "../../finance/money";
import { dayCountOf, type Schedule } from "../../finance/schedule";
import type { NoteTerms, Reader } from "../../chain/client";
import { noteBookAbi as abi } from "../../chain/generated/abis";
import { inChunks } from "../../group";
import { inOneCall } from "../../chain/multicall";
import { guessOwnedNotes, noteClaims, readFirstNotes, readOwnedNotes } from "./owned";
import { noteHook } from "./receiver-hook";
import { revertOf } from "../../chain/revert";
import type { Instrument } from "../instrument";
import { readStanding } from "../../chain/standing";
import { debtReads, encodeDebtPayUpTo } from "../debt";
import { encodeNoteIssue, readCovenants } from "./covenants";
import { type Debt, NO_OPTION } from "../../finance/analysis";
import { withDemand } from "../../defaults/reads";

export interface NoteToken {
  tokenId: bigint;
  slot: bigint;
  owner: Address;
  value: bigint;
}

export function noteSchedule({ start, maturity, dayCount, ratePpm }: NoteTerms): Schedule {
  return { start, maturity, months: 0, dayCount: dayCountOf(dayCount), ratePpm };
}

export function noteDebt(terms: NoteTerms): Debt {
  return {
    schedule: noteSchedule(terms),
    compounding: 1,
    repayment: { date: terms.maturity, pricePpm: PPM },
    calls: NO_OPTION,
    puts: NO_OPTION,
  };
}

export function readNoteTerms(client: Reader, { book, id }: AssetRef): Promise<NoteTerms> {
  return client.readContract({ address: book, abi, functionName: "termsOf", args: [id] });
}

/** Null if the token was never minted, or has been burned. */
export async function readNoteToken(
  client: Reader,
  address: Address,
  tokenId: bigint,
): Promise<NoteToken | null> {
  try {
    const [slot, owner, value] = await Promise.all([
      client.readContract({ address, abi, functionName: "slotOf", args: [tokenId] }),
      client.readContract({ address, abi, functionName: "ownerOf", args: [tokenId] }),
      client.readContract({ address, abi, functionName: "balanceOf", args: [tokenId] }),
    ]);
    return { tokenId, slot, owner, value };
  } catch (error) {
    if (revertOf(error)?.errorName === "ERC721NonexistentToken") return null;
    throw error;
  }
}

/** Up to `limit` of a slot's tokens from `offset`, in the book's own order, and how many it has. */
export async function readSlotTokens(
  client: Reader,
  { book: address, id }: AssetRef,
  offset: number,
  limit: number,
): Promise<{ items: NoteToken[]; total: number }> {
  // Asked along with the count, to save a round trip. Those past the end fail, and are not used.
  const tokenIds = Array.from({ length: limit }, (_, index) =>
    client.readContract({
      address,
      abi,
      functionName: "tokenInSlotByIndex",
      args: [id, BigInt(offset + index)],
    }),
  );
  void Promise.allSettled(tokenIds);
  const total = Number(
    await client.readContract({ address, abi, functionName: "tokenSupplyInSlot", args: [id] }),
  );
  const tokens = await Promise.all(
    tokenIds
      .filter((_, index) => offset + index < total)
      .map(async (tokenId) => readNoteToken(client, address, await tokenId)),
  );
  const items = tokens.filter((token) => token !== null);
  return { items: items.sort((a, b) => Number(a.tokenId - b.tokenId)), total };
}

/** Few enough for any chain's transaction. The flow puts as many such calls in one as fit. */
const NOTES_PER_RECOVERY = 10;

export const note: Instrument<typeof abi> = {
  name: "Note",
  plural: "Notes",
  standard: "ERC-3525",
  summary:
    "A loan repaid in one sum, with simple interest, at maturity. The notes of one loan can be split and merged.",
  issueTitle: "Issue a note",
  accent: { light: "#28528f", dark: "#92b4ea" },
  abi,
  registryKind: 3,
  grantScopes: ["amount", "token", "slot", "book"],

  path: (id, part) => (part ? `${part}` : `slot/${toHex(id, { size: 32 })}`),
  inspectedPath: ({ id, slot }, shownId) =>
    slot !== undefined && id === undefined ? note.path(slot) : `${shownId}`,
  partNoun: "Note",
  partsAlike: true,
  partName: (part) => `Note ${part}`,

  async readOutline(client, asset) {
    const [terms, covenants] = await Promise.all([
      readNoteTerms(client, asset),
      readCovenants(client, asset),
    ]);
    const { currency, ratePpm, maturity, graceDays, resaleFeeBps, start } = terms;
    const loan = covenants?.loanReference ? `Loan ${covenants.loanReference}. ` : "";
    return {
      title: `${formatPpm(ratePpm)} note due ${formatDay(maturity)}`,
      subtitle: `${loan}Interest from ${formatDay(start)}, paid at maturity`,
      keywords: toHex(asset.id, { size: 32 }),
      currency,
      maturity,
      graceDays,
      resaleFeeBps,
    };
  },

  readSupply: (client, { book, id }) =>
    client.readContract({ address: book, abi, functionName: "valueInSlot", args: [id] }),

  readUri: (client, { book: address, id }, part) =>
    part
      ? client.readContract({ address, abi, functionName: "tokenURI", args: [part] })
      : client.readContract({ address, abi, functionName: "slotURI", args: [id] }),

  async readHoldings(client, { kind, book: address, id }, account) {
    const tokens = await readOwnedNotes(client, address, account);
    return tokens
      .filter(({ slot }) => slot === id)
      .map(({ tokenId, value }) => ({ kind, book: address, id, part: tokenId, units: value }));
  },

  guess: (client, book, [tokenId], account) => [
    tokenId !== undefined && readNoteToken(client, book, tokenId),
    account && noteClaims.countParts(client, book, account),
  ],

  guessHoldings: (client, book, assets, account) =>
    guessOwnedNotes(
      client,
      book,
      account,
      assets.flatMap(({ parts }) => parts),
    ),

  readAhead: async (client, asset, account) =>
    Promise.all(
      (await readFirstNotes(client, asset.book, account)).flatMap((part) => [
        readNoteToken(client, asset.book, part),
        note.controls.readFrozen(client, { ...asset, part }, account),
      ]),
    ),

  async readBalance(client, { book, part }, account) {
    const token = await readNoteToken(client, book, part);
    return token?.owner === account ? token.value : 0n;
  },

  async readGrant(client, { book: address, id, part, scope, owner, spender }) {
    if (scope === "book") {
      return BigInt(
        await client.readContract({
          address,
          abi,
          functionName: "isApprovedForAll",
          args: [owner, spender],
        }),
      );
    }
    if (scope === "slot") {
      return BigInt(
        await client.readContract({
          address,
          abi,
          functionName: "isApprovedForSlot",
          args: [owner, id, spender],
        }),
      );
    }
    if ((await readNoteToken(client, address, part))?.owner !== owner) return 0n;
    return scope === "token"
      ? BigInt(
          spender ===
            (await client.readContract({
              address,
              abi,
              functionName: "getApproved",
              args: [part],
            })),
        )
      : client.readContract({ address, abi, functionName: "allowance", args: [part, spender] });
  },

  async readPosition(client, position, account) {
    const [units, { status }] = await Promise.all([
      note.readBalance(client, position, account),
      readStanding(client, position.book, position.id),
    ]);
    const settled = status === "settled";
    const state = { movable: settled ? 0n : units, tendered: 0n, redeemable: settled ? units : 0n };
    return status === "defaulted" ? withDemand(client, position, account, state, units) : state;
  },

  ...debtReads(
    async (client, asset) => noteDebt(await readNoteTerms(client, asset)),
    async (client, asset, account) => [
      sum((await note.readHoldings(client, asset, account)).map(({ units }) => units)),
      [],
    ],
  ),

  receiverHook: noteHook,
  controls: {
    wholeOnly: true,
    readFrozen: async (client, { book, part }, account) =>
      (await client.readContract({
        address: book,
        abi,
        functionName: "getFrozenTokens",
        args: [account, part],
      }))
        ? maxUint256
        : 0n,
    encodeFreeze: ({ part, units }, account) =>
      encodeFunctionData({
        abi,
        functionName: "setFrozenTokens",
        args: [account, part, units > 0n],
      }),
    encodeForce: ({ part }, from, to) =>
      encodeFunctionData({ abi, functionName: "forcedTransfer", args: [from, to, part] }),
    encodeRecovery({ id }, holder, positions) {
      const batches = inChunks(
        positions.map(({ part }) => part),
        NOTES_PER_RECOVERY,
      );
      return (batches.length > 0 ? batches : [[]]).map((tokenIds) =>
        encodeFunctionData({ abi, functionName: "recover", args: [id, holder, tokenIds] }),
      );
    },
  },

  debt: {
    // Named apart, so that the book is asked for its version even if the index has given one.
    async encodeIssue(client, { kind, book, id }, allocation) {
      const slot = { kind, book, id };
      const [terms, covenants] = await Promise.all([
        readNoteTerms(client, slot),
        readCovenants(client, slot),
      ]);
      return encodeNoteIssue(terms, covenants, [allocation]);
    },
    encodeRetire: (_, { part, units }) =>
      encodeFunctionData({ abi, functionName: "retire", args: [part, units] }),
  },

  namedClaims: noteClaims,
  encodePayUpTo: encodeDebtPayUpTo,

  encodeRedeem: (_, { part }) => encodeFunctionData({ abi, functionName: "redeem", args: [part] }),

  // All of a note goes as the token itself, so that no empty one is left behind.
  encodeTransfer: (from, to, moves) =>
    inOneCall(
      moves.map(({ part, units, held }) =>
        units === held
          ? encodeFunctionData({ abi, functionName: "safeTransferFrom", args: [from, to, part] })
          : encodeFunctionData({ abi, functionName: "transferFrom", args: [part, to, units] }),
      ),
    ),

  encodeGrant({ id, part, scope, owner, spender }, value) {
    const on = value > 0n;
    if (scope === "book")
      return encodeFunctionData({ abi, functionName: "setApprovalForAll", args: [spender, on] });
    if (scope === "slot")
      return encodeFunctionData({
        abi,
        functionName: "setApprovalForSlot",
        args: [owner, id, spender, on],
      });
    return scope === "token"
      ? encodeFunctionData({
          abi,
          functionName: "approve",
          args: [on ? spender : zeroAddress, part],
        })
      : encodeFunctionData({ abi, functionName: "approve", args: [part, spender, value] });
  },
};
