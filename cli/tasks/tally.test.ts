import { expect, test } from "vitest";
import { hardhatTally } from "./tally";

test.each([
  ["  ✔ 9 failing payments\n\n12 passing (2 solidity, 10 nodejs)\n", { passed: 12, failed: 0 }],
  ["2 passing (2 nodejs)\n1 failing (1 nodejs)\n\n  1) c:\n", { passed: 2, failed: 1 }],
  ["  5 passing (80ms)\n  1 failing\n", { passed: 5, failed: 1 }],
  ["3 failing (3 nodejs)\n", { passed: 0, failed: 3 }],
  ["Error HHE910: Compilation failed\n", { passed: 0, failed: 0 }],
])("Hardhat's output %j is counted", (output, tally) => {
  expect(hardhatTally(output)).toEqual(tally);
});
