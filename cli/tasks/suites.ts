// Which checks `npm test` runs, and which `npm run test:full`. docs/operating/testing.md states the rule.
import { globSync } from "node:fs";
import { ROOT } from "../bootstrap/project.js";
import {
  BROWSER_TESTS,
  CONTRACT_TESTS,
  LINT_CHECKS,
  PACKAGE_TESTS,
  TYPE_CHECK,
  UNIT_TESTS,
} from "./checks";
import type { Check } from "./runner";

const FULL_FILE = ".full.test.";

/** Playwright matches this against a test's file and title. */
const FULL_SPEC = String.raw`@full\b|\.full\.spec\.ts|\bnetwork/\S+\.spec\.ts`;

const contractTests = globSync("contracts/test/**/*.{test.ts,t.sol}", { cwd: ROOT }).sort();
const fullContractTests = contractTests.filter((file) => file.includes(FULL_FILE));

export const MAIN_SUITE: Check[] = [
  narrowed(BROWSER_TESTS, [`--grep-invert=${FULL_SPEC}`]),
  narrowed(
    CONTRACT_TESTS,
    contractTests.filter((file) => !fullContractTests.includes(file)),
  ),
  narrowed(UNIT_TESTS, [`--exclude=**/*${FULL_FILE}*`]),
  TYPE_CHECK,
  ...LINT_CHECKS,
];

/** Packing removes the compiler's records of the contract tests' mocks, so those tests go first. */
export const FULL_SUITE: Check[][] = [
  // Given no file, Hardhat would run them all.
  fullContractTests.length > 0
    ? [narrowed(CONTRACT_TESTS, fullContractTests, "More contract tests")]
    : [],
  [
    PACKAGE_TESTS,
    narrowed(BROWSER_TESTS, [`--grep=${FULL_SPEC}`], "More browser tests"),
    narrowed(UNIT_TESTS, [FULL_FILE], "More unit tests"),
  ],
];

function narrowed(check: Check, filter: string[], name = check.name): Check {
  return { name, run: (args, print) => check.run([...filter, ...args], print) };
}
