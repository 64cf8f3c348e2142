import { zeroAddress } from "viem";
import { NO_DEFAULT_TERMS } from "../../../lib/finance/default-terms";
import { admin } from "./chain";
import { TODAY, day } from "./dates";
import { DayCount, dollars, fund } from "./scrip";

export const MATURITY = day("2033-01-15");

/** Those before maturity. */
export const COUPON_DATES = [
  "2030-07-15",
  "2031-01-15",
  "2031-07-15",
  "2032-01-15",
  "2032-07-15",
].map(day);

/** A call or put schedule from `[date, pricePpm]` pairs. */
export const option = (noticeDays, ...dates) => ({
  noticeDays,
  dates: dates.map(([date, pricePpm]) => ({ date, pricePpm })),
});

/** 5% a year in two coupons, in USD, with no options. */
export const classTerms = ({ usd }, changes = {}) => ({
  couponPpm: 50_000,
  frequency: 2,
  currency: usd.address,
  durationMonths: 60,
  denomination: dollars(100),
  callable: false,
  puttable: false,
  name: "Harbour Programme",
  isin: "",
  ...changes,
});

/** Three years from today, so that coupons fall on 15 January and 15 July. */
export const seriesTerms = (changes = {}) => ({
  issueDate: TODAY,
  maturity: MATURITY,
  dayCount: DayCount.Thirty360,
  cap: dollars(1_000_000),
  graceDays: 10,
  resaleFeeBps: 0,
  calls: option(0),
  puts: option(0),
  ...changes,
});

/** ERC-3475's `Values`, with only the given members set. */
export const values = (set = {}) => ({
  stringValue: "",
  uintValue: 0n,
  addressValue: zeroAddress,
  boolValue: false,
  ...set,
});

export const field = (title, type, set, description = "") => ({
  metadata: { title, _type: type, description },
  value: values(set),
});

/** ERC-3475's `Transaction`: an amount of one series. */
export const lot = ({ classId, nonceId }, amount) => ({ classId, nonceId, _amount: amount });

export async function createClass(scrip, { forTables, ...changes } = {}, fields = []) {
  const classId = (await scrip.bonds.read.classCount()) + 1n;
  const created = { classId, terms: classTerms(scrip, changes), fields };
  if (forTables) await scrip.bonds.write.createTableClass([created]);
  else await scrip.bonds.write.createClasses([[created]]);
  return classId;
}

/**
 * Returns the series as `{ classId, nonceId, id }`. With `putClosingDays` or `onDefault`, it has
 * covenants. With a `table`, it pays by that.
 */
export async function createSeries(
  { bonds },
  classId,
  { putClosingDays, onDefault = NO_DEFAULT_TERMS, table, ...changes } = {},
  fields = [],
) {
  const nonceId = (await bonds.read.latestNonce([classId])) + 1n;
  const series = { classId, nonceId, terms: seriesTerms(changes), fields };
  if (table) await bonds.write.createTableSeries([series, { putClosingDays, onDefault }, table]);
  else if (putClosingDays === undefined && onDefault === NO_DEFAULT_TERMS)
    await bonds.write.createSeries([[series]]);
  else
    await bonds.write.createSeriesWith([
      series,
      { putClosingDays: putClosingDays ?? 0, onDefault },
    ]);
  return { classId, nonceId, id: (classId << 128n) | nonceId };
}

/** A new class with one series, issued to `[holder, face]` pairs. Its options follow `series`. */
export async function issueBond(scrip, holdings, { terms = {}, series = {} } = {}) {
  const rights = { callable: "calls" in series, puttable: "puts" in series };
  const classId = await createClass(scrip, { ...rights, forTables: "table" in series, ...terms });
  const created = await createSeries(scrip, classId, series);
  for (const [holder, face] of holdings) {
    await scrip.bonds.write.issue([holder, [lot(created, face)]]);
  }
  return created;
}

/** Pays in, from the admin, all that the series' schedule still needs. */
export async function payInFull({ bonds, usd }, { id }, currency = usd) {
  const payments = await bonds.read.paymentsOf([id]);
  const amount = payments.reduce((sum, { unpaid }) => sum + unpaid, 0n);
  await fund(currency, admin, bonds, amount);
  await bonds.write.pay([id, amount]);
}
