// What an issuer can and cannot do to an offering, at each stage.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { admin, agent, alice, bob, by, carol, rivalAdmin, stranger } from "../support/chain";
import { DUE } from "../support/assets";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { movesCash } from "../support/market";
import {
  NO_HOLDING_TERMS,
  OFFERABLE,
  TIME_TO_CLOSE,
  hasUnits,
  loadOfferable,
  loadSubscribed,
  subscribed,
} from "../support/offerings";
import { COUPONS } from "../support/positions";
import { dollars } from "../support/scrip";

/** Each keeps Alice from receiving units, with `error`, until it is lifted. */
const BARS = {
  "a pause": {
    error: ["TransfersPaused"],
    apply: ({ asset }) => asset.book.write.setPaused([true]),
    lift: ({ asset }) => asset.book.write.setPaused([false]),
    bindsAll: true,
  },
  "a list without the subscriber": {
    error: ["ERC7943CannotReceive", alice],
    async apply({ issuer }) {
      await issuer.write.listInvestors([[bob], maxUint256]);
      await issuer.write.setAllowListed([true]);
    },
    lift: ({ issuer }) => issuer.write.listInvestors([[alice], maxUint256]),
  },
  "a recovery of the subscriber": {
    error: ["UnderRecovery", alice],
    apply: ({ issuer, asset }) => issuer.write.announceRecovery([asset.book.address, alice, carol]),
    lift: ({ issuer }) => issuer.write.vetoRecovery(by(alice)),
  },
};

for (const kind of OFFERABLE) {
  describe(`an issuer that offers a ${kind}`, () => {
    for (const [name, { error, apply, lift, bindsAll }] of Object.entries(BARS)) {
      it(`stops a subscription by ${name}, but no withdrawal and no refund`, async () => {
        const scrip = await loadSubscribed(kind);
        const { asset, offering } = scrip;
        await apply(scrip);
        await reverts(offering.subscribe(alice, 10), ...error);
        await movesCash(asset, () => offering.withdraw(alice, 400), [alice, 392]);
        await lift(scrip);
        await offering.subscribe(alice, 400);
        await scrip.issuer.write.listInvestors([[alice], 0n]);
        await apply(scrip);
        await offering.expire(TIME_TO_CLOSE + 1n);
        await movesCash(asset, () => offering.settle(alice, bob), [alice, 392], [bob, 196]);
      });

      it(`keeps units in the escrow by ${name}, but not their cash`, async () => {
        const scrip = await loadSubscribed(kind);
        const { asset, offering } = scrip;
        await apply(scrip);
        await movesCash(asset, offering.succeed, [admin, 588]);
        assert.equal(await asset.supply(), asset.units(600));
        await reverts(offering.collect(alice), ...error);
        await offering.settle(alice, bob);
        await hasUnits(asset, [alice, 0], [bob, bindsAll ? 0 : 200]);

        await asset.release(600);
        assert.equal(await offering.claimable(alice), dollars(10));
        await movesCash(asset, () => offering.settle(alice), [alice, 10]);
        await lift(scrip);
        await movesCash(asset, () => offering.settle(alice), [alice, 0]);
        await hasUnits(asset, [alice, 400]);
        assert.equal(await asset.claimable(alice), 0n);
      });
    }

    it("can neither freeze, force nor recover the escrow, at any stage", async () => {
      for (const advance of [() => {}, (it) => it.succeed(), (it) => it.cancel()]) {
        const { issuer, asset, offering } = await loadSubscribed(kind);
        const { escrow } = offering;
        await advance(offering);
        await reverts(asset.freeze(escrow, 1n), "EscrowIsExempt", escrow);
        await reverts(asset.force(escrow, admin, 1n), "EscrowIsExempt", escrow);
        await reverts(asset.force(alice, escrow, 1n), "EscrowIsExempt", escrow);
        const announcing = issuer.write.announceRecovery([asset.book.address, escrow, admin]);
        await reverts(announcing, "NotRecoverable", escrow);
      }
    });

    it("does not stop a delivery by freezing the subscriber", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      await asset.freeze(alice, asset.units(1000));
      await offering.succeed();
      await offering.collect(alice);
      await hasUnits(asset, [alice, 400]);
    });

    it("cannot add holding terms once it is open", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      const terms = { ...NO_HOLDING_TERMS, resaleFrom: DUE };
      const refused = () =>
        reverts(
          asset.book.write.setHoldingTerms([asset.id, terms]),
          "NotSoleHolder",
          asset.id,
          admin,
        );
      await refused();
      await offering.succeed();
      await refused();
    });

    it("is paid at its admin's address as of the close", async () => {
      const { issuer, asset, offering } = await loadSubscribed(kind);
      await issuer.write.proposeAdmin([rivalAdmin]);
      await issuer.write.acceptAdmin(by(rivalAdmin));
      await reverts(offering.cancel(admin), "NotAgent", admin);
      await movesCash(asset, offering.succeed, [admin, 0], [rivalAdmin, 588]);
    });

    it("takes the units back by any issuing agent, once that can hold them", async () => {
      const { issuer, asset, offering } = await loadSubscribed(kind);
      await offering.cancel();
      await issuer.write.setAllowListed([true]);
      await reverts(offering.reclaim(agent), "ERC7943CannotReceive", agent);
      await issuer.write.listInvestors([[agent], maxUint256]);
      await offering.reclaim(agent);
      await hasUnits(asset, [agent, 1000]);
      await movesCash(asset, () => offering.settle(alice, bob), [alice, 392], [bob, 196]);
    });

    it("cannot keep a subscriber from its units by a gift, where there is a most for one holder", async () => {
      const scrip = await loadOfferable();
      const { [kind]: asset } = scrip;
      const most = asset.units(400);
      await asset.book.write.setHoldingTerms([asset.id, { ...NO_HOLDING_TERMS, most }]);
      const { escrow, succeed, collect, claimable } = await subscribed(scrip, asset);
      await succeed();
      await collect(bob);
      await asset.send(bob, alice, 1n);
      await collect(alice);
      assert.deepEqual([await asset.unitsOf(alice), await asset.unitsOf(escrow)], [most, 1n]);
      await reverts(collect(alice), "AboveMostHolding", alice, most + 1n, most);
      assert.equal(await claimable(alice), 0n);

      await asset.send(alice, bob, 1n);
      await collect(alice);
      await hasUnits(asset, [alice, 400], [bob, 200], [escrow, 0]);
    });

    it("cannot be sent units at the escrow's address, past its list or its holding terms", async () => {
      const scrip = await loadOfferable();
      const { issuer, [kind]: asset } = scrip;
      const terms = { ...NO_HOLDING_TERMS, resaleFrom: DUE };
      await asset.book.write.setHoldingTerms([asset.id, terms]);
      const { escrow, succeed, collect } = await subscribed(scrip, asset);
      await succeed();
      await collect(alice);
      await reverts(asset.send(alice, escrow, 1n), "ResaleLocked", DUE);
      await issuer.write.listInvestors([[alice], maxUint256]);
      await issuer.write.setAllowListed([true]);
      await reverts(asset.send(alice, escrow, 1n), "ERC7943CannotReceive", escrow);
    });
  });
}

for (const kind of ["note", "bond"]) {
  describe(`an issuer that offers a ${kind}, as a debt,`, () => {
    it("cannot issue more until it has closed, or taken the units back", async () => {
      const refused = ({ asset }) => reverts(asset.issue(stranger, 1n), "UnderOffer", asset.id);
      const closing = await loadSubscribed(kind);
      await refused(closing);
      await closing.offering.expire();
      await refused(closing);
      await closing.offering.close();
      await closing.asset.issue(stranger, 1n);

      const failing = await loadSubscribed(kind);
      await failing.offering.cancel();
      await refused(failing);
      await failing.offering.reclaim();
      await failing.asset.issue(stranger, 1n);
    });

    it("cannot retire or redeem what the escrow holds", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      const { book, id, tokenId, lots } = asset;
      const { escrow } = offering;
      if (kind === "note") {
        await reverts(book.write.retire([tokenId, 1n]), "NotOwnUnits", escrow);
        await reverts(book.write.redeem([tokenId]), "NotSettled", id);
      } else {
        await reverts(book.write.burn([escrow, lots(1n)]), "NotOwnUnits", escrow);
        await reverts(book.write.redeem([escrow, lots(1n)]), "NotRedeemable", id, escrow, 0n, 1n);
      }
    });

    it("gets back only the funding of the units that were not sold", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      const { book, id } = asset;
      const owed = kind === "note" ? 1060 : 1150;
      await asset.pay(dollars(owed));
      assert.equal(await book.read.surplusOf([id]), 0n);
      await offering.succeed();
      await book.write.withdrawSurplus([id, dollars(owed * 0.4)]);
      assert.equal(await book.read.surplusOf([id]), 0n);
      await travelTo(COUPONS[3] + 400);
      const paid = [alice, owed * 0.4];
      await movesCash(asset, () => offering.settle(alice, bob), paid, [bob, owed * 0.2]);
      await offering.holds(0, 600);
    });

    it("takes nothing from subscribers by redeeming the escrow's settled units", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      const { book, tokenId, lots } = asset;
      const owed = kind === "note" ? 636 : 690;
      await offering.succeed();
      await travelTo(COUPONS[3] + 400);
      await asset.pay(dollars(owed));
      await reverts(offering.collect(alice), "AlreadySettled", asset.id);
      await book.write.redeem(kind === "note" ? [tokenId] : [offering.escrow, lots(dollars(600))]);
      await offering.holds(owed, 0);
      const paid = [alice, (owed * 2) / 3];
      await movesCash(asset, () => offering.settle(alice, bob), paid, [bob, owed / 3]);
      await offering.holds(0, 0);
    });

    it("gets what a failed offering's units were paid, and none of the refunds", async () => {
      const { asset, offering } = await loadSubscribed(kind);
      const owed = kind === "note" ? 1060 : 1150;
      await travelTo(COUPONS[3] + 400);
      await asset.pay(dollars(owed));
      await offering.reclaim();
      await movesCash(asset, () => offering.claim(admin), [admin, owed]);
      await movesCash(asset, () => offering.settle(alice, bob, admin), [alice, 392], [bob, 196]);
      await offering.holds(0, 1000);
    });
  });
}

describe("an issuer that offers a bond", () => {
  it("cannot call or prepay it before the close, and a later call pays the escrow's subscribers", async () => {
    const { asset, offering } = await loadSubscribed("bond");
    const { book, id } = asset;
    await reverts(asset.announceCall(COUPONS[0]), "UnderOffer", id);
    await reverts(book.write.announcePrepayment([id, COUPONS[0], 1n]), "UnderOffer", id);
    await offering.succeed();
    await asset.announceCall(COUPONS[0]);
    await travelTo(COUPONS[0]);
    await book.write.call([offering.escrow, asset.lots(dollars(600))]);
    await movesCash(asset, () => offering.settle(alice, bob), [alice, 418], [bob, 209]);
  });

  it("gives a waiting subscriber no part of another's put", async () => {
    const { asset, offering } = await loadSubscribed("bond");
    await offering.succeed();
    await offering.collect(bob);
    await asset.put(bob, dollars(200));
    await travelTo(COUPONS[0]);
    await asset.pay(dollars(15 + 198));
    await movesCash(asset, () => offering.claim(alice), [alice, 10]);
    await movesCash(asset, () => asset.claim(bob), [bob, 203]);
  });
});
