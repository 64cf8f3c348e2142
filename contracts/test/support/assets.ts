import assert from "node:assert/strict";
import { issueBond, lot } from "./bonds";
import { admin, alice, bob, by, stranger } from "./chain";
import { day } from "./dates";
import { tokensOf } from "./enumerations";
import { issueInvoice } from "./invoices";
import { noteTerms, slotFor } from "./notes";
import { dollars, fund, openBook } from "./scrip";

/** The one date on which an asset of `INSTRUMENTS` is due. It has ten grace days. */
export const DUE = day("2031-01-15");

const PLENTY = 10n ** 34n;

const SIXTY_FORTY = [
  [alice, dollars(600)],
  [bob, dollars(400)],
];

const allocations = (holdings) => holdings.map(([holder, face]) => ({ holder, face }));

/** What every book does alike. A stranger pays, and triggers the claims. */
async function assetIn(book, id, currency) {
  for (const payer of [admin, stranger]) await fund(currency, payer, book, PLENTY);
  const standing = () => book.read.standingOf([id]);
  const claimable = (holder) => book.read.claimable([id, holder]);
  return {
    book,
    id,
    currency,
    standing,
    claimable,
    claimables: (...holders) => Promise.all(holders.map(claimable)),
    cashOf: (holder) => currency.read.balanceOf([holder]),
    pay: (amount) => book.write.pay([id, amount], by(stranger)),
    claim: (holder) => book.write.claim([id, holder], by(stranger)),
  };
}

/** An invoice with one tranche for each list of `[holder, face]` pairs. */
export async function invoiceOf(scrip, tranches, { currency = scrip.usd, ...terms } = {}) {
  const changes = { currency: currency.address, dueDate: DUE, ...terms };
  const id = await issueInvoice(scrip, tranches.map(allocations), changes);
  const { read, write } = scrip.invoices;
  return {
    ...(await assetIn(scrip.invoices, id, currency)),
    unitsOf: (holder) => read.mainBalanceOf([holder, id]),
    send: (from, to, units, subId = 1n) =>
      write.safeTransferFrom([from, to, id, subId, units, "0x"], by(from)),
    redeem: (holder, subId = 1n) => write.redeem([holder, id, subId], by(holder)),
  };
}

/** A slot with one note for each `[holder, face]` pair. A holder acts on its oldest note. */
export async function noteOf(
  scrip,
  holdings,
  { currency = scrip.usd, onDefault, ...changes } = {},
) {
  const book =
    currency === scrip.eur ? await openBook(scrip, "Note", currency.address) : scrip.notes;
  const terms = noteTerms(scrip, { currency: currency.address, ...changes });
  const { read, write } = book;
  const covenants = { cap: 10n ** 31n, loanReference: "", onDefault };
  const issue = (notes) =>
    onDefault ? write.issueWith([terms, covenants, notes]) : write.issue([terms, notes]);
  await issue(allocations(holdings));
  const id = onDefault ? await read.slotOf([await read.lastTokenId()]) : slotFor(terms);
  async function notesOf(holder) {
    const tokenIds = await tokensOf(book, holder);
    const slots = await Promise.all(tokenIds.map((tokenId) => read.slotOf([tokenId])));
    return tokenIds.filter((_, index) => slots[index] === id);
  }
  const oldest = async (holder) => (await notesOf(holder))[0];
  return {
    ...(await assetIn(book, id, currency)),
    async unitsOf(holder) {
      const values = (await notesOf(holder)).map((tokenId) => read.balanceOf([tokenId]));
      return (await Promise.all(values)).reduce((sum, value) => sum + value, 0n);
    },
    send: async (from, to, units) => write.transferFrom([await oldest(from), to, units], by(from)),
    redeem: async (holder) => write.redeem([await oldest(holder)], by(holder)),
    issue: (holder, face) => issue([{ holder, face }]),
    noteOf: oldest,
    demand: async (holder, units) => write.setDemand([id, await oldest(holder), units], by(holder)),
    onDefault: async (holder) => read.defaultOf([id, holder ? await oldest(holder) : 0n]),
    retire: async (units) => write.retire([await oldest(admin), units]),
  };
}

/** A series with the terms of `issueBond`. */
export async function bondOf(scrip, holdings, { currency = scrip.usd, terms, ...series } = {}) {
  const created = await issueBond(scrip, holdings, {
    terms: { currency: currency.address, ...terms },
    series: { cap: 10n ** 31n, ...series },
  });
  const { read, write } = scrip.bonds;
  const lots = (units) => [lot(created, units)];
  const unitsOf = (holder) => read.balanceOf([holder, created.classId, created.nonceId]);
  return {
    ...(await assetIn(scrip.bonds, created.id, currency)),
    ...created,
    lots,
    unitsOf,
    send: (from, to, units) => write.transferFrom([from, to, lots(units)], by(from)),
    redeem: async (holder, units) =>
      write.redeem([holder, lots(units ?? (await unitsOf(holder)))], by(holder)),
    issue: (holder, face) => write.issue([holder, lots(face)]),
    retire: (units) => write.burn([admin, lots(units)]),
    put: (holder, units) => write.put([lots(units)], by(holder)),
    demand: (holder, units) => write.setDemand([created.id, 0n, units], by(holder)),
    onDefault: (holder) => read.defaultOf([created.id, BigInt(holder ?? 0)]),
    announceCall: (date) => write.announceCall([created.id, date]),
  };
}

const withInterest = (face) => (face * 106n) / 100n;

/**
 * Each instrument as an asset that owes `owed(face)` on `DUE`, and nothing before. Unless told
 * otherwise, Alice holds 600 USD of it and Bob 400.
 */
export const INSTRUMENTS = [
  {
    name: "an invoice",
    owed: (face) => face,
    create: (scrip, holdings = SIXTY_FORTY, options) => invoiceOf(scrip, [holdings], options),
  },
  {
    name: "a note",
    owed: withInterest,
    create: (scrip, holdings = SIXTY_FORTY, options) => noteOf(scrip, holdings, options),
  },
  {
    name: "a bond",
    owed: withInterest,
    create: (scrip, holdings = SIXTY_FORTY, options) =>
      bondOf(scrip, holdings, {
        terms: { couponPpm: 60_000, frequency: 1 },
        maturity: DUE,
        ...options,
      }),
  },
];

/** The instruments that pay on a schedule. */
export const DEBTS = INSTRUMENTS.slice(1);

/** Asserts what each `[holder, dollars]` pair can claim. */
export async function canClaim(asset, ...pairs) {
  assert.deepEqual(
    await asset.claimables(...pairs.map(([holder]) => holder)),
    pairs.map(([, amount]) => dollars(amount)),
  );
}

/** Asserts the given members of the asset's standing. */
export async function stands(asset, expected) {
  const standing = await asset.standing();
  const keys = Object.keys(expected);
  assert.deepEqual(Object.fromEntries(keys.map((key) => [key, standing[key]])), expected);
}

/** Asserts the dates still to be released, each as `[date, amount, unpaid]` in dollars. */
export async function stillOwes({ book, id }, ...expected) {
  const payments = await book.read.paymentsOf([id]);
  assert.deepEqual(
    payments.map(({ date, amount, unpaid }) => [date, amount, unpaid]),
    expected.map(([date, amount, unpaid = amount]) => [date, dollars(amount), dollars(unpaid)]),
  );
}
