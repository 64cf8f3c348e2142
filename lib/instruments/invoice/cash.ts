import type { Address } from "viem";
import type { Position } from "../../assets";
import type { Reader } from "../../chain/client";
import { iBookAbi, invoiceBookAbi as abi, issuerAbi } from "../../chain/generated/abis";
import { readStanding } from "../../chain/standing";
import { trancheOwed } from "../../finance/fee";
import { sum } from "../../finance/money";
import type { Instrument } from "../instrument";
import {
  type InvoiceRef,
  mayHaveAccount,
  readAdvance,
  readFinancing,
  readOwing,
  readTranches,
  splitCash,
  withoutLate,
} from "./owing";
import { NO_DEFAULT_TERMS } from "../../finance/default-terms";

type Reads = Pick<
  Instrument,
  | "readPosition"
  | "readPayments"
  | "readExpected"
  | "readFaceOwed"
  | "readOwnCash"
  | "readLateness"
  | "readOwedOnPart"
  | "readYieldTerms"
>;

export function readTrancheBalance(
  client: Reader,
  { book, id, part }: Omit<Position, "units">,
  account: Address,
): Promise<bigint> {
  const args = [account, id, part] as const;
  return client.readContract({ address: book, abi, functionName: "subBalanceOf", args });
}

export async function readTrancheHoldings(
  client: Reader,
  invoice: InvoiceRef,
  account: Address,
): Promise<Position[]> {
  const { kind, book, id } = invoice;
  const positions = await Promise.all(
    (await readTranches(client, invoice)).map(async (_, index) => {
      const position = { kind, book, id, part: BigInt(index + 1) };
      return { ...position, units: await readTrancheBalance(client, position, account) };
    }),
  );
  return positions.filter(({ units }) => units > 0n);
}

/** The account's share of a sum for each tranche. */
export async function readShareOf(
  client: Reader,
  invoice: InvoiceRef,
  account: Address,
  sums: Promise<readonly bigint[]> | readonly bigint[],
): Promise<bigint> {
  const [holdings, faces, cash] = await Promise.all([
    readTrancheHoldings(client, invoice, account),
    readTranches(client, invoice),
    sums,
  ]);
  return sum(
    holdings.map(({ part, units }) => {
      const index = Number(part) - 1;
      return (units * (cash[index] ?? 0n)) / (faces[index] ?? 1n);
    }),
  );
}

/** Who gets back what the issuer has paid under recourse. */
export async function readAdmin(client: Reader, { book }: InvoiceRef): Promise<Address> {
  const issuer = await client.readContract({
    address: book,
    abi: iBookAbi,
    functionName: "issuer",
  });
  return client.readContract({ address: issuer, abi: issuerAbi, functionName: "admin" });
}

/** A list's word that an invoice is plain may be a block old, so nothing that is signed rests on it. */
function afresh({ kind, book, id, version }: InvoiceRef): InvoiceRef {
  return { kind, book, id, version };
}

/** What an invoice owes, and to whom. */
export const invoiceCash: Reads = {
  async readPosition(client, position, account) {
    const [units, { owed, debtorOwes, fee }] = await Promise.all([
      readTrancheBalance(client, position, account),
      readOwing(client, position),
    ]);
    let paidOff = !owed[Number(position.part) - 1];
    // A reserve that the fee has used up can still come to earn late interest.
    if (paidOff && debtorOwes > 0n && fee > 0n) {
      const args = [position.id, position.part] as const;
      const call = {
        address: position.book,
        abi: iBookAbi,
        functionName: "releaseOf",
        args,
      } as const;
      paidOff = (await client.readContract(call)).settled;
    }
    return { movable: paidOff ? 0n : units, tendered: 0n, redeemable: paidOff ? units : 0n };
  },

  async readPayments(client, asset) {
    const [{ debtorOwes: amount }, { dueDate }] = await Promise.all([
      readOwing(client, afresh(asset)),
      readStanding(client, asset.book, asset.id),
    ]);
    return amount === 0n ? [] : [{ date: dueDate, amount, unpaid: amount }];
  },

  async readExpected(client, asset, account, today) {
    const [{ owed, recoverable }, { dueDate: date }, advance] = await Promise.all([
      readOwing(client, asset),
      readStanding(client, asset.book, asset.id),
      today === undefined ? undefined : readAdvance(client, asset, today),
    ]);
    if (date === 0) return [];
    const then = advance ? [1n, 2n].map((part) => trancheOwed(advance, part, date)) : owed;
    const back = recoverable > 0n && (await readAdmin(client, asset)) === account;
    const amount = (await readShareOf(client, asset, account, then)) + (back ? recoverable : 0n);
    return amount > 0n ? [{ date, amount }] : [];
  },

  async readFaceOwed(client, asset, account) {
    const owed = readOwing(client, asset).then((owing) => withoutLate(owing).owed);
    return account ? readShareOf(client, asset, account, owed) : sum(await owed);
  },

  async readOwnCash(client, asset, account, cash) {
    const { tranches } = splitCash(await readOwing(client, afresh(asset)), cash);
    return readShareOf(client, asset, account, tranches);
  },

  async readLateness(client, asset) {
    const [financing, { debtorOwes, debtorStatus, lateOwed }] = await Promise.all([
      readFinancing(client, afresh(asset)),
      readOwing(client, afresh(asset)),
    ]);
    if (!financing) return undefined;
    const terms = { ...NO_DEFAULT_TERMS, lateRatePpm: financing.lateRatePpm };
    return { terms, lateOwed, earning: debtorStatus === "active" ? 0n : debtorOwes - lateOwed };
  },

  async readOwedOnPart(client, position) {
    if (!(await mayHaveAccount(client, position))) return undefined;
    const [perUnit, termsHash] = await client.readContract({
      address: position.book,
      abi,
      functionName: "unpaidOf",
      args: [position.id, position.part],
    });
    return BigInt(termsHash) === 0n ? undefined : perUnit;
  },

  async readYieldTerms(client, asset, today) {
    const [{ dueDate }, advance] = await Promise.all([
      readStanding(client, asset.book, asset.id),
      readAdvance(client, asset, today),
    ]);
    return { dueDate, advance };
  },
};
