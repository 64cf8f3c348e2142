// Any instrument that pays on a schedule, with late interest and acceleration.
import assert from "node:assert/strict";
import { NO_DEFAULT_TERMS } from "../../../../lib/finance/default-terms";
import { by, stranger } from "../../support/chain";
import { ZERO, ratio, sum } from "./ratio";

/** One position after another demands all that it is owed, or all that it takes. */
async function accelerate(asset, { dice }) {
  const { book, id, model } = asset;
  let wanted = model.needed();
  if (wanted === 0n || dice.upTo(2) === 1n) return;
  const owed = model.held().filter((lot) => !model.isPaid(lot));
  for (const lots of Map.groupBy(owed, ({ tokenId, holder }) => tokenId ?? holder).values()) {
    const [{ tokenId = 0n, holder }] = lots;
    const held = sum(lots.map(({ units }) => units));
    const demand = (units) => book.write.setDemand([id, tokenId, units], by(holder));
    await demand(held < wanted ? held : wanted - 1n);
    assert.equal((await asset.onDefault()).acceleratedOn, 0);
    if (held >= wanted) {
      model.accelerate();
      return demand(wanted);
    }
    wanted -= held;
  }
  assert.fail("the holders have less than a quarter");
}

/** `instrument` with those terms, and only the operations that `weights` names. */
export const inDefault = (instrument, bookName, weights) => ({
  ...instrument,
  bookName,
  weights,
  operations: Object.fromEntries(
    Object.keys(weights).map((name) => [name, { ...instrument.operations, accelerate }[name]]),
  ),
  async open(scrip, dice, today) {
    const lateRatePpm = Number(dice.upTo(400_000));
    const onDefault = { ...NO_DEFAULT_TERMS, lateRatePpm, accelerates: true };
    const asset = await instrument.open(scrip, dice, today, onDefault);
    if (asset) asset.model.lateRate = ratio(lateRatePpm, 365_000_000);
    return asset;
  },
  /** The model hands idle cash to the puts at once. The book does so at its next write. */
  async beforeJump({ model, claim }) {
    if (ZERO.below(model.lacking())) await claim(stranger);
  },
  async verify({ model, onDefault }) {
    const expected = { lateOwed: model.lateOwed(), needed: model.needed() };
    assert.partialDeepStrictEqual(await onDefault(), expected);
  },
});
