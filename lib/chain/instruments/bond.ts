import { type Address, encodeFunctionData } from "viem";
import { type AssetRef, splitSeriesId } from "../../assets";
import { formatPpm } from "../../finance/money";
import { dayCountOf, frequencyName, monthsPerPeriod, type Schedule } from "../../finance/schedule";
import type { ClassTerms, Reader, SeriesTerms } from "../client";
import { bondBookAbi as abi } from "../generated/abis";
import type { Instrument } from "./instrument";

export interface BondTerms {
  classTerms: ClassTerms;
  series: SeriesTerms;
}

/** ERC-3475's `Transaction`. */
export function bondLot(
  id: bigint,
  units: bigint,
): { classId: bigint; nonceId: bigint; _amount: bigint } {
  const [classId, nonceId] = splitSeriesId(id);
  return { classId, nonceId, _amount: units };
}

export function bondSchedule({ classTerms, series }: BondTerms): Schedule {
  return {
    start: series.issueDate,
    maturity: series.maturity,
    months: monthsPerPeriod(classTerms.frequency),
    dayCount: dayCountOf(series.dayCount),
    ratePpm: classTerms.couponPpm,
  };
}

/** "5.25% semi-annual" */
export function describeCoupon({ couponPpm, frequency }: ClassTerms): string {
  return frequency === 0
    ? "Zero coupon"
    : `${formatPpm(couponPpm)} ${frequencyName(frequency).toLowerCase()}`;
}

export function readClassTerms(
  client: Reader,
  book: Address,
  classId: bigint,
): Promise<ClassTerms> {
  return client.readContract({ address: book, abi, functionName: "classOf", args: [classId] });
}

export async function readBondTerms(client: Reader, { book, id }: AssetRef): Promise<BondTerms> {
  const [classId, nonceId] = splitSeriesId(id);
  const [series, classTerms] = await Promise.all([
    client.readContract({ address: book, abi, functionName: "seriesOf", args: [classId, nonceId] }),
    readClassTerms(client, book, classId),
  ]);
  return { classTerms, series };
}

export const bond: Instrument = {
  name: "Bond",
  plural: "Bonds",
  standard: "ERC-3475",
  summary:
    "A programme of series with fixed coupons or none. A series can be callable by you, puttable by its holders, or both.",
  registryKind: 4,
  grantScopes: ["amount", "book"],

  path: (id) => splitSeriesId(id).join("/"),
  partName: () => "",

  async readOutline(client, asset) {
    const { classTerms, series } = await readBondTerms(client, asset);
    const rights = [classTerms.callable && "callable", classTerms.puttable && "puttable"];
    return {
      title: `${classTerms.name}, series ${splitSeriesId(asset.id)[1]}`,
      subtitle: [describeCoupon(classTerms), ...rights].filter(Boolean).join(", "),
      keywords: classTerms.isin,
      currency: classTerms.currency,
      maturity: series.maturity,
      graceDays: series.graceDays,
      resaleFeeBps: series.resaleFeeBps,
    };
  },

  readSupply: (client, { book, id }) =>
    client.readContract({
      address: book,
      abi,
      functionName: "activeSupply",
      args: splitSeriesId(id),
    }),

  readUri: (client, { book, id }) =>
    client.readContract({ address: book, abi, functionName: "uri", args: splitSeriesId(id) }),

  async readHoldings(client, { kind, book, id }, account) {
    const position = { kind, book, id, part: 0n };
    const units = await bond.readBalance(client, position, account);
    return units === 0n ? [] : [{ ...position, units }];
  },

  readBalance: (client, { book, id }, account) =>
    client.readContract({
      address: book,
      abi,
      functionName: "balanceOf",
      args: [account, ...splitSeriesId(id)],
    }),

  async readGrant(client, { book: address, id, scope, owner, spender }) {
    return scope === "book"
      ? BigInt(
          await client.readContract({
            address,
            abi,
            functionName: "isApprovedFor",
            args: [owner, spender],
          }),
        )
      : client.readContract({
          address,
          abi,
          functionName: "allowance",
          args: [owner, spender, ...splitSeriesId(id)],
        });
  },

  encodeTransfer: (from, to, moves) =>
    encodeFunctionData({
      abi,
      functionName: "transferFrom",
      args: [from, to, moves.map(({ id, units }) => bondLot(id, units))],
    }),

  encodeGrant: ({ id, scope, spender }, value) =>
    scope === "book"
      ? encodeFunctionData({ abi, functionName: "setApprovalFor", args: [spender, value > 0n] })
      : encodeFunctionData({ abi, functionName: "approve", args: [spender, [bondLot(id, value)]] }),
};
