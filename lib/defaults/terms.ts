// What happens if an asset is not paid on time, for the form, the reviews and the page.
import { type Address, zeroAddress } from "viem";
import type { Fact } from "../chain/flow/action";
import { type AppConfig, describeAccount } from "../config";
import type { DefaultTerms } from "../finance/default-terms";
import { formatPpm, PPM } from "../finance/money";
import { factOf, percentTerm, type Term } from "../forms/term";
import { parseAddress } from "../input/address";

export const LATE_RATE: Term<"lateRate", number> = {
  ...percentTerm({ name: "lateRate", label: "Late interest", word: "Late interest" }, 0, PPM),
  show: (ppm) => `${formatPpm(ppm)} a year on each late sum, from its due date`,
};

export const ACCELERATION = {
  name: "accelerates",
  label: "Acceleration",
  meaning: "In default, holders of 25% can make everything fall due",
} as const;

export const SECURITY_AGENT: Term<"securityAgent", Address> = {
  name: "securityAgent",
  label: "Security agent",
  fieldLabel: "Security agent (optional)",
  word: "Security agent",
  input: { type: "text" },
  parse: (text) => (text.trim() ? parseAddress(text) : zeroAddress),
  blank: zeroAddress,
  show: (address) => address,
};

export function lateRateFacts(lateRatePpm: number): Fact[] {
  return lateRatePpm > 0 ? [factOf(LATE_RATE, lateRatePpm)] : [];
}

/** A row for each term that the asset has. */
export function defaultFacts(config: AppConfig, terms: DefaultTerms | undefined): Fact[] {
  if (!terms) return [];
  const facts = lateRateFacts(terms.lateRatePpm);
  if (terms.accelerates) facts.push([ACCELERATION.label, ACCELERATION.meaning]);
  if (terms.securityAgent !== zeroAddress)
    facts.push([SECURITY_AGENT.label, describeAccount(config, terms.securityAgent)]);
  return facts;
}
