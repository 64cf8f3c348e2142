import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, toEventSelector, zeroAddress } from "viem";
import { agent, alice, bob, by, carol, receiptOf, rivalAdmin } from "../support/chain";
import { emits, eventsOf, fails, reverts } from "../support/expect";
import { interfaceIdOf } from "./erc165";

const VIEWS = ["canSend", "canReceive", "canTransfer", "getFrozenTokens"];

/** Each form's id, and its two events with their numbers of indexed arguments. */
const FORMS = {
  fungible: {
    id: "0x3edbb4c4",
    frozen: ["Frozen(address,uint256)", 1],
    forced: ["ForcedTransfer(address,address,uint256)", 2],
  },
  "non-fungible": {
    id: "0xbf1ef5fe",
    frozen: ["Frozen(address,uint256,bool)", 3],
    forced: ["ForcedTransfer(address,address,uint256)", 3],
  },
  "multi-token": {
    id: "0x41c4fbad",
    frozen: ["Frozen(address,uint256,uint256)", 2],
    forced: ["ForcedTransfer(address,address,uint256,uint256)", 3],
  },
};

async function logs(transaction, [signature, indexed]) {
  const { logs: all } = await receiptOf(transaction);
  const found = all.filter(({ topics }) => topics[0] === toEventSelector(signature));
  assert.deepEqual(
    found.map(({ topics }) => topics.length - 1),
    [indexed],
  );
}

/**
 * `load` gives `{ issuer, asset }`, a position of `support/positions.ts`. What the text requires of
 * transfers, minting and burning is in `controls/table.test.ts`, for every way of doing each.
 */
export function behavesLikeErc7943(load, formName) {
  const form = FORMS[formName];
  const whole = formName === "non-fungible";
  const ids = (asset) => (formName === "fungible" ? [] : [asset.tokenId]);
  const state = (units) => (whole ? units > 0n : units);
  const moved = (asset, units) => (whole ? ids(asset) : [...ids(asset), units]);

  describe(`ERC-7943, ${formName}`, () => {
    it(`MUST have the six functions, and claim ${form.id}`, async () => {
      const { book } = (await load()).asset;
      assert.equal(interfaceIdOf(book, [...VIEWS, "forcedTransfer", "setFrozenTokens"]), form.id);
      assert.equal(await book.read.supportsInterface([form.id]), true);
    });

    it("views MUST NOT change storage", async () => {
      const { book } = (await load()).asset;
      const kinds = VIEWS.map((view) => book.abi.find(({ name }) => name === view).stateMutability);
      assert.deepEqual(kinds, ["view", "view", "view", "view"]);
    });

    it("views MUST NOT revert, whatever the account, the id or the amount", async () => {
      const { issuer, asset } = await load();
      const { read, address } = asset.book;
      await asset.freeze(alice, maxUint256);
      await issuer.write.setAllowListed([true]);
      for (const [account, tokenId] of [
        [zeroAddress, 0n],
        [address, maxUint256],
        [alice, asset.tokenId],
      ]) {
        const answers = await Promise.all([
          read.canSend([account]),
          read.canReceive([account]),
          read.canTransfer([account, account, ...moved({ tokenId }, maxUint256)]),
        ]);
        assert.deepEqual(answers, Array(3).fill(account === zeroAddress));
      }
      assert.equal(await read.getFrozenTokens([bob, ...ids({ tokenId: maxUint256 })]), state(0n));
    });

    it("canSend and canReceive MUST NOT depend on balances, freezes or the pause", async () => {
      const { asset } = await load();
      await asset.freeze(alice, asset.units(600));
      await asset.book.write.setPaused([true]);
      for (const account of [alice, carol]) {
        assert.equal(await asset.book.read.canSend([account]), true);
        assert.equal(await asset.book.read.canReceive([account]), true);
      }
    });

    it("canTransfer MUST check canSend and canReceive, which transfers MUST obey", async () => {
      const { issuer, asset } = await load();
      await issuer.write.setAllowListed([true]);
      await issuer.write.listInvestors([[alice], maxUint256]);
      const { canSend, canReceive } = asset.book.read;
      const answers = [canSend([alice]), canReceive([alice]), canSend([bob]), canReceive([bob])];
      assert.deepEqual(await Promise.all(answers), [true, true, false, false]);
      assert.equal(await asset.canTransfer(alice, bob, 1n), false);
      assert.equal(await asset.canTransfer(bob, alice, 1n), false);
      await reverts(asset.send(alice, bob, 1n), "ERC7943CannotReceive", bob);
      await reverts(asset.send(bob, alice, 1n), "ERC7943CannotSend", bob);
    });

    it("canTransfer MUST be false for frozen units, and under any other permissioned rule", async () => {
      const { asset } = await load();
      await asset.freeze(alice, asset.units(200));
      assert.equal(await asset.canTransfer(alice, bob, asset.units(400)), !whole);
      assert.equal(await asset.canTransfer(alice, bob, asset.units(400) + 1n), false);
      assert.equal(await asset.canTransfer(bob, asset.book.address, 1n), false);
      await asset.book.write.setPaused([true]);
      assert.equal(await asset.canTransfer(bob, alice, 1n), false);
    });

    it("canTransfer MUST NOT be false for want of a balance or an allowance", async () => {
      const { asset } = await load();
      assert.equal(await asset.canTransfer(carol, bob, maxUint256), true);
    });

    it("setFrozenTokens MUST emit Frozen, and overwrites the last freeze", async () => {
      const { asset } = await load();
      for (const units of [asset.units(300), asset.units(100), 0n]) {
        const freezing = await asset.freeze(alice, units, by(agent));
        await emits(freezing, asset.book, ["Frozen", alice, ...ids(asset), state(units)]);
        await logs(freezing, form.frozen);
        assert.equal(await asset.frozenOf(alice), state(units));
        assert.equal(await asset.frozenOf(bob), state(0n));
      }
    });

    it("setFrozenTokens MUST allow more than is held, and withholds what arrives later", async () => {
      const { asset } = await load();
      await asset.freeze(carol, maxUint256);
      await asset.force(alice, carol, asset.units(100));
      assert.equal(await asset.frozenOf(carol), state(maxUint256));
      const amounts = whole ? [] : [1n, 0n];
      const sending = asset.send(carol, bob, 1n);
      await reverts(
        sending,
        "ERC7943InsufficientUnfrozenBalance",
        carol,
        ...ids(asset),
        ...amounts,
      );
    });

    it("both powers MUST be restricted in access", async () => {
      const { issuer, asset } = await load();
      await issuer.write.setAgent([agent, false]);
      for (const account of [alice, rivalAdmin, agent]) {
        await reverts(asset.freeze(alice, 0n, by(account)), "NotAgent", account);
        await reverts(asset.force(alice, bob, 1n, by(account)), "NotAgent", account);
      }
    });

    it("both powers return true", async () => {
      const { asset } = await load();
      const { setFrozenTokens, forcedTransfer } = asset.book.simulate;
      assert.equal((await setFrozenTokens([alice, ...ids(asset), state(1n)])).result, true);
      assert.equal((await forcedTransfer([alice, bob, ...moved(asset, 1n)])).result, true);
    });

    it("forcedTransfer MUST move the units, and emit the base's event and its own", async () => {
      const { asset } = await load();
      const all = asset.units(600);
      const forced = await asset.force(alice, carol, all, by(agent));
      assert.deepEqual([await asset.unitsOf(alice), await asset.unitsOf(carol)], [0n, all]);
      const [transfer, ...rest] = await eventsOf(forced, asset.book);
      assert.deepEqual(
        transfer.filter((item) => ["Transfer", alice, carol].includes(item)),
        ["Transfer", alice, carol],
      );
      assert.deepEqual(rest, [["ForcedTransfer", alice, carol, ...moved(asset, all)]]);
      await logs(forced, form.forced);
    });

    it("forcedTransfer MUST unfreeze what it takes, and emit Frozen before the transfer", async () => {
      const { asset } = await load();
      await asset.freeze(alice, asset.units(500));
      if (!whole) {
        await asset.force(alice, carol, asset.units(50));
        assert.equal(await asset.frozenOf(alice), asset.units(500));
      }
      const left = whole ? 0n : asset.units(300);
      const events = await eventsOf(asset.force(alice, carol, asset.units(250)), asset.book);
      assert.deepEqual(events[0], ["Frozen", alice, ...ids(asset), state(left)]);
      assert.deepEqual(
        events.slice(-2).map(([name]) => name),
        ["Transfer", "ForcedTransfer"],
      );
      assert.equal(await asset.frozenOf(alice), state(left));
    });

    it("forcedTransfer MUST validate the holding and both parties", async () => {
      const { asset } = await load();
      await fails(asset.force(bob, carol, asset.units(400) + 1n));
      await fails(asset.force(alice, zeroAddress, 1n));
      await fails(asset.force(zeroAddress, alice, 1n));
      await reverts(asset.force(alice, alice, 1n), "ForcedToSelf");
    });

    it("forcedTransfer MUST revert where canReceive is false", async () => {
      const { issuer, asset } = await load();
      await reverts(asset.force(alice, asset.book.address, 1n), "BookCannotHold");
      await issuer.write.setAllowListed([true]);
      await reverts(asset.force(alice, bob, 1n), "ERC7943CannotReceive", bob);
    });
  });
}
