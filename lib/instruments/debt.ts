import { type Address, encodeFunctionData, type Hex } from "viem";
import type { AssetRef } from "../assets";
import type { Reader } from "../chain/client";
import {
  type DebtPayment,
  ownCashOf,
  type Payment,
  readDebtPayments,
  shareOfDebt,
  type Tender,
} from "../chain/payments";
import { debtBookAbi as abi } from "../chain/generated/abis";
import type { Day } from "../finance/day";
import type { Instrument } from "./instrument";
import type { Debt } from "../finance/analysis";
import { faceBehind, faceOwed, ownFaceOwed } from "../finance/face-owed";
import { min, sum } from "../finance/money";
import { readStanding } from "../chain/standing";
import type { Lateness } from "../defaults/late";
import { readDefaultState, readLateOwed } from "../defaults/reads";

export type ReadStake = (
  client: Reader,
  asset: AssetRef,
  account: Address,
) => Promise<[units: bigint, tenders: readonly Tender[]]>;

type ReadDebt = (client: Reader, asset: AssetRef) => Promise<Debt>;

/** A holder's part of each payment, or nothing if the book funds all units alike and cannot be asked. */
type ReadOwnPayments = (
  client: Reader,
  asset: AssetRef,
  account: Address,
) => Promise<readonly Payment[] | undefined>;

/** The reads of payments and yields that notes and bonds share. */
export function debtReads(
  readDebt: ReadDebt,
  readStake: ReadStake,
  readOwnPayments?: ReadOwnPayments,
): Required<
  Pick<
    Instrument,
    | "readPayments"
    | "readExpected"
    | "readFaceOwed"
    | "readOwnCash"
    | "readLateness"
    | "priceBasis"
    | "readYieldTerms"
  >
> {
  const readExpected: Instrument["readExpected"] = async (client, asset, account) => {
    const own = await readOwnPayments?.(client, asset, account);
    if (own) return own.map(({ date, amount }) => ({ date, amount }));
    const [payments, stake] = await Promise.all([
      readDebtPayments(client, asset),
      readStake(client, asset, account),
    ]);
    return shareOfDebt(payments, ...stake);
  };
  return {
    priceBasis: "of face, plus accrued interest",
    readYieldTerms: readDebt,
    readPayments: readDebtPayments,
    readExpected,
    readLateness,
    async readFaceOwed(client, asset, account, today): Promise<bigint> {
      const readAll = (): Promise<[readonly DebtPayment[], bigint]> =>
        Promise.all([readDebtPayments(client, asset), readLateOwed(client, asset)]);
      if (!account) {
        const [payments, lateOwed] = await readAll();
        return faceOwed(faceBehind(payments), payments, lateOwed);
      }
      const [expected, [units, tenders]] = await Promise.all([
        readExpected(client, asset, account),
        readStake(client, asset, account),
      ]);
      const repaid = tenders.filter((tender) => !expected.some(({ date }) => date === tender.date));
      const face = units - sum(repaid.map((tender) => tender.units));
      // Everybody's payments are dear to read, and matter only to late interest.
      if (today !== undefined && expected.every(({ date }) => date >= today))
        return faceOwed(face, expected);
      return ownFaceOwed(face, expected, ...(await readAll()));
    },
    async readOwnCash(client, asset, account, cash): Promise<bigint> {
      const [payments, own] = await Promise.all([
        readDebtPayments(client, asset),
        readOwnPayments?.(client, asset, account),
      ]);
      if (own) return ownCashOf(cash, unpaidPortions(payments), unpaidPortions(own));
      const stake = await readStake(client, asset, account);
      return ownCashOf(cash, payments, shareOfDebt(payments, ...stake));
    },
  };
}

async function readLateness(client: Reader, asset: AssetRef): Promise<Lateness | undefined> {
  const [state, { due }] = await Promise.all([
    readDefaultState(client, asset),
    readStanding(client, asset.book, asset.id),
  ]);
  return state && { ...state, earning: due - min(due, state.lateOwed) };
}

export function encodeDebtPayUpTo({ id }: AssetRef, most: bigint, through: Day): Hex {
  return encodeFunctionData({ abi, functionName: "payUpTo", args: [id, most, through] });
}

/** New cash is shared by what each holder lacks, and not by what it is owed. */
function unpaidPortions(payments: readonly Payment[]): Payment[] {
  return payments
    .filter(({ unpaid }) => unpaid > 0n)
    .map(({ date, unpaid }) => ({ date, amount: unpaid, unpaid }));
}
