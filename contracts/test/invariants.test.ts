import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { neverAccepted, openSuite } from "../../e2e/invariants/suite";
import { REAL_BUILD } from "./support/chain";

const SEEDS = 3;

describe(
  "all the instruments, the Market, the controls, offerings and bundles together",
  REAL_BUILD,
  () => {
    it("keep every invariant through random calls of every kind", async () => {
      const { run, totals } = await openSuite();
      for (let seed = 1; seed <= SEEDS; seed++) await run(seed);
      assert.deepEqual(neverAccepted(totals), []);
    });
  },
);
