import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DUE } from "../../support/assets";
import { admin } from "../../support/chain";
import { TODAY, travelTo } from "../../support/dates";
import { eventsOf } from "../../support/expect";
import { readAll } from "../../support/multicall";
import { loadScrip } from "../../support/scrip";
import { SEEDS, diceFor } from "./dice";
import { inDefault } from "./defaults";
import { factoring, lateInvoices } from "./factoring";
import { RANDOM_INSTRUMENTS } from "./instruments";
import { forHolder } from "./model";
import { HOLDERS } from "./operations";
import { sum } from "./ratio";
import { runSeeds } from "./seeds";
import { tables } from "./tables";

const STEPS = 70;

const LATE = { transfer: 2, force: 1, payDue: 1, payShort: 5, claim: 1, redeem: 1, accelerate: 1 };
const LATE_BONDS = { ...LATE, put: 7, payEarly: 3, retire: 2, call: 1, accelerate: 3 };

const INSTRUMENTS = {
  ...RANDOM_INSTRUMENTS,
  tables,
  factoring,
  "late notes": inDefault(RANDOM_INSTRUMENTS.notes, "notes", { ...LATE, retire: 1 }),
  "late bonds": inDefault(RANDOM_INSTRUMENTS.bonds, "bonds", LATE_BONDS),
  "late tables": inDefault(tables, "bonds", { ...LATE_BONDS, fix: 2, prepay: 2 }),
  "late invoices": lateInvoices,
};

/** The invariants of one asset. `justClaimed` is what the last transaction sent to each holder. */
async function checkAsset(asset, balances, today, justClaimed) {
  const { book, id, model, claimed, waiting } = asset;
  const expected = [...balances];
  if (model.surplus) expected.push(["surplusOf", [id], model.surplus()]);
  const [standing, ...results] = await readAll(book, [
    ["standingOf", [id]],
    ...HOLDERS.map((holder) => ["claimable", [id, holder]]),
    ...expected,
  ]);
  const claimables = results.splice(0, HOLDERS.length);
  assert.deepEqual(
    expected.map(([name, args], index) => [name, args, results[index]]),
    expected,
  );
  assert.deepEqual(
    { paid: standing.paid, due: standing.due, reserve: standing.reserve },
    { paid: model.paid, due: model.due(today), reserve: forHolder(model.waiting()) },
  );

  for (const [index, holder] of HOLDERS.entries()) {
    const [claimable, sent] = [claimables[index], justClaimed(holder)];
    assert.ok(claimable + sent >= waiting.get(holder), "a holder's claimable cash fell");
    waiting.set(holder, claimable);
    claimed.set(holder, claimed.get(holder) + sent);
    assert.equal(claimed.get(holder) + claimable, forHolder(model.earnedBy(holder)));
  }
  const dust = standing.paid - sum([...claimed.values(), ...claimables, standing.reserve]);
  assert.ok(dust >= 0n && dust <= HOLDERS.length, `${dust} base units of dust`);
}

/** One seed's run: random steps, and then everything is paid, redeemed and claimed. */
async function run(name, seed, count) {
  const { operations, weights, open, balances, bookName = name } = INSTRUMENTS[name];
  const { load = loadScrip, verify, beforeJump } = INSTRUMENTS[name];
  const scrip = await load();
  const [book, assets] = [scrip[bookName], []];
  const world = { dice: diceFor(`${name} ${seed}`), today: TODAY, market: scrip.market };
  const { dice } = world;
  const heldIn = (currency) => assets.filter((asset) => asset.currency === currency);

  async function check(transaction) {
    const events = transaction ? await eventsOf(transaction, book) : [];
    for (const asset of assets) {
      const claims = events.filter(([event, id]) => event === "Claimed" && id === asset.id);
      const sentTo = (holder) => sum(claims.map(([, , to, cash]) => (to === holder ? cash : 0n)));
      asset.model.release(world.today);
      await checkAsset(asset, balances(asset), world.today, sentTo);
      await verify?.(asset);
    }
    for (const currency of [scrip.usd, scrip.eur]) {
      const kept = heldIn(currency).map(({ model, claimed }) => {
        return model.paid - sum([...claimed.values()]);
      });
      assert.equal(await currency.read.balanceOf([book.address]), sum(kept));
    }
  }

  async function issue() {
    const asset = await open(scrip, dice, world.today);
    if (!asset) return;
    const zeros = () => new Map(HOLDERS.map((holder) => [holder, 0n]));
    assets.push({ ...asset, claimed: zeros(), waiting: zeros() });
    count("issue");
  }

  async function jump(date) {
    for (const asset of assets) await beforeJump?.(asset);
    await travelTo((world.today = date));
    count("jump");
    await check();
  }

  /** Returns whether the operation could be done. */
  async function attempt(operation, asset) {
    const transaction = await operations[operation](asset, world);
    if (!transaction) return false;
    count(operation);
    await check(transaction);
    return true;
  }

  const bag = Object.keys(operations).flatMap((key) => Array(weights[key] ?? 1).fill(key));
  await issue();
  await issue();
  for (let step = 1; step <= STEPS; step++) {
    if (step % 20 === 0) await issue();
    const asset = dice.pick(assets);
    if (dice.upTo(5) === 1n) {
      const next = asset.model.dates?.find(({ date }) => date > world.today)?.date;
      const later = world.today + Number(dice.upTo(40));
      await jump(dice.pick([later, next ?? later]));
    } else {
      // A few tries, since much is not possible at any one moment.
      for (
        let tries = 0;
        tries < 8 && !(await attempt(dice.pick(bag), dice.pick(assets)));
        tries++
      );
    }
  }

  await jump(Math.max(DUE, world.today + 150));
  for (const asset of assets) {
    await attempt("payDue", asset);
    while (await attempt("redeem", asset));
    while (await attempt("claim", asset));
    assert.deepEqual(asset.model.held(), []);
  }
  for (const currency of [scrip.usd, scrip.eur]) {
    for (const holder of HOLDERS.filter((one) => one !== admin)) {
      const received = heldIn(currency).map(
        ({ claimed, proceeds }) => claimed.get(holder) + (proceeds?.get(holder) ?? 0n),
      );
      assert.equal(await currency.read.balanceOf([holder]), sum(received));
    }
  }
}

describe("the money invariants", () => {
  for (const [name, { operations }] of Object.entries(INSTRUMENTS)) {
    it(`hold for ${name} after every step of ${SEEDS} seeded runs`, async (t) => {
      const kinds = ["issue", "jump", ...Object.keys(operations)];
      await runSeeds(t, kinds, (seed, count) => run(name, seed, count));
    });
  }
});
