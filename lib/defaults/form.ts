import { zeroAddress } from "viem";
import type { DefaultTerms } from "../finance/default-terms";
import { formatPpm, PPM } from "../finance/money";
import { readOptionalTerm, readTerm } from "../forms/term";
import type { Problems } from "../input/problems";
import { LATE_RATE, SECURITY_AGENT } from "./terms";

export interface DefaultsDraft {
  /** Empty for the usual rate. */
  lateRate: string;
  accelerates: boolean;
  securityAgent: string;
}

export const DEFAULTS_DRAFT: DefaultsDraft = { lateRate: "", accelerates: true, securityAgent: "" };

const TWO_POINTS = 20_000;

/** `ratePpm` is the debt's own rate, as below. */
export function usualLateRate(ratePpm: number): number {
  return Math.min(PPM, ratePpm + TWO_POINTS);
}

export function checkDefaults(
  draft: DefaultsDraft,
  ratePpm: number,
  problems: Problems,
): DefaultTerms {
  const { accelerates } = draft;
  const securityAgent = readTerm(SECURITY_AGENT, draft, problems);
  if (securityAgent !== zeroAddress && !accelerates)
    problems.add(
      SECURITY_AGENT.name,
      "A security agent acts only after acceleration. Allow that, or leave this empty.",
    );
  const lateRatePpm = readOptionalTerm(LATE_RATE, draft, problems) ?? usualLateRate(ratePpm);
  return { lateRatePpm, accelerates, securityAgent };
}

export function lateRateWarnings({ lateRatePpm }: DefaultTerms, ratePpm: number): string[] {
  return lateRatePpm < ratePpm
    ? [
        `Late interest of ${formatPpm(lateRatePpm)} is below the ${formatPpm(ratePpm)} that this debt pays, so paying late is cheaper than borrowing. Buyers will see that.`,
      ]
    : [];
}
