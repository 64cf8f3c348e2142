import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toHex, zeroAddress } from "viem";
import { MATURITY, createClass, issueBond, lot, payInFull } from "../support/bonds";
import { alice, bob, by } from "../support/chain";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { issueInvoice } from "../support/invoices";
import { callTo, deployCurrency } from "../support/mocks";
import { issueNote } from "../support/notes";
import { dollars, loadScrip, openBook } from "../support/scrip";

const word = (number) => toHex(number, { size: 32 });

describe("a currency", () => {
  it("must be a contract that answers 6 or 18 decimals, wherever one is named", async () => {
    const scrip = await loadScrip();
    const addresses = [zeroAddress, alice, scrip.registry.address];
    for (const decimals of [word(0), word(8), word(256 + 6), "0x06", "0x"]) {
      addresses.push((await deployCurrency({ decimals })).address);
    }
    for (const currency of addresses) {
      const refused = (use) => reverts(use, "UnsupportedCurrency", currency);
      await refused(issueInvoice(scrip, undefined, { currency }));
      await refused(issueNote(scrip, alice, 1n, { currency }));
      await refused(createClass(scrip, { currency }));
      await refused(openBook(scrip, "Note", currency));
    }
  });

  /** Alice and Bob hold 1,000 each of a bond in a mock currency, and are owed 1,150 each. */
  async function bondIn(habits) {
    const scrip = await loadScrip();
    const currency = await deployCurrency(habits);
    const holdings = [alice, bob].map((holder) => [holder, dollars(1000)]);
    const series = await issueBond(scrip, holdings, { terms: { currency: currency.address } });
    return {
      bonds: scrip.bonds,
      currency,
      series,
      pay: () => payInFull(scrip, series, currency),
      redeem: (holder) =>
        scrip.bonds.write.redeem([holder, [lot(series, dollars(1000))]], by(holder)),
    };
  }

  it("may return nothing from its transfers, and have no symbol", async () => {
    const { currency, pay, redeem } = await bondIn({ transferResult: "0x", symbol: "0x" });
    await pay();
    await travelTo(MATURITY);
    await redeem(alice);
    assert.equal(await currency.read.balanceOf([alice]), dollars(1150));
  });

  it("is refused if it returns false", async () => {
    const { currency, pay } = await bondIn({ transferResult: word(0) });
    await reverts(pay(), "SafeERC20FailedOperation", currency.address);
  });

  it("is refused if it takes a fee", async () => {
    const { currency, pay } = await bondIn();
    await currency.write.setFee([100n]);
    await reverts(pay(), "CashShortfall", currency.address, dollars(2300), dollars(2277));
  });

  it("that blocks a holder leaves its bonds unredeemed, and harms nobody else", async () => {
    const { currency, pay, redeem } = await bondIn();
    await pay();
    await travelTo(MATURITY);
    await currency.write.setBlocked([alice, true]);
    await reverts(redeem(alice), "Blocked", alice);
    await redeem(bob);
    await currency.write.setBlocked([alice, false]);
    await redeem(alice);
    for (const holder of [alice, bob]) {
      assert.equal(await currency.read.balanceOf([holder]), dollars(1150));
    }
  });

  it("cannot move more cash by calling back during a redemption", async () => {
    const { bonds, currency, series, pay, redeem } = await bondIn();
    await pay();
    await travelTo(MATURITY);
    await currency.write.callBackOnce(callTo(bonds, "claim", [series.id, bob]));
    await reverts(redeem(alice), "ReentrantCash");
    await currency.write.callBackOnce(callTo(bonds, "claim", [series.id, alice]));
    await redeem(alice);
    assert.equal(await currency.read.balanceOf([alice]), dollars(1150));
  });
});
