import { type Address, encodeFunctionData, type Hex, zeroAddress } from "viem";
import type { AssetRef } from "../../assets";
import {
  DEED_LIMIT,
  deedsMoved,
  describeDeeds,
  ONE_SHARE,
  SHARES,
  transferLegs,
} from "../../finance/deeds";
import { sum } from "../../finance/money";
import type { Reader, ShareTerms } from "../../chain/client";
import { deedMirrorAbi, shareTokenAbi as abi } from "../../chain/generated/abis";
import { inOneCall } from "../../chain/multicall";
import { readDeedHolder, readDeedOwner, readMirror, readNewestDeeds, readOwnDeeds } from "./deeds";
import { readHoldingTerms } from "../../holding/reads";
import { legsUnder } from "../../holding/rules";
import type { Instrument } from "../instrument";
import { soleHolding } from "../sole-holding";

function readShareTerms(client: Reader, { book }: Pick<AssetRef, "book">): Promise<ShareTerms> {
  return client.readContract({ address: book, abi, functionName: "termsOf" });
}

export function encodeShareTransfer(to: Address, amount: bigint): Hex {
  return encodeFunctionData({ abi, functionName: "transfer", args: [to, amount] });
}

/** Its one asset has id 0. A position's part is 0 too; a part above that names a deed. */
export const share: Instrument<typeof abi> = {
  name: "Share",
  plural: "Shares",
  standard: "ERC-404",
  summary:
    "Ownership of a property, a fund or a collectible. Any fraction earns its part of the income, and each whole share has a numbered deed.",
  issueTitle: "Issue shares",
  accent: { light: "#7a5716", dark: "#d9b871" },
  abi,
  registryKind: 5,
  announcement: { event: "ShareCreated", parameter: "share" },
  grantScopes: ["amount", "book"],
  unit: SHARES,

  path: (_, part = 0n) => `${part}`,
  inspectedPath: ({ id }) => share.path(0n, id),
  partName: (part) => (part ? `Deed ${part}` : ""),

  async readOutline(client, asset) {
    const { name, symbol, description, currency, resaleFeeBps } = await readShareTerms(
      client,
      asset,
    );
    return {
      title: name,
      subtitle: description || symbol,
      keywords: symbol,
      currency,
      maturity: 0,
      graceDays: 0,
      resaleFeeBps,
    };
  },

  readSupply: (client, { book }) =>
    client.readContract({ address: book, abi, functionName: "totalSupply" }),

  readUri: (client, { book: address }, part) =>
    part
      ? client.readContract({ address, abi, functionName: "tokenURI", args: [part] })
      : client.readContract({ address, abi, functionName: "contractURI" }),

  readHoldings: (client, asset, account) => soleHolding(share, client, asset, account),

  readAhead: (client, { book }, account) => readOwnDeeds(client, book, account),

  readBalance: (client, { book }, account) =>
    client.readContract({ address: book, abi, functionName: "balanceOf", args: [account] }),

  async readGrant(client, { book, part, scope, owner, spender }) {
    if (scope === "amount")
      return client.readContract({
        address: book,
        abi,
        functionName: "allowance",
        args: [owner, spender],
      });
    const mirror = { address: await readMirror(client, book), abi: deedMirrorAbi } as const;
    if (scope === "book")
      return BigInt(
        await client.readContract({
          ...mirror,
          functionName: "isApprovedForAll",
          args: [owner, spender],
        }),
      );
    if ((await readDeedOwner(client, book, part)) !== owner) return 0n;
    return BigInt(
      spender ===
        (await client.readContract({ ...mirror, functionName: "getApproved", args: [part] })),
    );
  },

  // A book of shares is one asset, and its operators are those of its deeds.
  operatorCovers: (title) => `Every deed of ${title}`,

  readGrantTarget: async (client, { book, scope }) =>
    scope === "amount" ? book : readMirror(client, book),

  readPosition: async (client, position, account) => ({
    movable: await share.readBalance(client, position, account),
    tendered: 0n,
    redeemable: 0n,
  }),

  // Income comes when the issuer distributes it: nothing is ever due.
  readPayments: async () => [],
  readExpected: async () => [],

  async readOwnCash(client, asset, account, cash) {
    const [units, supply] = await Promise.all([
      share.readBalance(client, { ...asset, part: 0n }, account),
      share.readSupply(client, asset),
    ]);
    return (cash * units) / supply;
  },

  priceBasis: "a share",

  controls: {
    readFrozen: (client, { book }, account) =>
      client.readContract({ address: book, abi, functionName: "getFrozenTokens", args: [account] }),
    encodeFreeze: ({ units }, account) =>
      encodeFunctionData({ abi, functionName: "setFrozenTokens", args: [account, units] }),
    encodeForce: ({ units }, from, to) =>
      encodeFunctionData({ abi, functionName: "forcedTransfer", args: [from, to, units] }),
    encodeRecovery: (_, holder, positions) => [
      encodeFunctionData({
        abi,
        functionName: "recover",
        args: [holder, sum(positions.map(({ units }) => units))],
      }),
    ],
  },

  async planTransfer(client, from, to, { book, units }) {
    const [sender, recipient] = await Promise.all([
      readDeedHolder(client, book, from),
      readDeedHolder(client, book, to),
    ]);
    const { leaving, arriving } = deedsMoved(sender, recipient, units);
    const plain = transferLegs(sender, recipient, units);
    const terms = plain.length > 1 ? await readHoldingTerms(client, { book, id: 0n }) : undefined;
    const legs = terms ? legsUnder(terms, units, DEED_LIMIT * ONE_SHARE) : plain;
    const [moved, limit] = [leaving > arriving ? leaving : arriving, DEED_LIMIT].map((count) =>
      count.toLocaleString("en"),
    );
    return {
      legs,
      facts: [
        [
          "Deeds that leave you",
          describeDeeds(await readNewestDeeds(client, book, from, leaving), leaving),
        ],
        [
          "Deeds that the recipient gains",
          recipient.exempt ? "None: it is exempt from deeds" : arriving.toLocaleString("en"),
        ],
      ],
      warnings:
        legs.length > 1
          ? [
              `This moves ${moved} deeds, and one transaction can move at most ${limit}. Confirm to send it in ${legs.length} parts.`,
            ]
          : [],
    };
  },

  encodeTransfer: (_, to, moves) =>
    inOneCall(moves.map(({ units }) => encodeShareTransfer(to, units))),

  encodeGrant({ part, scope, spender }, value) {
    if (scope === "amount")
      return encodeFunctionData({ abi, functionName: "approve", args: [spender, value] });
    return scope === "book"
      ? encodeFunctionData({
          abi: deedMirrorAbi,
          functionName: "setApprovalForAll",
          args: [spender, value > 0n],
        })
      : encodeFunctionData({
          abi: deedMirrorAbi,
          functionName: "approve",
          args: [value > 0n ? spender : zeroAddress, part],
        });
  },
};
