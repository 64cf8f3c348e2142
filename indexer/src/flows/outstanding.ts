// The principal that units stand for. For shares it is the units themselves.
import { position, stake } from "ponder:schema";
import type { Address } from "viem";
import { debtBookAbi } from "../../../lib/chain/generated/abis";
import { readDebtPayments } from "../../../lib/chain/payments";
import { dayOfTimestamp } from "../../../lib/finance/day";
import { min, sum } from "../../../lib/finance/money";
import { ONE, toCashDown } from "../../../lib/finance/scaled-cash";
import { bond } from "../../../lib/instruments/bond/instrument";
import { readOwedPerUnit } from "../../../lib/instruments/bond/table";
import { readOwing, readTranches, withoutLate } from "../../../lib/instruments/invoice/owing";
import { type Handling, readerOf } from "../handling";
import type { Asset } from "./ledger";
import { readLateOwed } from "../../../lib/defaults/reads";
import { ownFaceOwed } from "../../../lib/finance/face-owed";

/** What is not yet released of the principal of these units. Most take no call to the chain. */
export async function principalOn(
  handling: Handling,
  of: Asset,
  units: bigint,
  part = 0n,
): Promise<bigint> {
  if (units < 0n) return -(await principalOn(handling, of, -units, part));
  if (units === 0n || of.kind === "share") return units;
  const reader = readerOf(handling);
  if (of.hasTable) return toCashDown(units * ((await readOwedPerUnit(reader, of)) ?? ONE));
  if (of.paid === 0n && !of.hasAccount) return units;
  if (of.kind === "invoice") return (await trancheDebt(handling, of, units, part)).principal;
  if (dayOfTimestamp(handling.event.block.timestamp) < of.maturity) return units;
  const [payments, lateOwed] = await Promise.all([
    readDebtPayments(reader, of),
    readLateOwed(reader, of),
  ]);
  const amount = toCashDown(units * sum(payments.map((payment) => payment.perUnit)));
  return ownFaceOwed(units, [{ amount }], payments, lateOwed);
}

/** The interest, or an advance's fee, that these units have earned and a buyer pays for. */
export async function accruedOn(
  handling: Handling,
  of: Asset,
  units: bigint,
  part: bigint,
): Promise<bigint> {
  if (of.kind === "share") return 0n;
  if (of.kind === "invoice")
    return of.hasAccount ? (await trancheDebt(handling, of, units, part)).fee : 0n;
  return readerOf(handling).readContract({
    address: of.book,
    abi: debtBookAbi,
    functionName: "accruedOn",
    args: [of.id, units, dayOfTimestamp(handling.event.block.timestamp)],
  });
}

/** The principal that is not yet released on all that the holder has in its wallet. */
export async function principalOwedTo(
  handling: Handling,
  of: Asset,
  holder: Address,
): Promise<bigint> {
  const { db } = handling.context;
  const key = { book: of.book, id: of.id, holder };
  if (of.kind === "invoice") {
    let owed = 0n;
    for (let part = 1n; part <= (of.tranches?.length ?? 0); part++) {
      const held = await db.find(position, { ...key, part });
      owed += await principalOn(handling, of, held?.units ?? 0n, part);
    }
    return owed;
  }
  const units = (await db.find(stake, key))?.units ?? 0n;
  if (of.kind !== "bond") return principalOn(handling, of, units);
  // Only the book knows of the holder's tenders.
  const [owed = 0n, balance] = await Promise.all([
    bond.readFaceOwed?.(readerOf(handling), of, holder),
    bond.readBalance(readerOf(handling), { ...of, part: 0n }, holder),
  ]);
  // It answers for the end of the block, by when more units may have moved.
  return owed + (await principalOn(handling, of, units - balance));
}

async function trancheDebt(
  handling: Handling,
  invoice: Asset,
  units: bigint,
  part: bigint,
): Promise<{ principal: bigint; fee: bigint }> {
  const [faces, owing] = await Promise.all([
    readTranches(readerOf(handling), invoice),
    readOwing(readerOf(handling), invoice),
  ]);
  const index = Number(part) - 1;
  const [face = 1n, all = 0n, plain = 0n] = [
    faces[index],
    owing.owed[index],
    withoutLate(owing).owed[index],
  ];
  const principal = index === 0 ? min(plain, owing.advanceLeft) : plain;
  return { principal: (units * principal) / face, fee: (units * (all - principal)) / face };
}
