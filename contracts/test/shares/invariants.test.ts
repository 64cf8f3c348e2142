import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { SEEDS, diceFor } from "../money/random/dice";
import { sum } from "../money/random/ratio";
import { runSeeds } from "../money/random/seeds";
import { admin, alice, bob, by, carol, spender, stranger } from "../support/chain";
import { eventsOf, reverts } from "../support/expect";
import { callTo, deployReceiver } from "../support/mocks";
import { readAll } from "../support/multicall";
import { loadScrip } from "../support/scrip";
import { BANK, incomeShare, shares } from "../support/shares";
import { ShareModel } from "./model";

const STEPS = 100;

/** Seeds take these in turn: so few that the bank runs dry, up to enough to meet the limit. */
const SUPPLIES = [7, 60, 4001];

/**
 * Each gets the world and two random holders, and changes the model. It returns the transaction
 * and what the model said of it, or nothing if it cannot be done now.
 */
const OPERATIONS = {
  transfer({ model, act, share, amountFor }, from, to) {
    const amount = amountFor(from);
    return [act(from, share, "transfer", [to, amount]), model.transfer(from, to, amount)];
  },
  transferFrom({ model, act, share, amountFor }, from, to) {
    const amount = amountFor(from);
    const transaction = act(spender, share, "transferFrom", [from, to, amount]);
    return [transaction, model.transfer(from, to, amount)];
  },
  /** A few single shares in a row, which arrive in falling order. */
  trickle({ model, act, dice, share }, from, to) {
    const count = Number(dice.upTo(6));
    if (model.of(from).balance < shares(count)) return undefined;
    const calls = Array(count).fill(callTo(share, "transfer", [to, shares(1)])[1]);
    calls.forEach(() => model.transfer(from, to, shares(1)));
    return [act(from, share, "multicall", [calls])];
  },
  sendDeed({ model, act, dice, share, mirror }, from, to) {
    const id = dice.pick(model.of(from).deeds);
    if (!id) return undefined;
    const args = [from, to, BigInt(id)];
    return [
      act(from, dice.pick([share, mirror]), "safeTransferFrom", args),
      model.sendDeed(from, to, id),
    ];
  },
  approveDeed({ model, act, dice, mirror, watched }, owner) {
    const id = dice.pick(model.of(owner).deeds);
    if (!id) return undefined;
    model.approvals.set(id, spender);
    watched.push(id);
    return [act(owner, mirror, "approve", [spender, BigInt(id)])];
  },
  takeDeed({ model, act, dice, mirror }, _, to) {
    const id = dice.pick([...model.approvals.keys()]);
    if (!id) return undefined;
    const from = model.ownerOf(id);
    return [
      act(spender, mirror, "transferFrom", [from, to, BigInt(id)]),
      model.sendDeed(from, to, id),
    ];
  },
  optOut: ({ model, act, share }, holder) => [
    act(holder, share, "setSkipNFT", [true]),
    model.optOut(holder),
  ],
  optIn: ({ model, act, share }, holder) => [
    act(holder, share, "setSkipNFT", [false]),
    model.optIn(holder),
  ],
  drawDeeds({ model, act, dice, share }, holder) {
    if (model.missing(holder) === 0) return undefined;
    const count = dice.partOf(BigInt(model.missing(holder)));
    return [act(holder, share, "drawDeeds", [count]), model.draw(holder, Number(count))];
  },
  pay({ model, dice, pay }) {
    const cash = dice.face();
    return [pay(cash), model.pay(cash)];
  },
  claim({ model, claim }, holder) {
    if (model.claimable(holder) === 0n) return undefined;
    model.of(holder).claimed += model.claimable(holder);
    return [claim(holder)];
  },
};

const BAG = [
  ...Object.keys(OPERATIONS),
  ...Array(3).fill("transfer"),
  "transferFrom",
  "optIn",
  "takeDeed",
  "drawDeeds",
];

async function check({ model, holders, share, mirror, cashOf, dice, watched }) {
  const expected = [
    ["totalSupply", [], sum(holders.map((holder) => model.of(holder).balance))],
    ["erc721TotalSupply", [], BigInt(model.made)],
    ["getERC721QueueLength", [], BigInt(model.of(BANK).deeds.length)],
    ["owned", [BANK], model.of(BANK).deeds.map(BigInt)],
  ];
  for (const holder of holders) {
    const { balance, deeds, exempt } = model.of(holder);
    assert.ok(exempt ? model.missing(holder) >= 0 : model.missing(holder) === 0);
    expected.push(
      ["balanceOf", [holder], balance],
      ["owned", [holder], deeds.map(BigInt)],
      ["getSkipNFT", [holder], exempt],
      ["claimable", [0n, holder], model.claimable(holder)],
    );
    if (deeds.length > 0) expected.push(["ownerOf", [BigInt(dice.pick(deeds))], holder]);
  }
  const results = await readAll(share, expected);
  assert.deepEqual(
    expected.map(([name, args], index) => [name, args, results[index]]),
    expected,
  );
  assert.ok(shares(model.made) <= model.supply);

  const id = dice.pick(watched.filter((one) => model.ownerOf(one) !== BANK));
  if (id) {
    assert.equal(
      await mirror.read.getApproved([BigInt(id)]),
      model.approvals.get(id) ?? zeroAddress,
    );
  }

  const held = await cashOf(share.address);
  assert.equal(held, model.paid - sum(holders.map((holder) => model.of(holder).claimed)));
  const dust = held - sum(holders.map((holder) => model.claimable(holder)));
  assert.ok(dust >= 0n && dust < holders.length, `${dust} base units of dust`);
}

async function run(seed, count) {
  const supply = SUPPLIES[seed % SUPPLIES.length];
  const asset = await incomeShare(await loadScrip(), { shares: supply });
  const vault = await deployReceiver();
  const holders = [admin, alice, bob, carol, vault.address];
  const model = new ShareModel(shares(supply), holders, [admin, vault.address]);
  const dice = diceFor(`shares ${seed}`);
  const act = (caller, contract, name, args) =>
    caller === vault.address
      ? vault.write.execute(callTo(contract, name, args), by(stranger))
      : contract.write[name](args, by(caller));
  function amountFor(holder) {
    const { balance } = model.of(holder);
    const part = dice.upTo(balance + 1n) - 1n;
    const amounts = [part, part, part - (part % shares(1)), part % shares(3), part % 3n, balance];
    return dice.pick(amounts);
  }
  const world = { ...asset, model, holders, dice, act, amountFor, watched: [] };
  for (const holder of holders) await act(holder, asset.share, "approve", [spender, maxUint256]);

  for (let step = 0; step < STEPS;) {
    const name = dice.pick(BAG);
    const from = dice.pick(
      holders.filter((holder) => model.of(holder).balance > 0n || name === "claim"),
    );
    const made = model.made;
    const [transaction, tooMany] = OPERATIONS[name](world, from, dice.pick(holders)) ?? [];
    if (!transaction) continue;
    step++;
    if (tooMany) {
      await reverts(transaction, "TooManyDeeds", BigInt(tooMany), 1000n);
      count("refused");
    } else {
      const events = await eventsOf(transaction, asset.mirror);
      const log = model.log.splice(0);
      assert.deepEqual(
        events.filter(([event]) => event === "Transfer"),
        log,
      );
      count(name);
      if (log.some(([, , to]) => to === BANK)) count("banked");
      if (log.some(([, source, , id]) => source === BANK && id <= made)) count("redrawn");
      const carried = log.some(([, source, to]) => source !== BANK && to !== BANK);
      if (carried && name.startsWith("transfer")) count("carried");
    }
    await check(world);
  }
  for (const holder of holders) assert.equal(await asset.cashOf(holder), model.of(holder).claimed);
}

describe("the share invariants", () => {
  it(`hold after every step of ${SEEDS} seeded runs`, async (t) => {
    const kinds = [...Object.keys(OPERATIONS), "refused", "banked", "redrawn", "carried"];
    await runSeeds(t, kinds, run);
  });
});
