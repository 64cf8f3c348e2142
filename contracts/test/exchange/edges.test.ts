import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { getContractAddress } from "viem";
import { admin, alice, bob, by, carol, client, stranger } from "../support/chain";
import { secondsOf, TODAY } from "../support/dates";
import { exchanged, exchangeTerms, loadExchanges } from "../support/exchanges";
import { reverts } from "../support/expect";
import { callTo, deployPosingBook } from "../support/mocks";
import { hasUnits, newAsset, NO_HOLDING_TERMS } from "../support/offerings";
import { PAYDAY } from "../support/positions";
import { dollars } from "../support/scrip";

const newShares = (scrip, terms) => newAsset(scrip, "share", { symbol: "NEXT", ...terms });

describe("an exchange's new asset", () => {
  for (const [kind, terms] of [
    ["note", { maturity: PAYDAY + 365 }],
    ["share", { symbol: "NEXT" }],
  ]) {
    it(`can be a ${kind}, for a note`, async () => {
      const scrip = await loadExchanges();
      const next = await newAsset(scrip, kind, terms);
      const exchange = await exchanged(scrip, scrip.note, { next, units: 0.5, cash: 0.1 });
      await exchange.accept(alice, 600);
      await exchange.accept(bob, 200);
      await exchange.succeed();
      await exchange.pays([alice, 60], [bob, 20], [admin, 20]);
      await hasUnits(next, [alice, 300], [bob, 100], [exchange.escrow, 0]);
      await hasUnits(scrip.note, [alice, 0], [bob, 200], [exchange.escrow, 0]);
      assert.equal(await next.supply(), next.units(400));
    });

    it(`goes back whole, as a ${kind}, if nobody takes any`, async () => {
      const scrip = await loadExchanges();
      const next = await newAsset(scrip, kind, terms);
      const exchange = await exchanged(scrip, scrip.bond, { next, units: 1, cash: 0.1 });
      await exchange.succeed();
      await exchange.is("Cancelled");
      await exchange.reclaim();
      await exchange.pays([admin, 100]);
      await hasUnits(next, [admin, 1000]);
    });
  }

  it("comes in whole shares only", async () => {
    const scrip = await loadExchanges();
    const next = await newShares(scrip);
    const exchange = await exchanged(scrip, scrip.bond, { next, units: 0.5 });
    await reverts(exchange.accept(alice, 1), "NotAMultiple", next.units(0.5), next.units(1));
  });

  it("is held to its most for one holder, as the old units are handed in", async () => {
    const { next, bond, ...scrip } = await loadExchanges();
    await next.book.write.setHoldingTerms([next.id, { ...NO_HOLDING_TERMS, most: dollars(500) }]);
    const exchange = await exchanged(scrip, bond, { next, units: 1 });
    await exchange.accept(alice, 500);
    await reverts(exchange.accept(alice, 1), "AboveMostHolding", alice, dollars(501), dollars(500));
  });
});

describe("an exchange's escrow", () => {
  it("takes and returns units that are locked against resale, beyond the most for one holder", async () => {
    const { next: old, ...scrip } = await loadExchanges();
    const terms = { ...NO_HOLDING_TERMS, most: dollars(500), resaleFrom: TODAY + 300 };
    await old.book.write.setHoldingTerms([old.id, terms]);
    for (const holder of [alice, bob]) await old.send(admin, holder, dollars(500));
    const exchange = await exchanged(scrip, { ...old, kind: "bond" }, { cash: 1 });
    for (const holder of [alice, bob]) await exchange.accept(holder, 500);
    await exchange.cancel();
    await exchange.pays([alice, 0], [bob, 0], [admin, 1000]);
    await hasUnits(old, [alice, 500], [bob, 500]);
    await reverts(old.send(alice, carol, 1n), "ResaleLocked", terms.resaleFrom);
  });

  it("pays its last claimant, though each asset has earned a part of a base unit", async () => {
    const { share, ...scrip } = await loadExchanges();
    const next = await newShares(scrip);
    const exchange = await exchanged(scrip, share, { next, units: 1, cash: 1 });
    await exchange.accept(alice, 1);
    await share.pay(600n);
    await exchange.accept(bob, 1);
    await exchange.succeed();
    await exchange.collect(bob);
    await next.pay(1n);
    await exchange.pays([admin, 998], [bob, 1], [alice, 1]);
  });

  it("gives up bought shares, though a holder has made it keep deeds", async () => {
    const { exchanges, ...scrip } = await loadExchanges();
    const old = { ...(await newShares(scrip, { shares: 3000 })), kind: "share" };
    const nonce = BigInt(await client.getTransactionCount(exchanges));
    const escrow = getContractAddress({ from: exchanges.address, nonce });
    await old.send(admin, bob, 1n);
    await old.send(bob, escrow, 1n);
    const exchange = await exchanged({ exchanges }, old, { cash: 1, maximum: old.units(1200) });
    assert.equal(await old.book.read.getSkipNFT([exchange.escrow]), false);
    for (const holder of [alice, bob]) {
      await old.send(admin, holder, old.units(600));
      await exchange.accept(holder, 600);
    }
    await exchange.succeed();
    await exchange.reclaim();
    await exchange.reclaim();
    assert.equal(await old.unitsOf(escrow), 1n);
  });
});

describe("a contract that poses as a book", () => {
  it("can lose only the cash of its own exchange", async () => {
    const { exchanges, bond, next, usd } = await loadExchanges();
    const real = await exchanged({ exchanges }, bond, { cash: 1, deadline: secondsOf(PAYDAY) });
    await real.accept(alice, 600);
    const fake = await deployPosingBook(usd);
    await reverts(
      exchanges.write.open([exchangeTerms(fake, { next, units: 1 })], by(stranger)),
      "NotAgent",
      stranger,
    );

    const posed = await exchanged({ exchanges }, fake, { cash: 0.001 });
    await posed.accept(bob, 1);
    await fake.answer("releaseOf(uint256,uint256)", 10n ** 32n, 0, 0, 0);
    assert.equal(await posed.claimable(bob), dollars(100));
    await reverts(
      exchanges.write.claim([posed.exchangeId, bob]),
      "ERC20InsufficientBalance",
      posed.escrow,
      dollars(1),
      dollars(100),
    );
    await fake.book.write.callBack(callTo(exchanges, "cancel", [real.exchangeId]));
    await reverts(posed.accept(bob, 1), "ReentrancyGuardReentrantCall");
    assert.equal(await bond.cashOf(real.escrow), dollars(1000));
  });
});
