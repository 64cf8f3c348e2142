import type { AssetRef } from "../assets";
import type { Day } from "../finance/day";
import { min, sum } from "../finance/money";
import { toCashDown } from "../finance/scaled-cash";
import type { Reader } from "./client";
import { debtBookAbi } from "./generated/abis";

export interface DatedCash {
  date: Day;
  amount: bigint;
  /** For a series with a table: the interest in the amount. The rest is principal. */
  interest?: bigint;
  /** Whether it depends on a rate that is still open. */
  estimate?: boolean;
}

/** A payment date that is not wholly released: `amount` is still to go to holders. */
export interface Payment extends DatedCash {
  /** What is still to be paid in for it, once the earlier dates are paid. */
  unpaid: bigint;
}

export interface Tender {
  date: Day;
  units: bigint;
}

export type DebtPayment = Payment & { perUnit: bigint; perTenderedUnit: bigint };

export function readDebtPayments(
  client: Reader,
  { book, id }: AssetRef,
): Promise<readonly DebtPayment[]> {
  return client.readContract({
    address: book,
    abi: debtBookAbi,
    functionName: "paymentsOf",
    args: [id],
  });
}

/** A holder's portion of each payment. Its tendered units earn nothing after their date. */
export function shareOfDebt(
  payments: readonly DebtPayment[],
  units: bigint,
  tenders: readonly Tender[],
): DatedCash[] {
  const tendered = (when: (date: Day) => boolean): bigint =>
    sum(tenders.filter(({ date }) => when(date)).map((tender) => tender.units));
  return payments
    .map(({ date, perUnit, perTenderedUnit }) => {
      const scaled =
        (units - tendered((putDate) => putDate < date)) * perUnit +
        tendered((putDate) => putDate === date) * perTenderedUnit;
      return { date, amount: toCashDown(scaled) };
    })
    .filter(({ amount }) => amount > 0n);
}

/** The payment that covers every date up to and including `day`. */
export function unpaidThrough(payments: readonly Payment[], day: Day): bigint {
  return sum(payments.filter(({ date }) => date <= day).map(({ unpaid }) => unpaid));
}

/** The last date that `cash`, paid in now, goes towards. Undefined if it is more than is owed. */
export function dateReachedBy(payments: readonly Payment[], cash: bigint): Day | undefined {
  let left = cash;
  return payments.find(({ unpaid }) => (left -= unpaid) <= 0n)?.date;
}

/** How much of `cash`, paid in now, goes to the holder whose portion of the payments is `own`. */
export function ownCashOf(
  cash: bigint,
  payments: readonly Payment[],
  own: readonly DatedCash[],
): bigint {
  let left = cash;
  return sum(
    payments.map(({ date, amount, unpaid }) => {
      const spent = min(left, unpaid);
      left -= spent;
      return (spent * (own.find((flow) => flow.date === date)?.amount ?? 0n)) / amount;
    }),
  );
}
