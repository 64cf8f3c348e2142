import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { alice, carol } from "../support/chain";
import { loadPositions } from "../support/positions";

describe("a forced transfer out of a freeze that exceeds the balance", () => {
  for (const kind of ["invoice", "bond", "share"]) {
    it(`${kind}: moves the units, and keeps the excess frozen`, async () => {
      const asset = (await loadPositions())[kind];
      await asset.freeze(alice, asset.units(1000));
      await asset.force(alice, carol, asset.units(600));
      assert.deepEqual(
        [await asset.unitsOf(alice), await asset.unitsOf(carol), await asset.frozenOf(alice)],
        [0n, asset.units(600), asset.units(400)],
      );
    });
  }
});
