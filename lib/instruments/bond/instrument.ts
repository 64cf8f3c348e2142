import { type Address, encodeFunctionData, type Hex } from "viem";
import { type AssetRef, type PositionRef, splitSeriesId } from "../../assets";
import { dayCountOf, monthsPerPeriod, type Schedule } from "../../finance/schedule";
import type { Allocation, ClassTerms, Reader, SeriesTerms } from "../../chain/client";
import { bondBookAbi as abi } from "../../chain/generated/abis";
import type { Instrument, PutWindow } from "../instrument";
import { dayOfTimestamp, type Day } from "../../finance/day";
import type { Tender } from "../../chain/payments";
import { followingTable } from "../amortising";
import { debtReads, encodeDebtPayUpTo } from "../debt";
import { soleHolding } from "../sole-holding";
import type { Debt } from "../../finance/analysis";
import { multiTokenControls } from "../multi-token";
import { describeCoupon } from "./coupon";
import { readOwnPayments } from "./own-payments";
import { putWindows, readClosingDays, survives } from "./puts";
import {
  issuedTableOf,
  readHasTable,
  readInstalments,
  readOwedPerUnit,
  readTable,
  readTableTerms,
  type SeriesRef,
  type TableState,
} from "./table";
import { untouchedBy } from "./untouched";
import { readDefaultState, withDemand } from "../../defaults/reads";

export interface BondTerms {
  classTerms: ClassTerms;
  series: SeriesTerms;
}

/** ERC-3475's `Transaction`. */
function bondLot(id: bigint, units: bigint): { classId: bigint; nonceId: bigint; _amount: bigint } {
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

/** `closingDays` matters only to the yield to a put. */
export function bondDebt(
  terms: BondTerms,
  repayment: Debt["repayment"],
  table: TableState | undefined,
  closingDays?: number,
): Debt {
  const { calls, puts } = terms.series;
  return {
    schedule: table ? issuedTableOf(table, terms.series, terms.classTerms) : bondSchedule(terms),
    compounding: terms.classTerms.frequency || 1,
    repayment,
    calls,
    puts: { ...puts, closingDays },
    prepayment: table?.terms.prepayment,
  };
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

/** Maturity and par, the announced call, or the day that acceleration has set. */
export async function readRepayment(
  client: Reader,
  { book, id }: AssetRef,
): Promise<{ date: Day; pricePpm: number }> {
  const [date, pricePpm] = await client.readContract({
    address: book,
    abi,
    functionName: "repaymentOf",
    args: [id],
  });
  return { date, pricePpm };
}

/** The puts that an announced call has not ruled out. */
async function readPutWindows(client: Reader, asset: AssetRef): Promise<PutWindow[]> {
  const { book: address, id } = asset;
  const [{ puts }, repayment] = await Promise.all([
    client.readContract({ address, abi, functionName: "seriesOf", args: splitSeriesId(id) }),
    readRepayment(client, asset),
  ]);
  if (puts.dates.length === 0) return [];
  return putWindows(puts, await readClosingDays(client, asset)).filter((put) =>
    survives(put, repayment),
  );
}

export function encodeBondIssue(id: bigint, { holder, face }: Allocation): Hex {
  return encodeFunctionData({ abi, functionName: "issue", args: [holder, [bondLot(id, face)]] });
}

function readSupply(client: Reader, { book: address, id }: AssetRef): Promise<bigint> {
  return client.readContract({
    address,
    abi,
    functionName: "activeSupply",
    args: splitSeriesId(id),
  });
}

function readStake(
  client: Reader,
  asset: AssetRef,
  account: Address,
): Promise<[bigint, readonly Tender[]]> {
  const { book: address, id } = asset;
  return Promise.all([
    bond.readBalance(client, { ...asset, part: 0n }, account),
    client.readContract({ address, abi, functionName: "tendersOf", args: [id, account] }),
  ]);
}

export async function readBondDebt(client: Reader, series: SeriesRef): Promise<Debt> {
  const debt = bondDebt(
    ...(await Promise.all([
      readBondTerms(client, series),
      readRepayment(client, series),
      readTable(client, series),
    ])),
  );
  if (debt.repayment.date >= debt.schedule.maturity) return debt;
  return (await readDefaultState(client, series))?.acceleratedOn
    ? { ...debt, accelerated: true }
    : debt;
}

const DEBT_READS = debtReads(readBondDebt, readStake, readOwnPayments);

export const bond: Instrument<typeof abi> = {
  name: "Bond",
  plural: "Bonds",
  standard: "ERC-3475",
  summary:
    "A bond or a loan with a fixed or floating rate, repaid at maturity or in instalments. Its terms can allow early repayment.",
  issueTitle: "Issue a bond",
  accent: { light: "#8a2f3c", dark: "#e89aa5" },
  abi,
  registryKind: 4,
  grantScopes: ["amount", "book"],

  path: (id) => splitSeriesId(id).join("/"),
  inspectedPath: ({ sub }, shownId) => (sub ? `${shownId}/${sub}` : `${shownId}`),
  partName: () => "",

  async readOutline(client, asset) {
    const [{ classTerms, series }, table] = await Promise.all([
      readBondTerms(client, asset),
      readTableTerms(client, asset),
    ]);
    const rights = [
      table?.rows.slice(0, -1).some(({ principal }) => principal > 0n) && "in instalments",
      classTerms.callable && "callable",
      classTerms.puttable && "puttable",
      table?.prepayment.dates.length && "prepayable",
    ];
    return {
      title: `${classTerms.name}, series ${splitSeriesId(asset.id)[1]}`,
      subtitle: [describeCoupon(classTerms, table), ...rights].filter(Boolean).join(", "),
      keywords: classTerms.isin,
      currency: classTerms.currency,
      maturity: series.maturity,
      graceDays: series.graceDays,
      resaleFeeBps: series.resaleFeeBps,
      hasTable: table !== undefined,
    };
  },

  readSupply,

  readUri: (client, { book, id }) =>
    client.readContract({ address: book, abi, functionName: "uri", args: splitSeriesId(id) }),

  readHoldings: (client, asset, account) => soleHolding(bond, client, asset, account),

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

  async readPosition(client, position: PositionRef & SeriesRef, account) {
    const { book: address, id } = position;
    const [
      units,
      [tendered, redeemable],
      windows,
      { settled, lastUnpaidDate },
      { timestamp },
      owed,
    ] = await Promise.all([
      bond.readBalance(client, position, account),
      client.readContract({ address, abi, functionName: "positionOf", args: [id, account] }),
      readPutWindows(client, position),
      client.readContract({ address, abi, functionName: "releaseOf", args: [id, 0n] }),
      client.getBlock(),
      position.hasTable ? bond.readFaceOwed?.(client, position, account) : undefined,
    ]);
    const today = dayOfTimestamp(timestamp);
    const put = windows.find(({ first, last }) => first <= today && today <= last);
    const state = { movable: settled ? 0n : units - tendered, tendered, redeemable, owed, put };
    return lastUnpaidDate === 0
      ? state
      : withDemand(client, position, account, state, units - redeemable);
  },

  untouchedBy,
  ...DEBT_READS,
  ...followingTable(DEBT_READS, {
    readHasTable,
    readInstalments,
    readOwedPerUnit,
    readStake,
    readSupply,
  }),
  readOwedPerUnit,

  readPutWindows,
  encodePayUpTo: encodeDebtPayUpTo,

  readDefaultLot: async (client, { book, id }) =>
    (await readClassTerms(client, book, splitSeriesId(id)[0])).denomination,

  controls: multiTokenControls(({ id }) => id),

  debt: {
    encodeIssue: async (_, { id }, allocation) => encodeBondIssue(id, allocation),
    encodeRetire: (account, { id, units }) =>
      encodeFunctionData({ abi, functionName: "burn", args: [account, [bondLot(id, units)]] }),
  },

  encodeRedeem: (holder, { id, units }) =>
    encodeFunctionData({ abi, functionName: "redeem", args: [holder, [bondLot(id, units)]] }),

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
