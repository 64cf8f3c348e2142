// The four instruments behind one set of verbs.
import { type Address, maxUint256, parseEventLogs, parseUnits, zeroAddress, zeroHash } from "viem";
import { type DefaultTerms, NO_DEFAULT_TERMS } from "../../lib/finance/default-terms";
import { type Kind, seriesId } from "../../lib/assets";
import {
  bondBookAbi,
  iBookAbi,
  invoiceBookAbi,
  noteBookAbi,
  registryAbi,
  shareTokenAbi,
  testCurrencyAbi,
} from "../../lib/chain/generated/abis";
import { inOneCall } from "../../lib/chain/multicall";
import { type Call, type Chain, TODAY, callerOf } from "./chain";
import { REGISTERED, openBook } from "./issuer";

/** A year on: an invoice and a note are due, and a bond's second coupon. */
export const PAYDAY = TODAY + 365;

const FEES = { graceDays: 10, resaleFeeBps: 50 };
const THIRTY_360 = 0;
/** Like one that the app makes up. */
const REFERENCE = "7C41E09B";
const NO_OPTION = { noticeDays: 0, dates: [] };

export const dollars = (amount: number): bigint => parseUnits(String(amount), 6);
export const shares = (amount: number): bigint => parseUnits(String(amount), 18);

export interface Holding {
  holder: Address;
  face: bigint;
}

export interface Asset {
  book: Address;
  id: bigint;
  /** The Market's name for a first holder's position within the asset. */
  partOf: (holder: Address) => bigint;
  /** A note is split. */
  transfer: (from: Address, to: Address, units: bigint) => Call;
  approve: (holder: Address, spender: Address, units: bigint) => Call;
  payment: (cash: bigint) => Call;
}

const totalOf = (holdings: Holding[]): bigint => holdings.reduce((sum, { face }) => sum + face, 0n);

/** An invoice with one tranche. `id` must be the book's next. */
export async function issueInvoice(
  chain: Chain,
  book: Address,
  holdings: Holding[],
  id = 1n,
): Promise<Asset> {
  const call = callerOf(invoiceBookAbi, book);
  const terms = {
    ...FEES,
    currency: chain.usd,
    issueDate: TODAY,
    dueDate: PAYDAY,
    amount: totalOf(holdings),
    debtor: zeroAddress,
    debtorHash: zeroHash,
    number: `INV-${id}`,
    seller: "Harbour Mills",
    debtorName: "Northgate Bakeries",
  };
  await chain.send(chain.admin, call("issue", [terms, [holdings]]));
  return {
    book,
    id,
    partOf: () => 1n,
    transfer: (from, to, units) => call("safeTransferFrom", [from, to, id, 1n, units, "0x"]),
    approve: (_, spender, units) => call("approve", [spender, id, 1n, units]),
    payment: (cash) => call("payUpTo", [id, cash]),
  };
}

/** Mints notes at 6% for a year, in the one slot that has this cap. */
export function mintNotes(
  chain: Chain,
  book: Address,
  holdings: Holding[],
  { cap = totalOf(holdings), onDefault = NO_DEFAULT_TERMS } = {},
): Call {
  const terms = {
    ...FEES,
    currency: chain.usd,
    ratePpm: 60_000,
    start: TODAY,
    maturity: PAYDAY,
    dayCount: THIRTY_360,
  };
  return callerOf(noteBookAbi, book)("issueWith", [
    terms,
    { cap, loanReference: REFERENCE, onDefault },
    holdings,
  ]);
}

/** Makes a book's first class and series, 5% in two coupons for three years, and issues it. */
export function createBonds(
  chain: Chain,
  book: Address,
  holdings: Holding[],
  onDefault = NO_DEFAULT_TERMS,
): Call {
  const call = callerOf(bondBookAbi, book);
  const ids = { classId: 1n, nonceId: 1n };
  const classTerms = {
    couponPpm: 50_000,
    frequency: 2,
    currency: chain.usd,
    durationMonths: 60,
    denomination: dollars(100),
    callable: false,
    puttable: false,
    name: "Harbour Programme",
    isin: "",
  };
  const seriesTerms = {
    ...FEES,
    issueDate: TODAY,
    maturity: TODAY + 1096,
    dayCount: THIRTY_360,
    cap: totalOf(holdings),
    calls: NO_OPTION,
    puts: NO_OPTION,
  };
  return together(book, [
    call("createClasses", [[{ classId: ids.classId, terms: classTerms, fields: [] }]]),
    call("createSeriesWith", [
      { ...ids, terms: seriesTerms, fields: [] },
      { putClosingDays: 0, onDefault },
    ]),
    ...holdings.map(({ holder, face }) => call("issue", [holder, [{ ...ids, _amount: face }]])),
  ]);
}

/** Several calls to one book, as one transaction. */
export function together(book: Address, calls: Call[]): Call {
  return { to: book, data: inOneCall(calls.map(({ data }) => data)) };
}

type Issue = (
  chain: Chain,
  issuer: Address,
  holdings: Holding[],
  onDefault?: DefaultTerms,
) => Promise<Asset>;

/** Each opens a book, and issues its first asset. Shares reach their holders from the treasury. */
export const ISSUE: Record<Kind, Issue> = {
  async invoice(chain, issuer, holdings) {
    return issueInvoice(chain, (await openBook(chain, issuer, "invoice")).address, holdings);
  },

  async note(chain, issuer, holdings, onDefault) {
    const { address: book } = await openBook(chain, issuer, "note");
    const call = callerOf(noteBookAbi, book);
    await chain.send(chain.admin, mintNotes(chain, book, holdings, { onDefault }));
    const noteOf = (account: Address): bigint =>
      BigInt(holdings.findIndex(({ holder }) => holder === account) + 1);
    const id = await chain.client.readContract({
      address: book,
      abi: noteBookAbi,
      functionName: "slotOf",
      args: [1n],
    });
    return {
      book,
      id,
      partOf: noteOf,
      transfer: (from, to, units) => call("transferFrom", [noteOf(from), to, units]),
      approve: (holder, spender, units) => call("approve", [noteOf(holder), spender, units]),
      payment: (cash) => call("payUpTo", [id, cash, PAYDAY]),
    };
  },

  async bond(chain, issuer, holdings, onDefault) {
    const { address: book } = await openBook(chain, issuer, "bond");
    const call = callerOf(bondBookAbi, book);
    await chain.send(chain.admin, createBonds(chain, book, holdings, onDefault));
    const series = { classId: 1n, nonceId: 1n };
    const id = seriesId(series.classId, series.nonceId);
    return {
      book,
      id,
      partOf: () => 0n,
      transfer: (from, to, _amount) => call("transferFrom", [from, to, [{ ...series, _amount }]]),
      approve: (_, spender, _amount) => call("approve", [spender, [{ ...series, _amount }]]),
      payment: (cash) => call("payUpTo", [id, cash, PAYDAY]),
    };
  },

  async share(chain, issuer, holdings) {
    const terms = {
      currency: chain.usd,
      shares: Number(totalOf(holdings) / shares(1)),
      resaleFeeBps: FEES.resaleFeeBps,
      name: "12 Quay Street",
      symbol: "QUAY",
      description: "",
    };
    const creation = callerOf(registryAbi, chain.registry)("createShareWith", [
      issuer,
      terms,
      REGISTERED,
    ]);
    const { logs } = await chain.send(chain.admin, creation);
    const [event] = parseEventLogs({ abi: registryAbi, eventName: "ShareCreated", logs });
    if (!event) throw new Error("No share was created.");
    const call = callerOf(shareTokenAbi, event.args.share);
    for (const { holder, face } of holdings) {
      if (holder !== chain.admin) await chain.send(chain.admin, call("transfer", [holder, face]));
    }
    return {
      book: event.args.share,
      id: 0n,
      partOf: () => 0n,
      transfer: (_, to, units) => call("transfer", [to, units]),
      approve: (_, spender, units) => call("approve", [spender, units]),
      payment: (cash) => call("pay", [0n, cash]),
    };
  },
};

/** Gives `account` cash, and lets `spender` take it. */
export async function fund(chain: Chain, account: Address, spender: Address): Promise<void> {
  const usd = callerOf(testCurrencyAbi, chain.usd);
  await chain.send(account, usd("mint", [account, dollars(10_000_000)]));
  await chain.send(account, usd("approve", [spender, maxUint256]));
}

/** Pays `cash` on the payday, which releases it to the holders at once. Returns the last payment's gas. */
export async function pay(chain: Chain, asset: Asset, cash: bigint, times = 1): Promise<number> {
  await fund(chain, chain.admin, asset.book);
  const payment = asset.payment(cash);
  for (let count = 1; count < times; ++count) await chain.send(chain.admin, payment);
  return chain.gasOf(chain.admin, payment);
}

/** Throws unless released cash has reached `holder`. */
export async function checkPaid(chain: Chain, { book, id }: Asset, holder: Address): Promise<void> {
  const cash = await chain.client.readContract({
    address: book,
    abi: iBookAbi,
    functionName: "claimable",
    args: [id, holder],
  });
  if (cash === 0n) throw new Error(`The payment did not reach ${holder}.`);
}
