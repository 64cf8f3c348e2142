import { position, track } from "ponder:schema";
import { type Address, isAddressEqual, zeroAddress } from "viem";
import { readStanding } from "../../../lib/chain/standing";
import type { Day } from "../../../lib/finance/day";
import { min, sum } from "../../../lib/finance/money";
import { readOwing, readTranches, withoutLate } from "../../../lib/instruments/invoice/owing";
import type { OpenDate } from "../../../lib/record/track";
import { type Handling, readerOf } from "../handling";
import { type AssetRow, isOwn } from "./own";
import { advanceTrack, findTrack, openTrack } from "./tracks";

/** A debtor that is one of the issuer's people gets no record by it. */
export async function addDebtor(handling: Handling, row: AssetRow, debtor: Address): Promise<void> {
  if (debtor !== zeroAddress && !(await isOwn(handling, row.issuer, debtor)))
    await openTrack(handling, row, "debtor", debtor);
}

/** The account has acknowledged the invoice or paid on it, which binds it if it is the debtor. */
export async function bindDebtor(handling: Handling, id: bigint, account: Address): Promise<void> {
  const key = { book: handling.event.log.address, id };
  const debtor = await findTrack(handling, key, "debtor");
  if (debtor && isAddressEqual(debtor.party, account))
    await handling.context.db
      .update(track, { ...key, payer: "debtor" })
      .set({ acknowledged: true });
}

/** Takes an invoice into the records of its issuer and its debtor. */
export async function followInvoice(handling: Handling, row: AssetRow): Promise<void> {
  const reader = readerOf(handling);
  const [faces, owing, { status, paid }] = await Promise.all([
    readTranches(reader, row),
    readOwing(reader, row),
    readStanding(reader, row.book, row.id),
  ]);
  const { debtorOwes, owed, released, issuerDueDate } = owing;
  // Late interest grows with no payment, and is no part of what is outstanding.
  const plain = withoutLate(owing);
  const outside = await outsideUnits(handling, row, faces);
  const shareOf = (cash: readonly bigint[], units = outside): bigint =>
    sum(faces.map((face, at) => ((cash[at] ?? 0n) * (units[at] ?? 0n)) / face));
  const isCancelled = status === "cancelled";
  const debtorPaid = isCancelled ? 0n : sum(faces) - owing.credited - plain.debtorOwes;
  const lapse = isCancelled ? "missed" : "late";

  const sold = await openTrack(handling, row, "invoice");
  const newCash = faces.map((_, at) => (released[at] ?? 0n) - BigInt(sold.tranches[at]?.[0] ?? 0));
  const heldBefore = sold.tranches.map(([, units]) => BigInt(units));
  await advanceTrack(
    handling,
    sold,
    () => ({
      ...{ paid: debtorPaid, releasesEarly: true, lapse },
      dates: dateOf(row.maturity, debtorOwes, shareOf(owed)),
      outstanding: shareOf(plain.owed.with(0, min(plain.owed[0] ?? 0n, owing.advanceLeft))),
      released: shareOf(newCash, heldBefore),
    }),
    outside.map((units, at) => [`${released[at] ?? 0n}`, `${units}`]),
  );

  // The sums of recourse are in the invoice's own track.
  if (issuerDueDate > 0 || (await findTrack(handling, row, "issuer")))
    await advanceTrack(handling, await openTrack(handling, row, "issuer"), () => ({
      ...{ paid: paid - debtorPaid, outstanding: 0n, released: 0n, lapse },
      dates: dateOf(issuerDueDate, owed[0] ?? 0n, shareOf(owed.slice(0, 1))),
    }));

  const debtor = await findTrack(handling, row, "debtor");
  if (debtor)
    await advanceTrack(handling, debtor, (before) => ({
      ...{ paid: debtorPaid, outstanding: plain.debtorOwes, releasesEarly: true, lapse: "nothing" },
      dates: dateOf(row.maturity, debtorOwes, debtorOwes),
      released: debtorPaid - before.paid,
    }));
}

function dateOf(date: Day, amount: bigint, outside: bigint): OpenDate[] {
  return date > 0 && amount > 0n ? [{ date, amount, unpaid: amount, outside }] : [];
}

async function outsideUnits(
  { context }: Handling,
  { book, id, ownHolders }: AssetRow,
  faces: readonly bigint[],
): Promise<bigint[]> {
  const outside: bigint[] = [];
  for (const [at, face] of faces.entries()) {
    let units = face;
    for (const holder of ownHolders)
      units -=
        (await context.db.find(position, { book, id, holder, part: BigInt(at + 1) }))?.units ?? 0n;
    outside.push(units);
  }
  return outside;
}
