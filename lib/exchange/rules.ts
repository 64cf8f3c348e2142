// What an exchange offer gives. exchange.full.test.ts holds these copies to the contract.
import type { AssetLabel } from "../chain/asset";
import type { HoldingTerms } from "../holding/rules";
import { INSTRUMENTS } from "../instruments";
import { stepOf } from "../offering/reads";
import { PRICED_UNITS, type Stage } from "../offering/rules";

export const STAGE_MEANINGS: Record<Stage, string> = {
  open: "The exchange offer is open until its deadline.",
  closable: "The exchange offer's deadline has passed, and anyone can close it.",
  closed: "The exchange offer has closed. It binds only those who accepted it.",
  missed: "Too little was handed in, so everyone gets their units back.",
  lapsed: "Nobody closed the exchange offer within 14 days, so everyone gets their units back.",
  cancelled: "The issuer cancelled the exchange offer, so everyone gets their units back.",
};

/** The cash or the new units for all that one holder hands in. It is rounded down. */
export function givenFor(units: bigint, rate: bigint): bigint {
  return (units * rate) / PRICED_UNITS;
}

/** The most old units that so much cash, or so many new units, are enough for. */
export function coveredBy(given: bigint, rate: bigint): bigint {
  return (given * PRICED_UNITS) / rate;
}

/** The old units that an offer is quoted for: one share, or 100 of face. */
export function basisOf(asset: AssetLabel): { units: bigint; name: string } {
  if (INSTRUMENTS[asset.kind].unit) return { units: stepOf(asset), name: "share" };
  const name = `100 of ${asset.hasTable ? "original face" : "face"}`;
  return { units: 100n * 10n ** BigInt(asset.decimals), name };
}

/** Whether what is handed in is retired at the close. Shares and invoices go to the issuer instead. */
export function isRetired({ kind }: AssetLabel): boolean {
  return INSTRUMENTS[kind].debt !== undefined;
}

/** Old units in multiples of this give new ones that can be held: whole shares, or the asset's own multiple. */
export function handingStep(
  newAsset: (AssetLabel & { holdingTerms: HoldingTerms | undefined }) | undefined,
  unitsRate: bigint,
): bigint {
  if (!newAsset) return 1n;
  const [step, multiple] = [stepOf(newAsset), newAsset.holdingTerms?.multiple ?? 0n];
  const least = multiple > step ? multiple : step;
  return least === 1n ? 1n : (least * PRICED_UNITS) / gcd(least * PRICED_UNITS, unitsRate);
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}
