import assert from "node:assert/strict";
import { NO_DEFAULT_TERMS } from "../../../lib/finance/default-terms";
import { bondOf } from "./assets";
import { option } from "./bonds";
import { alice, bob } from "./chain";
import { dollars } from "./scrip";

/** Late interest at 36.5% a year, which is 0.1% a day, and acceleration. */
export const REMEDIES = { ...NO_DEFAULT_TERMS, lateRatePpm: 365_000, accelerates: true };

/** The terms of a series that can be put on each `[date, percent]`, with 60 days' notice. */
export const puttable = (...dates) => ({
  puts: option(60, ...dates.map(([date, percent]) => [date, percent * 10_000])),
  putClosingDays: 5,
});

/** 1,000 at 5% for three years, with `REMEDIES`. Unless told otherwise, Alice holds 600 and Bob 400. */
export function seriesOf(scrip, { holdings = { [alice]: 600, [bob]: 400 }, ...terms } = {}) {
  const faces = Object.entries(holdings).map(([holder, face]) => [holder, dollars(face)]);
  return bondOf(scrip, faces, { onDefault: REMEDIES, ...terms });
}

/** Asserts what is due, and how much of that is late interest, in dollars. */
export async function owes(asset, due, late) {
  const found = [(await asset.standing()).due, (await asset.onDefault()).lateOwed];
  assert.deepEqual(found, [dollars(due), dollars(late)]);
}
