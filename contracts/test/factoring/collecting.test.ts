import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { pad, toHex, zeroAddress } from "viem";
import { stands } from "../support/assets";
import { admin, agent, alice, bob, by, client, networkHelpers, rivalAdmin } from "../support/chain";
import { TODAY, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { PER_PERIOD, factored, inBothCurrencies, loadFactoring } from "../support/factoring";
import { callTo, deployCurrency, deployTwinCurrency } from "../support/mocks";
import { Role } from "../support/powers";
import { Status, openBook } from "../support/scrip";

const recover = ({ book, id, currency }, token = currency.address, to = bob) =>
  book.write.recoverDeposit([id, token, to]);

inBothCurrencies((decimals, load) => {
  describe(`a deposit address, ${decimals}`, () => {
    it("takes cash before it has code, and that counts on the day it is swept", async () => {
      const asset = await load(PER_PERIOD);
      await asset.sweep();
      await asset.arrive(100_000);
      assert.equal(await client.getCode({ address: asset.deposit }), undefined);
      await travelTo(TODAY + 31);
      assert.deepEqual(await asset.book.read.depositOf([asset.id]), [
        asset.deposit,
        asset.cash(100_000),
      ]);
      await stands(asset, { status: Status.Overdue, paid: 0n });
      const sum = asset.cash(100_000);
      await emits(
        asset.sweep(),
        asset.book,
        ["Swept", asset.id, sum],
        ["Paid", asset.id, asset.deposit, sum],
      );
      await asset.splits([alice, 96_000], [admin, 4000]);
    });

    it("gives up only what the invoice is not owed", async () => {
      const asset = await load();
      await asset.arrive(60_000);
      await reverts(recover(asset), "NothingToRecover", asset.id, asset.currency.address);
      await asset.sweep();
      await asset.arrive(40_025);
      await recover(asset);
      assert.equal(await asset.cashOf(bob), asset.cash(25));
      await asset.splits([alice, 90_000], [admin, 10_000]);
    });

    it("gives up no excess that a credit note has made out of the fee, until the issuer has paid that", async () => {
      const asset = await load(PER_PERIOD);
      await asset.costs(() => asset.credit(10_000), 0);
      await asset.arrive(100_000);
      await reverts(recover(asset), "IssuerMustPayFirst", asset.id, asset.cash(3000));
      await asset.costs(asset.payAsIssuer, 3000);
      await recover(asset);
      assert.equal(await asset.cashOf(bob), asset.cash(10_000));
      await asset.splits([alice, 93_000], [admin, 0]);
    });
  });
});

describe("a deposit address", () => {
  it("is one invoice's in one book", async () => {
    const scrip = await loadFactoring();
    const [first, second] = [await factored(scrip), await factored(scrip)];
    const other = await factored({ ...scrip, invoices: scrip.legacy });
    assert.equal(new Set([first, second, other].map(({ deposit }) => deposit)).size, 3);
    await reverts(first.book.read.depositOf([9n]), "UnknownAsset", 9n);
  });

  it("gives up another token and the chain's coin, and sweeps as it does", async () => {
    const scrip = await loadFactoring();
    const asset = await factored(scrip);
    await asset.arrive(10);
    await scrip.eur.write.mint([asset.deposit, 7n]);
    await networkHelpers.setBalance(asset.deposit, 5n);
    for (const to of [zeroAddress, asset.book.address])
      await reverts(recover(asset, scrip.eur.address, to), "InvalidPayee", to);
    await recover(asset, scrip.eur.address);
    assert.equal(await scrip.eur.read.balanceOf([bob]), 7n);
    await asset.splits([alice, 10]);
    const before = await client.getBalance({ address: bob });
    await recover(asset, zeroAddress);
    assert.equal(await client.getBalance({ address: bob }), before + 5n);
  });

  it("gives up another token while the issuer owes fee, if it holds no excess", async () => {
    const scrip = await loadFactoring();
    const asset = await factored(scrip, PER_PERIOD);
    await asset.credit(10_000);
    await scrip.eur.write.mint([asset.deposit, 7n]);
    await recover(asset, scrip.eur.address);
    assert.equal(await scrip.eur.read.balanceOf([bob]), 7n);
  });

  it("gives up no more through a second address of the currency", async () => {
    const scrip = await loadFactoring();
    const currency = await deployTwinCurrency();
    const twin = await currency.read.TWIN();
    const asset = await factored(scrip, PER_PERIOD, { currency });
    await asset.credit(8000);
    await asset.arrive(60_000);
    await reverts(recover(asset, twin), "NothingToRecover", asset.id, twin);
    await asset.arrive(40_000);
    await reverts(recover(asset, twin), "IssuerMustPayFirst", asset.id, asset.cash(1000));
    await asset.payAsIssuer();
    await recover(asset, twin);
    assert.equal(await asset.cashOf(bob), asset.cash(8000));
    await asset.splits([alice, 93_000], [admin, 0]);
  });

  it("gives up all that arrives for a cancelled invoice", async () => {
    const asset = await factored(await loadFactoring(), undefined, { tranches: [[[admin, 10]]] });
    await asset.book.write.cancel([asset.id]);
    await asset.arrive(10);
    await recover(asset);
    assert.equal(await asset.cashOf(bob), asset.cash(10));
  });
});

describe("a sweep in an awkward currency", () => {
  async function load(habits) {
    const scrip = await loadFactoring();
    const asset = await factored(scrip, PER_PERIOD, { currency: await deployCurrency(habits) });
    await asset.arrive(100);
    return asset;
  }

  it("pays once if the currency returns nothing", async () => {
    const asset = await load({ transferResult: "0x" });
    await asset.sweep();
    await asset.sweep();
    await asset.splits([alice, 100]);
  });

  it("counts nothing if the currency returns false", async () => {
    const asset = await load({ transferResult: toHex(0, { size: 32 }) });
    await reverts(asset.sweep(), "SafeERC20FailedOperation", asset.currency.address);
  });

  it("counts nothing that a fee cuts short or a block stops, and the invoice can still be paid", async () => {
    const asset = await load();
    await asset.currency.write.setFee([100n]);
    await reverts(
      asset.sweep(),
      "CashShortfall",
      asset.currency.address,
      asset.cash(100),
      asset.cash(99),
    );
    await asset.currency.write.setFee([0n]);
    await asset.currency.write.setBlocked([asset.deposit, true]);
    await reverts(asset.sweep(), "Blocked", asset.deposit);
    await asset.pay(100_000);
    await asset.splits([alice, 93_000], [admin, 7000]);
  });

  it("moves no cash for a call back, and counts the sweep once", async () => {
    const asset = await load();
    const { book, id, currency } = asset;
    for (const callback of [callTo(book, "pay", [id, 1n]), callTo(book, "claim", [id, alice])]) {
      await currency.write.callBackOnce(callback);
      await reverts(asset.sweep(), "ReentrantCash");
    }
    await currency.write.callBackOnce(callTo(book, "sweep", [id]));
    await asset.sweep();
    await asset.splits([alice, 100]);
  });

  it("lets nobody recover what arrives during it", async () => {
    const asset = await load();
    await asset.currency.write.callBackOnce(callTo(asset.currency, "mint", [asset.deposit, 5n]));
    await reverts(recover(asset), "NothingToRecover", asset.id, asset.currency.address);
  });
});

describe("a line of a bank statement", () => {
  const LINE = pad("0x01");
  const receipt = ({ id, cash }, amount) => ({ mainId: id, amount: cash(amount) });
  const payLine = (book, receipts, caller = admin) =>
    book.write.payFromBank([LINE, receipts], by(caller));

  it("pays several invoices, once in all of an issuer's books", async () => {
    const scrip = await loadFactoring();
    const { invoices, legacy, issuer, rival } = scrip;
    const [plain, financed] = [await factored(scrip), await factored(scrip, PER_PERIOD)];
    const old = await factored({ ...scrip, invoices: legacy });
    const receipts = [receipt(plain, 10), receipt(financed, 100_000)];
    await plain.costs(() => payLine(invoices, receipts), 100_010);
    await plain.splits([alice, 10]);
    await financed.splits([alice, 93_000], [admin, 7000]);
    await reverts(payLine(invoices, [receipt(plain, 1)]), "BankLineAlreadyUsed", LINE);
    await reverts(payLine(legacy, [receipt(old, 1)]), "BankLineAlreadyUsed", LINE);
    assert.equal(await issuer.read.bankLineUsed([LINE]), true);

    // Another issuer gets past the line, to the invoice that it does not have.
    const theirs = await openBook({ ...scrip, issuer: rival }, "Invoice");
    await reverts(payLine(theirs, [receipt(plain, 1)], rivalAdmin), "UnknownAsset", plain.id);
  });

  it("stays unused if it cannot be paid, or by someone without the treasury role", async () => {
    const scrip = await loadFactoring();
    const asset = await factored(scrip);
    const tooMuch = ["Overpayment", asset.id, asset.cash(100_001), asset.cash(100_000)];
    await reverts(payLine(asset.book, []), "ZeroPayment");
    await reverts(payLine(asset.book, [receipt(asset, 100_001)]), ...tooMuch);
    await scrip.issuer.write.setRoles([agent, Role.Issuing]);
    await reverts(
      payLine(asset.book, [receipt(asset, 1)], agent),
      "MissingRole",
      agent,
      Role.Treasury,
    );
    assert.equal(await scrip.issuer.read.bankLineUsed([LINE]), false);
  });
});
