import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { issueBond, lot, payInFull } from "../support/bonds";
import { alice, bob, by, provider } from "../support/chain";
import { reverts } from "../support/expect";
import { issueInvoice } from "../support/invoices";
import { issueNote } from "../support/notes";
import { dollars, fixture } from "../support/scrip";

/** Alice holds an invoice, note 1 and bonds. Bob holds note 2. */
const load = fixture(async (scrip) => {
  await issueInvoice(scrip);
  await issueNote(scrip, alice);
  await issueNote(scrip, bob);
  return { series: await issueBond(scrip, [[alice, dollars(1000)]]) };
});

const sendInvoice = ({ invoices }, to) =>
  invoices.write.safeTransferFrom([alice, to, 1n, 1n, 5n, "0x"], by(alice));

const sendBonds = ({ bonds, series }, to) =>
  bonds.write.transferFrom([alice, to, [lot(series, 5n)]], by(alice));

async function storageWrites(transaction) {
  const { structLogs } = await provider.request({
    method: "debug_traceTransaction",
    params: [await transaction, { disableMemory: true, disableStack: true, disableStorage: true }],
  });
  return structLogs.filter(({ op }) => op === "SSTORE").length;
}

describe("a transfer with no cash to settle writes one slot per account", () => {
  it("of an invoice", async () => {
    assert.equal(await storageWrites(sendInvoice(await load(), bob)), 2);
  });

  it("of value between notes", async () => {
    const { notes } = await load();
    assert.equal(await storageWrites(notes.write.transferFrom([1n, 2n, 5n], by(alice))), 2);
  });

  it("of bonds, even when they are funded ahead", async () => {
    const scrip = await load();
    assert.equal(await storageWrites(sendBonds(scrip, bob)), 2);
    await payInFull(scrip, scrip.series);
    assert.equal(await storageWrites(sendBonds(scrip, bob)), 2);
  });
});

describe("a book", () => {
  it("cannot be sent its own units", async () => {
    const scrip = await load();
    const { invoices, notes, bonds } = scrip;
    await reverts(sendInvoice(scrip, invoices.address), "BookCannotHold");
    await reverts(sendBonds(scrip, bonds.address), "BookCannotHold");
    await reverts(
      notes.write.transferFrom([alice, notes.address, 1n], by(alice)),
      "BookCannotHold",
    );
    await reverts(notes.write.transferFrom([1n, notes.address, 5n], by(alice)), "BookCannotHold");
    await reverts(issueNote(scrip, notes.address), "BookCannotHold");
  });
});
