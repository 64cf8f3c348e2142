import { z } from "zod";

export interface Tally {
  passed: number;
  failed: number;
}

/** Hardhat has no report file. Its last summary covers both its Solidity and its Node tests. */
export function hardhatTally(output: string): Tally {
  const count = (word: string): number =>
    Number([...output.matchAll(new RegExp(`^ *(\\d+) ${word}\\b`, "gm"))].at(-1)?.[1] ?? 0);
  return { passed: count("passing"), failed: count("failing") };
}

export function vitestTally(report: unknown): Tally {
  const counts = z.object({ numPassedTests: z.number(), numFailedTests: z.number() }).parse(report);
  return { passed: counts.numPassedTests, failed: counts.numFailedTests };
}

export function playwrightTally(report: unknown): Tally {
  const { stats } = z
    .object({
      stats: z.object({ expected: z.number(), unexpected: z.number(), flaky: z.number() }),
    })
    .parse(report);
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky };
}
