import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeFunctionData, zeroAddress } from "viem";
import { classTerms, issueBond, lot, seriesTerms } from "../support/bonds";
import { admin, agent, alice, bob, by, rivalAdmin, stranger } from "../support/chain";
import { emits, eventsOf, reverts } from "../support/expect";
import { invoiceTerms, tranchesFor } from "../support/invoices";
import { noteTerms } from "../support/notes";
import { dollars, fixture, loadScrip } from "../support/scrip";

describe("Issuer", () => {
  it("leaves its people and its policy to the admin alone", async () => {
    const { issuer } = await loadScrip();
    for (const caller of [agent, rivalAdmin, stranger]) {
      await reverts(issuer.write.proposeAdmin([caller], by(caller)), "NotAdmin", caller);
      await reverts(issuer.write.setAgent([caller, true], by(caller)), "NotAdmin", caller);
      await reverts(issuer.write.setAllowListed([true], by(caller)), "NotAdmin", caller);
    }
  });

  it("adds and removes agents, and always counts the admin as one", async () => {
    const { issuer } = await loadScrip();
    for (const enabled of [true, false]) {
      await emits(issuer.write.setAgent([alice, enabled]), issuer, ["AgentSet", alice, enabled]);
      assert.equal(await issuer.read.isAgent([alice]), enabled);
    }
    await issuer.write.setAgent([admin, false]);
    assert.equal(await issuer.read.isAgent([admin]), true);
  });

  it("hands over in two steps, and leaves the old admin nothing", async () => {
    const { issuer } = await loadScrip();
    await emits(issuer.write.proposeAdmin([alice]), issuer, ["AdminProposed", alice]);
    assert.deepEqual([await issuer.read.admin(), await issuer.read.pendingAdmin()], [admin, alice]);
    assert.equal(await issuer.read.isAgent([alice]), false);

    await emits(issuer.write.acceptAdmin(by(alice)), issuer, ["AdminChanged", admin, alice]);
    assert.equal(await issuer.read.admin(), alice);
    assert.equal(await issuer.read.pendingAdmin(), zeroAddress);
    assert.equal(await issuer.read.isAgent([admin]), false);
    assert.equal(await issuer.read.isAgent([agent]), true);
    await reverts(issuer.write.setAgent([admin, true]), "NotAdmin", admin);
  });

  it("lets only the latest proposal be accepted, until it is withdrawn", async () => {
    const { issuer } = await loadScrip();
    await issuer.write.proposeAdmin([alice]);
    await issuer.write.proposeAdmin([bob]);
    for (const caller of [alice, admin, stranger]) {
      await reverts(issuer.write.acceptAdmin(by(caller)), "NotPendingAdmin", caller);
    }
    await issuer.write.proposeAdmin([zeroAddress]);
    await reverts(issuer.write.acceptAdmin(by(bob)), "NotPendingAdmin", bob);
  });
});

describe("only an issuer's own people", () => {
  const load = fixture(async (scrip) => ({ series: await issueBond(scrip, []) }));

  /** Each is a book, a function, its arguments and the event that shows it done. */
  const ACTIONS = {
    "issue an invoice": (scrip) => [
      scrip.invoices,
      "issue",
      [invoiceTerms(scrip), tranchesFor(alice, dollars(1000))],
      "InvoiceIssued",
    ],
    "issue a note": (scrip) => [
      scrip.notes,
      "issue",
      [noteTerms(scrip), [{ holder: alice, face: 1n }]],
      "TransferValue",
    ],
    "create a class": (scrip) => [
      scrip.bonds,
      "createClasses",
      [[{ classId: 2n, terms: classTerms(scrip), fields: [] }]],
      "ClassCreated",
    ],
    "create a series": ({ bonds }) => [
      bonds,
      "createSeries",
      [[{ classId: 1n, nonceId: 2n, terms: seriesTerms(), fields: [] }]],
      "SeriesCreated",
    ],
    "issue bonds": ({ bonds, series }) => [bonds, "issue", [alice, [lot(series, 1n)]], "Issue"],
  };

  for (const [name, action] of Object.entries(ACTIONS)) {
    it(`can ${name}, directly or through multicall`, async () => {
      const scrip = await load();
      const [book, functionName, args, event] = action(scrip);
      const data = encodeFunctionData({ abi: book.abi, functionName, args });
      await scrip.issuer.write.setAgent([bob, true]);
      await scrip.issuer.write.setAgent([bob, false]);
      for (const caller of [stranger, rivalAdmin, bob]) {
        await reverts(book.write[functionName](args, by(caller)), "NotAgent", caller);
        await reverts(book.write.multicall([[data]], by(caller)), "NotAgent", caller);
      }
      const events = await eventsOf(book.write.multicall([[data]], by(agent)), book);
      assert.equal(events.filter(([found]) => found === event).length, 1);
    });
  }
});
