import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { keccak256 } from "viem";
import { alice, bob, by, carol, rivalAdmin } from "../support/chain";
import { DAY, FIRST_DAY, LAST_DAY, TODAY, travelTo } from "../support/dates";
import { outOfRange, reverts } from "../support/expect";
import { invoiceTerms, issueInvoice, tranchesFor } from "../support/invoices";
import { MAX_FACE, Status, dollars, loadScrip, openBook } from "../support/scrip";

describe("InvoiceBook", () => {
  it("keeps an invoice's terms, and gives each tranche to its holders", async () => {
    const scrip = await loadScrip();
    const { read, write, simulate } = scrip.invoices;
    const changes = { currency: scrip.eur.address, debtor: carol, resaleFeeBps: 25, amount: 100n };
    const terms = invoiceTerms(scrip, changes);
    const senior = [alice, bob, alice].map((holder) => ({ holder, face: 20n }));
    const args = [terms, [senior, ...tranchesFor(bob, 25n, 10n, 5n)]];
    assert.equal((await simulate.issue(args)).result, 1n);
    await write.issue(args);
    assert.equal(await read.invoiceCount(), 1n);
    assert.deepEqual(await read.termsOf([1n]), terms);
    assert.deepEqual(await read.tranchesOf([1n]), [60n, 25n, 10n, 5n]);
    assert.equal(await read.subBalanceOf([alice, 1n, 1n]), 40n);
    assert.equal(await read.mainBalanceOf([bob, 1n]), 60n);
  });

  it("stores the debtor's name or its hash, never both or neither", async () => {
    const scrip = await loadScrip();
    const debtorHash = keccak256("0x01");
    const issue = (changes) => issueInvoice(scrip, undefined, changes);
    await reverts(issue({ debtorHash }), "DebtorNamedAndHashed");
    await reverts(issue({ debtorName: "" }), "TextMissing", "debtorName");
    const terms = await scrip.invoices.read.termsOf([await issue({ debtorHash, debtorName: "" })]);
    assert.deepEqual([terms.debtorHash, terms.debtorName], [debtorHash, ""]);
  });

  it("needs one to four tranches, none empty, that add up to the amount", async () => {
    const scrip = await loadScrip();
    const issue = (tranches) => issueInvoice(scrip, tranches, { amount: 5n });
    await outOfRange(issue([]), "tranches", 0, 1, 4);
    await outOfRange(issue(tranchesFor(alice, 1n, 1n, 1n, 1n, 1n)), "tranches", 5, 1, 4);
    await outOfRange(issue([...tranchesFor(alice, 5n), []]), "face", 0, 1, MAX_FACE);
    await outOfRange(issue(tranchesFor(alice, 5n, 0n)), "face", 0, 1, MAX_FACE);
    const wrapping = 2n ** 128n + 5n;
    await outOfRange(issue(tranchesFor(alice, wrapping)), "face", wrapping, 1, MAX_FACE);
    await reverts(issue(tranchesFor(alice, 2n, 2n)), "TranchesDoNotAddUp", 5n, 4n);
    await reverts(issue(tranchesFor(alice, 3n, 3n)), "TranchesDoNotAddUp", 5n, 6n);
  });

  for (const [field, least, most, ...refused] of [
    ["amount", 1, MAX_FACE, 0n, MAX_FACE + 1n],
    ["issueDate", FIRST_DAY, LAST_DAY, FIRST_DAY - 1, LAST_DAY + 1],
    ["dueDate", TODAY, LAST_DAY, TODAY - 1, LAST_DAY + 1],
    ["graceDays", 0, 365, 366],
    ["resaleFeeBps", 0, 500, 501],
  ]) {
    it(`refuses ${field} outside ${least} to ${most}`, async () => {
      const scrip = await loadScrip();
      for (const value of refused) {
        const issue = issueInvoice(scrip, undefined, { [field]: value });
        await outOfRange(issue, field, value, least, most);
      }
    });
  }

  it("takes terms at every limit", async () => {
    const scrip = await loadScrip();
    const widest = { issueDate: FIRST_DAY, dueDate: LAST_DAY, graceDays: 365, resaleFeeBps: 500 };
    await issueInvoice(scrip, tranchesFor(alice, MAX_FACE), widest);
    await issueInvoice(scrip, tranchesFor(alice, 1n), { dueDate: TODAY, graceDays: 0 });
    assert.deepEqual(await scrip.invoices.read.tranchesOf([1n]), [MAX_FACE]);
    assert.deepEqual(await scrip.invoices.read.tranchesOf([2n]), [1n]);
  });

  it("refuses a number twice, letter case aside, unless another issuer has it", async () => {
    const scrip = await loadScrip();
    await issueInvoice(scrip);
    await issueInvoice(scrip, undefined, { number: "Hm-7" });
    for (const number of ["Hm-7", "HM-7", "hm-7"]) {
      await reverts(issueInvoice(scrip, undefined, { number }), "DuplicateInvoiceNumber", 2n);
      assert.equal(await scrip.invoices.read.invoiceByNumber([number]), 2n);
    }
    const theirs = await openBook({ ...scrip, issuer: scrip.rival }, "Invoice");
    assert.equal(await theirs.read.invoiceByNumber(["Hm-7"]), 0n);
    const terms = invoiceTerms(scrip, { number: "Hm-7" });
    await theirs.write.issue([terms, tranchesFor(alice, terms.amount)], by(rivalAdmin));
    assert.equal(await theirs.read.invoiceByNumber(["Hm-7"]), 1n);
  });

  it("knows only the invoices and tranches that it issued", async () => {
    const scrip = await loadScrip();
    const { read, write } = scrip.invoices;
    await issueInvoice(scrip);
    const send = (mainId, subId) =>
      write.safeTransferFrom([alice, bob, mainId, subId, 0n, "0x"], by(alice));
    for (const mainId of [0n, 2n]) {
      for (const view of ["termsOf", "tranchesOf", "standingOf", "uri"]) {
        await reverts(read[view]([mainId]), "UnknownAsset", mainId);
      }
      await reverts(send(mainId, 1n), "UnknownAsset", mainId);
    }
    for (const subId of [0n, 2n]) await reverts(send(1n, subId), "UnknownTranche", 1n, subId);
  });

  it("derives an unpaid invoice's status from the UTC day", async () => {
    const scrip = await loadScrip();
    await issueInvoice(scrip);
    const dueDate = TODAY + 60;
    for (const [date, second, status] of [
      [dueDate - 1, DAY - 1, Status.Active],
      [dueDate, 0, Status.Due],
      [dueDate, DAY - 1, Status.Due],
      [dueDate + 1, 0, Status.Overdue],
      [dueDate + 10, DAY - 1, Status.Overdue],
      [dueDate + 11, 0, Status.Defaulted],
    ]) {
      await travelTo(date, second);
      const standing = await scrip.invoices.read.standingOf([1n]);
      const due = date < dueDate ? 0n : dollars(1000);
      assert.deepEqual([standing.status, standing.dueDate, standing.due], [status, dueDate, due]);
    }
  });
});
