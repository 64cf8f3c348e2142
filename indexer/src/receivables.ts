import { asset } from "ponder:schema";
import { dayOfTimestamp } from "../../lib/finance/day";
import { hasFee } from "../../lib/finance/fee";
import { encodeYieldTerms } from "../../lib/finance/offer-yield";
import type { CashSource } from "../../lib/index/schemas";
import { INSTRUMENTS } from "../../lib/instruments";
import { readFinancing, readOwing } from "../../lib/instruments/invoice/owing";
import { type Handling, readerOf } from "./handling";
import { changeListings, refreshAsset } from "./store";

// What the index keeps of an invoice with a fee, recourse or a credit note.

/** Call whenever what is owed on such an invoice changes, other than by time. */
export async function refreshAccount(handling: Handling, id: bigint): Promise<void> {
  const { context, event } = handling;
  const key = { book: event.log.address, id };
  const invoice = { ...key, kind: "invoice", hasAccount: true } as const;
  const reader = readerOf(handling);
  const { credited, issuerDueDate, owed, lateOwed, ...owing } = await readOwing(reader, invoice);
  // Late interest grows with no event, until it is all that is left.
  const debtorOwes = owing.debtorOwes - lateOwed || lateOwed;
  const feeRuns = owed[0] !== 0n && hasFee(await readFinancing(reader, invoice));
  await context.db.update(asset, key).set({
    ...{ hasAccount: true, debtorOwes, credited, issuerDueDate },
    feeAtRisk: feeRuns && credited > 0n,
  });
  await refreshAsset(handling, id);
  const today = dayOfTimestamp(event.block.timestamp);
  const terms = await INSTRUMENTS.invoice.readYieldTerms?.(reader, invoice, today);
  await changeListings(handling, id, { yieldTerms: terms && encodeYieldTerms(terms) });
}

/** Keeps what an event says of the `Paid` event that follows it. */
export async function expectCash(
  { context, event }: Handling,
  id: bigint,
  nextSource: CashSource,
): Promise<void> {
  await context.db.update(asset, { book: event.log.address, id }).set({ nextSource });
}

/** Books cash that has come in, and says where it is from if that is not the payer's own doing. */
export async function takeCash(
  handling: Handling,
  id: bigint,
  cash: bigint,
): Promise<CashSource | undefined> {
  const { db } = handling.context;
  const key = { book: handling.event.log.address, id };
  const { hasAccount, debtorOwes, nextSource } = (await db.find(asset, key)) ?? {};
  await db.update(asset, key).set({ nextSource: null, debtorOwes: (debtorOwes ?? 0n) - cash });
  if (hasAccount) await refreshAccount(handling, id);
  return nextSource ?? undefined;
}
