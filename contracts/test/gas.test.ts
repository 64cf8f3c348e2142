import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { network } from "hardhat";
import { openChain } from "../../bench/gas/chain";
import { readRecord } from "../../bench/gas/record";
import { measureScenarios } from "../../bench/gas/scenarios";
import { missedTargets } from "../../bench/gas/targets";
import { REAL_BUILD } from "./support/chain";

describe("gas", REAL_BUILD, () => {
  let figures;
  before(async () => {
    figures = await measureScenarios(await openChain(network));
  });

  it("meets every target", () => {
    assert.deepEqual(missedTargets(figures), []);
  });

  it("is as bench/gas.json has it, which `npm run bench:gas -- --quick` rewrites", () => {
    assert.deepEqual(figures, readRecord());
  });
});
