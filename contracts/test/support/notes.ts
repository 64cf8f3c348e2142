import { encodeAbiParameters, keccak256, parseAbiParameters } from "viem";
import { alice } from "./chain";
import { TODAY, day } from "./dates";
import { DayCount, dollars } from "./scrip";

const TERMS = parseAbiParameters(
  "(address currency, uint32 ratePpm, uint32 start, uint32 maturity, uint8 dayCount, uint16 graceDays, uint16 resaleFeeBps)",
);

/** 6% for one year, in USD. */
export const noteTerms = ({ usd }, changes = {}) => ({
  currency: usd.address,
  ratePpm: 60_000,
  start: TODAY,
  maturity: day("2031-01-15"),
  dayCount: DayCount.Thirty360,
  graceDays: 10,
  resaleFeeBps: 0,
  ...changes,
});

export const slotFor = (terms) => BigInt(keccak256(encodeAbiParameters(TERMS, [terms])));

/** Mints one note, and returns its id and its slot. */
export async function issueNote(scrip, holder = alice, face = dollars(1000), changes = {}) {
  const terms = noteTerms(scrip, changes);
  await scrip.notes.write.issue([terms, [{ holder, face }]]);
  return { tokenId: await scrip.notes.read.lastTokenId(), slot: slotFor(terms) };
}
