// The reads of a debt that repays by a table. A unit stays one base unit of original face.
import type { Address } from "viem";
import type { AssetRef } from "../assets";
import type { Reader } from "../chain/client";
import { type DatedCash, type Payment, readDebtPayments, type Tender } from "../chain/payments";
import { type Instalment, owedOnPuts, unitsOnSchedule, withInterest } from "../finance/instalments";
import { min, sum } from "../finance/money";
import { ONE, SLACK, toCashDown } from "../finance/scaled-cash";
import type { ReadStake } from "./debt";
import type { Instrument } from "./instrument";
import { readLateOwed } from "../defaults/reads";

type Reads = Required<Pick<Instrument, "readPayments" | "readExpected" | "readFaceOwed">>;

type Holding = [
  payments: Awaited<ReturnType<typeof readDebtPayments>>,
  instalments: readonly Instalment[] | undefined,
  expected: DatedCash[],
  stake: Awaited<ReturnType<ReadStake>>,
];

interface TableReads extends Required<Pick<Instrument, "readOwedPerUnit" | "readSupply">> {
  readHasTable(client: Reader, asset: AssetRef): Promise<boolean>;
  readInstalments(client: Reader, asset: AssetRef): Promise<readonly Instalment[] | undefined>;
  readStake: ReadStake;
}

/** Makes a debt's reads follow its table, where it has one. Each asks for all that it needs at once. */
export function followingTable(plain: Reads, table: TableReads): Reads {
  async function readFaceOwedToAll(client: Reader, asset: AssetRef): Promise<bigint> {
    const [payments, instalments = [], perUnit = ONE, supply] = await Promise.all([
      readDebtPayments(client, asset),
      table.readInstalments(client, asset),
      table.readOwedPerUnit(client, asset),
      table.readSupply(client, asset),
    ]);
    const puts = payments
      .filter((payment) => payment.perUnit === 0n && payment.perTenderedUnit > 0n)
      .map(({ date, amount: cash, perTenderedUnit }) => ({
        ...{ date, cash },
        units: (cash * ONE + SLACK) / perTenderedUnit,
      }));
    return toCashDown(unitsOnSchedule(payments, supply) * perUnit) + owedOnPuts(puts, instalments);
  }

  function readHolding(client: Reader, asset: AssetRef, account: Address): Promise<Holding> {
    return Promise.all([
      readDebtPayments(client, asset),
      table.readInstalments(client, asset),
      plain.readExpected(client, asset, account),
      table.readStake(client, asset, account),
    ]);
  }

  return {
    async readPayments(client, asset): Promise<readonly Payment[]> {
      const [payments, instalments, lateOwed] = await Promise.all([
        readDebtPayments(client, asset),
        table.readInstalments(client, asset),
        readLateOwed(client, asset),
      ]);
      return instalments ? withInterest(payments, instalments, lateOwed) : payments;
    },

    async readExpected(client, asset, account): Promise<DatedCash[]> {
      if (!(await table.readHasTable(client, asset)))
        return plain.readExpected(client, asset, account);
      const [[payments, instalments = [], expected, [units, tenders]], lateOwed] =
        await Promise.all([readHolding(client, asset, account), readLateOwed(client, asset)]);
      const byDate = new Map(
        withInterest(payments, instalments, lateOwed).map((one) => [one.date, one]),
      );
      return expected.map(({ date, amount }) => {
        const { interestPerUnit = 0n, estimate } = byDate.get(date) ?? {};
        const earning = units - unitsOf(tenders.filter((tender) => tender.date < date));
        const interest = min(amount, toCashDown(earning * interestPerUnit));
        return { date, amount, interest, estimate };
      });
    },

    async readFaceOwed(client, asset, account, today): Promise<bigint> {
      if (!(await table.readHasTable(client, asset)))
        return plain.readFaceOwed(client, asset, account, today);
      if (!account) return readFaceOwedToAll(client, asset);
      const [[payments, instalments = [], expected, [units, tenders]], perUnit = ONE] =
        await Promise.all([
          readHolding(client, asset, account),
          table.readOwedPerUnit(client, asset),
        ]);
      const next = payments.find((payment) => payment.perUnit > 0n)?.date ?? Infinity;
      const puts = tenders
        .filter(({ date }) => date < next)
        .map((tender) => ({
          ...tender,
          cash: expected.find(({ date }) => date === tender.date)?.amount ?? 0n,
        }));
      return toCashDown((units - unitsOf(puts)) * perUnit) + owedOnPuts(puts, instalments);
    },
  };
}

function unitsOf(tenders: readonly Tender[]): bigint {
  return sum(tenders.map(({ units }) => units));
}
