import { ownCashOf, readDebtPayments, shareOfDebt } from "../../../lib/chain/payments";
import { readStanding } from "../../../lib/chain/standing";
import { ownFaceOwed } from "../../../lib/finance/face-owed";
import { min, sum } from "../../../lib/finance/money";
import { ONE, toCashDown } from "../../../lib/finance/scaled-cash";
import { INSTRUMENTS } from "../../../lib/instruments";
import { type Handling, readerOf } from "../handling";
import { type AssetRow, ownUnits, ownUnitsInEscrow } from "./own";
import { advanceTrack, openTrack } from "./tracks";
import { readLateOwed } from "../../../lib/defaults/reads";

/** Takes a note's or a bond's payments into its issuer's record. */
export async function followDebt(handling: Handling, row: AssetRow): Promise<void> {
  const reader = readerOf(handling);
  const instrument = INSTRUMENTS[row.kind];
  // Units are all alike unless they can be tendered, and then the book is asked about each holder.
  const asked = instrument.readPutWindows ? row.ownHolders : [];
  const units = instrument.readPutWindows ? ownUnitsInEscrow(row) : await ownUnits(handling, row);
  const [{ status, paid }, payments, byUnit, face = 0n, perUnit = ONE, flows, faces] =
    await Promise.all([
      readStanding(reader, row.book, row.id),
      instrument.readPayments(reader, row),
      readDebtPayments(reader, row),
      instrument.readFaceOwed?.(reader, row),
      instrument.readOwedPerUnit?.(reader, row),
      Promise.all(asked.map((holder) => instrument.readExpected(reader, row, holder))),
      Promise.all(asked.map(async (holder) => instrument.readFaceOwed?.(reader, row, holder))),
    ]);
  const alike = shareOfDebt(byUnit, units, []);
  const ownCash = new Map<number, bigint>();
  for (const { date, amount } of [...alike, ...flows.flat()])
    ownCash.set(date, (ownCash.get(date) ?? 0n) + amount);
  const lateOwed = units > 0n && status !== "active" ? await readLateOwed(reader, row) : 0n;
  const ownFace =
    ownFaceOwed(toCashDown(units * perUnit), alike, byUnit, lateOwed) +
    sum(faces.map((f) => f ?? 0n));

  // A date's sum is rounded up, and each holder's part of it down.
  const rounding = BigInt(asked.length + (units > 0n ? 1 : 0));
  const less = (all: bigint, own: bigint): bigint => (all - own > rounding ? all - own : 0n);
  const dates = payments.map(({ date, amount, unpaid, interest }) => ({
    ...{ date, amount, unpaid, interest },
    outside: less(amount, ownCash.get(date) ?? 0n),
  }));

  await advanceTrack(handling, await openTrack(handling, row, "issuer"), (before) => {
    const due = before.dates.filter(({ date }) => date <= before.day);
    const toOutsiders = due.map(({ date, outside }) => ({ date, amount: outside }));
    return {
      ...{ dates, paid },
      outstanding: min(less(face, ownFace), sum(dates.map(({ outside }) => outside))),
      released: paid > before.paid ? ownCashOf(paid - before.paid, due, toOutsiders) : 0n,
      lapse: status === "retired" ? "missed" : "late",
    };
  });
}
