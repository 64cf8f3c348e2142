import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroHash } from "viem";
import { canClaim, stands, stillOwes } from "../support/assets";
import { admin, alice, bob, by, networkHelpers, rivalAdmin, stranger } from "../support/chain";
import { secondsOf, travelTo } from "../support/dates";
import { exchanged, exchangeTerms, loadExchanges, namedPositions } from "../support/exchanges";
import { outOfRange, reverts } from "../support/expect";
import { COOLING_OFF, DEADLINE, hasUnits, Stage, TIME_TO_CLOSE } from "../support/offerings";
import { COUPONS, KINDS, PAYDAY } from "../support/positions";
import { deployRelease1 } from "../support/release-1";
import { dollars, openBook, register, Status } from "../support/scrip";

const RETIRED = ["note", "bond"];

describe("an exchange offer", () => {
  for (const kind of KINDS) {
    it(`gives new units and cash for a ${kind}, and binds only those who accept`, async () => {
      const { next, [kind]: old, ...scrip } = await loadExchanges();
      const exchange = await exchanged(scrip, old, { next, units: 0.5, cash: 0.2 });
      assert.equal(await old.cashOf(exchange.escrow), dollars(200));
      await exchange.accept(alice, 100);
      await exchange.accept(alice, 500);
      await exchange.succeed();
      await exchange.pays([alice, 120], [bob, 0], [admin, 80]);

      if (!RETIRED.includes(kind)) await exchange.reclaim();
      const bought = RETIRED.includes(kind) ? 0 : 600;
      await hasUnits(old, [alice, 0], [bob, 400], [exchange.escrow, 0], [admin, bought]);
      await hasUnits(next, [alice, 300], [exchange.escrow, 0]);
      assert.equal(await next.supply(), dollars(300));
      await reverts(exchange.reclaim(), "AlreadyReclaimed", exchange.exchangeId);
    });

    it(`returns everything when too little of a ${kind} is handed in`, async () => {
      const { next, [kind]: old, ...scrip } = await loadExchanges();
      const deal = { next, units: 1, cash: 0.2, minimum: old.units(601) };
      const exchange = await exchanged(scrip, old, deal);
      await exchange.accept(alice, 600);
      await reverts(exchange.succeed(), "WrongStage", exchange.exchangeId, Stage.Missed);
      await exchange.pays([alice, 0], [admin, 200]);
      await exchange.reclaim();
      await hasUnits(old, [alice, 600], [exchange.escrow, 0]);
      await hasUnits(next, [admin, 1000], [alice, 0]);
    });

    for (const end of ["closes", "is cancelled"])
      it(`keeps for each holder what its ${kind} earned until the offer ${end}`, async () => {
        const { [kind]: old, ...scrip } = await loadExchanges();
        const deadline = secondsOf(PAYDAY);
        const exchange = await exchanged(scrip, old, { cash: 0.5, deadline });
        await exchange.accept(alice, 600);
        await travelTo(PAYDAY, 60);
        await old.pay(dollars(50));
        await (end === "closes" ? exchange.close() : exchange.cancel());
        const price = end === "closes" ? 300 : 0;
        await exchange.pays([alice, 30 + price], [admin, 500 - price]);
        await canClaim(old, [alice, 0], [bob, 20]);
      });

    it(`needs no place on the investor list for a ${kind}, and its escrow cannot be forced`, async () => {
      const { [kind]: old, issuer, ...scrip } = await loadExchanges();
      await issuer.write.listInvestors([[alice, admin], maxUint256]);
      await issuer.write.setAllowListed([true]);
      const exchange = await exchanged(scrip, old, { cash: 1 });
      await reverts(exchange.accept(bob, 400), "ERC7943CannotSend", bob);
      await exchange.accept(alice, 500);
      await reverts(old.send(alice, exchange.escrow, 1n), "ERC7943CannotReceive", exchange.escrow);
      await reverts(old.force(exchange.escrow, admin, 1n), "EscrowIsExempt", exchange.escrow);
      await exchange.withdraw(alice, 500);
      await hasUnits(old, [alice, 600]);
    });
  }

  it("gives a later acceptor nothing of what was released before", async () => {
    const { share, ...scrip } = await loadExchanges();
    const exchange = await exchanged(scrip, share, { cash: 1 });
    await exchange.accept(alice, 600);
    await share.pay(dollars(100));
    await exchange.accept(bob, 400);
    await exchange.withdraw(alice, 200);
    await share.pay(dollars(100));
    await exchange.succeed();
    await share.pay(dollars(100));
    await exchange.reclaim();
    await exchange.pays([alice, 60 + 40 + 400], [bob, 40 + 400], [admin, 200 + 80]);
    await canClaim(share, [alice, 20 + 20], [bob, 40]);
  });

  it("leaves those who stay at least as well funded", async () => {
    const { bond, ...scrip } = await loadExchanges();
    await bond.pay(dollars(25));
    const exchange = await exchanged(scrip, bond, { cash: 0.6 });
    await exchange.accept(alice, 600);
    await exchange.succeed();
    await travelTo(COUPONS[1]);
    await canClaim(bond, [bob, 20]);
    await stands(bond, { status: Status.Active, reserve: dollars(5) });
  });

  it("returns only cash for a debt that was paid off meanwhile", async () => {
    const { note, ...scrip } = await loadExchanges();
    const exchange = await exchanged(scrip, note, { cash: 0.5, deadline: secondsOf(PAYDAY) });
    await exchange.accept(alice, 600);
    await note.pay(dollars(1060));
    await travelTo(PAYDAY, 60);
    await reverts(exchange.close(), "AlreadySettled", note.id);
    await networkHelpers.time.increase(TIME_TO_CLOSE);
    await exchange.is("Lapsed");
    await exchange.pays([alice, 636], [admin, 500]);
  });

  it("does not count the issuer's people towards the minimum", async () => {
    const { bond, issuer, ...scrip } = await loadExchanges();
    const exchange = await exchanged(scrip, bond, { cash: 1, minimum: dollars(500) });
    await issuer.write.setAgent([alice, true]);
    await exchange.accept(alice, 600);
    await exchange.accept(bob, 400);
    await exchange.expire();
    await exchange.is("Missed");
  });

  it("takes only the caller's own units, as reviewed, and gives back only those", async () => {
    const { note, exchanges } = await loadExchanges();
    const exchange = await exchanged({ exchanges }, note, { cash: 1, maximum: dollars(700) });
    const { exchangeId, fingerprint } = exchange;
    const accept = (print, account) =>
      exchanges.write.accept([exchangeId, note.tokenId, 5n, print], by(account));
    await outOfRange(accept(fingerprint, stranger), "units", 5, 1, 0);
    await reverts(accept(zeroHash, alice), "OfferingNotAsReviewed", exchangeId);
    await exchange.accept(alice, 600);
    await reverts(exchange.accept(bob, 101), "Oversubscribed", exchangeId, dollars(100));
    await outOfRange(exchange.withdraw(bob, 1), "units", dollars(1), 1, 0);
    await reverts(exchange.cancel(alice), "NotAgent", alice);
    await exchange.expire(1n - COOLING_OFF);
    await reverts(
      exchange.withdraw(alice, 1),
      "TooLateToWithdraw",
      exchangeId,
      DEADLINE - COOLING_OFF,
    );
  });

  it("is opened only by the issuer, for something in return", async () => {
    const { bond, next, exchanges } = await loadExchanges();
    const open = (old, deal, account = admin) =>
      exchanges.write.open([exchangeTerms(old, deal)], by(account));
    await reverts(open(bond, { cash: 1 }, rivalAdmin), "NotAgent", rivalAdmin);
    await reverts(open(bond, {}), "NothingInReturn");
    await reverts(open(next, { next, units: 1 }), "UnsuitableNewAsset", next.book.address, next.id);
    await reverts(open(next, { next: bond, units: 1 }), "NotSoleHolder", bond.id, admin);
    await outOfRange(open(bond, { next, units: 2 }), "newUnits", dollars(2000), 1, dollars(1000));
  });

  it("moves holders of each kind from version 1 to version 2", async () => {
    const { exchanges, next, usd } = await loadExchanges();
    const { registry } = await deployRelease1();
    const first = { registry, usd, issuer: await register(registry, "Harbour Mills", admin) };
    const olds = await namedPositions({
      ...first,
      invoices: await openBook(first, "Invoice"),
      notes: await openBook(first, "Note", usd.address),
      bonds: await openBook(first, "Bond"),
    });
    const offers = [];
    for (const old of Object.values(olds)) {
      const deal = old === olds.bond ? { next, units: 1, cash: 0.1 } : { cash: 0.1 };
      offers.push({ old, ...(await exchanged({ exchanges }, old, deal)) });
      await offers.at(-1).accept(alice, 600);
      await offers.at(-1).accept(bob, 400);
      await offers.at(-1).withdraw(bob, 400);
    }
    await offers[0].expire();
    for (const { old, escrow, close, pays, reclaim } of offers) {
      if (RETIRED.includes(old.kind)) {
        await reverts(close(), "NotAgent", escrow);
        await first.issuer.write.setAgent([escrow, true]);
      }
      await close();
      await pays([alice, 60], [admin, 40]);
      if (!RETIRED.includes(old.kind)) await reclaim();
      await hasUnits(old, [alice, 0], [bob, 400], [escrow, 0]);
    }
    await hasUnits(next, [alice, 600]);
    await stillOwes(olds.note, [PAYDAY, 424]);
  });
});
