import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { network } from "hardhat";
import { openChain } from "../../bench/gas/chain";
import { FEW, VERSION_1, dearerCosts, measureWithHolders } from "../../bench/gas/holders";
import { readRecord } from "../../bench/gas/record";
import { measureScenarios } from "../../bench/gas/scenarios";
import { missedTargets } from "../../bench/gas/targets";
import { KINDS } from "../../lib/assets";
import { REAL_BUILD } from "./support/chain";

describe("gas", REAL_BUILD, () => {
  let chain;
  let figures;
  before(async () => {
    chain = await openChain(network);
    figures = await measureScenarios(chain);
  });

  it("meets every target", () => {
    assert.deepEqual(missedTargets(figures), []);
  });

  it("is at most 1.35 of version 1's for paying, claiming and buying", async () => {
    for (const kind of KINDS) {
      assert.deepEqual(dearerCosts(kind, await measureWithHolders(chain, kind, FEW)), []);
    }
  });

  it("is within 2% of version 1's for paying and claiming a plain invoice, and 9% for buying", async (t) => {
    const costs = await measureWithHolders(chain, "invoice", FEW);
    t.diagnostic(JSON.stringify(costs));
    for (const [name, percent] of Object.entries({ pay: 102, claim: 102, buy: 109 }))
      assert.ok(costs[name] * 100 <= VERSION_1.invoice[name] * percent, `${name}: ${costs[name]}`);
  });

  it("is as bench/gas.json has it, which `npm run bench:gas -- --quick` rewrites", () => {
    assert.deepEqual(figures, readRecord());
  });
});
