import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { MATURITY, issueBond, lot, option, payInFull } from "../support/bonds";
import { admin, agent, alice, bob, by, rivalAdmin, spender, stranger } from "../support/chain";
import { TODAY, day, nextBlockAt, secondsOf, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { issueInvoice, tranchesFor } from "../support/invoices";
import { issueNote } from "../support/notes";
import { dollars, fixture, loadScrip, openBook } from "../support/scrip";

const PUT = day("2030-07-15");

/**
 * An allow-listed issuer that lists Alice, Bob and its admin. Alice holds an invoice, notes 1 and 2
 * and bonds, and the unlisted `spender` has an allowance on each. Bob holds note 3 and the admin
 * note 4 and bonds.
 */
const load = fixture(async (scrip) => {
  await issueInvoice(scrip);
  for (const holder of [alice, alice, bob, admin]) await issueNote(scrip, holder);
  const holdings = [alice, admin].map((holder) => [holder, dollars(1000)]);
  const series = await issueBond(scrip, holdings, { series: { puts: option(365, [PUT, 1e6]) } });
  const lots = [lot(series, 5n)];
  await scrip.invoices.write.approve([spender, 1n, 1n, 5n], by(alice));
  await scrip.notes.write.approve([1n, spender, 5n], by(alice));
  await scrip.bonds.write.approve([spender, lots], by(alice));
  await scrip.issuer.write.listInvestors([[alice, bob, admin], maxUint256]);
  await scrip.issuer.write.setAllowListed([true]);
  return { series, lots };
});

const send =
  (book, method, args, caller = alice) =>
  (scrip) =>
    scrip[book].write[method](args ?? [alice, bob, scrip.lots], by(caller));

const ONE = [alice, bob, 1n, 1n, 5n, "0x"];

/** Every way for units to move, each with who gives them up and who gets them. */
const PATHS = [
  ["an invoice issue", null, bob, (scrip) => issueInvoice(scrip, tranchesFor(bob, 5n))],
  ["an invoice transfer", alice, bob, send("invoices", "safeTransferFrom", ONE)],
  ["an invoice allowance", alice, bob, send("invoices", "safeTransferFrom", ONE, spender)],
  [
    "an invoice batch",
    alice,
    bob,
    send("invoices", "safeBatchTransferFrom", [alice, bob, [1n], [1n], [5n], "0x"]),
  ],
  ["a note issue", null, bob, (scrip) => issueNote(scrip, bob)],
  ["a note transfer", alice, bob, send("notes", "transferFrom", [alice, bob, 1n])],
  ["a safe note transfer", alice, bob, send("notes", "safeTransferFrom", [alice, bob, 1n])],
  ["value sent to a note", alice, bob, send("notes", "transferFrom", [1n, 3n, 5n])],
  ["value sent to an address", alice, bob, send("notes", "transferFrom", [1n, bob, 5n])],
  ["a value allowance", alice, bob, send("notes", "transferFrom", [1n, bob, 5n], spender)],
  ["a split", alice, null, send("notes", "transferFrom", [1n, alice, 5n])],
  ["a merge", alice, null, send("notes", "merge", [[2n], 1n])],
  ["a note retirement", admin, null, send("notes", "retire", [4n, 5n], admin)],
  ["a bond issue", null, bob, ({ bonds, lots }) => bonds.write.issue([bob, lots])],
  ["a bond transfer", alice, bob, send("bonds", "transferFrom")],
  ["a bond allowance", alice, bob, send("bonds", "transferAllowanceFrom", null, spender)],
  ["a bond burn", admin, null, ({ bonds, lots }) => bonds.write.burn([admin, lots])],
];

describe("the allow-list", () => {
  for (const [name, from, to, move] of PATHS) {
    it(`applies to ${name}`, async () => {
      const scrip = await load();
      for (const [account, error] of [
        [from, "ERC7943CannotSend"],
        [to, "ERC7943CannotReceive"],
      ]) {
        if (!account) continue;
        await scrip.issuer.write.listInvestors([[account], 0n]);
        await reverts(move(scrip), error, account);
        await scrip.issuer.write.listInvestors([[account], maxUint256]);
      }
      await move(scrip);
    });
  }

  it("stops a redemption, but never a tender or a claim, principal included", async () => {
    const scrip = await load();
    const { issuer, bonds, usd, series, lots } = scrip;
    await issuer.write.listInvestors([[alice], 0n]);
    await bonds.write.put([[lot(series, dollars(400))]], by(alice));
    await payInFull(scrip, series);
    await travelTo(MATURITY);
    await reverts(bonds.write.redeem([alice, lots], by(alice)), "ERC7943CannotSend", alice);
    await bonds.write.claim([series.id, alice], by(stranger));
    assert.equal(await usd.read.balanceOf([alice]), dollars(410 + 690));
  });

  it("is kept by the issuer's people, in batches", async () => {
    const { issuer, rival } = await loadScrip();
    for (const caller of [stranger, rivalAdmin]) {
      const listing = issuer.write.listInvestors([[caller], maxUint256], by(caller));
      await reverts(listing, "NotAgent", caller);
    }
    await emits(
      issuer.write.listInvestors([[alice, bob], maxUint256], by(agent)),
      issuer,
      ["InvestorListed", alice, maxUint256],
      ["InvestorListed", bob, maxUint256],
    );
    assert.deepEqual(await issuer.read.areListed([bob, stranger]), [true, false]);
    assert.deepEqual(await rival.read.areListed([bob, zeroAddress]), [false, true]);
  });

  it("drops an entry at the second of its expiry", async () => {
    const scrip = await load();
    const until = secondsOf(TODAY + 30);
    await scrip.issuer.write.listInvestors([[bob], until]);
    const transfer = send("bonds", "transferFrom");
    await nextBlockAt(until - 1n);
    await transfer(scrip);
    await nextBlockAt(until);
    await reverts(transfer(scrip), "ERC7943CannotReceive", bob);
  });

  it("reaches every book, those opened later too, and can be lifted", async () => {
    const scrip = await load();
    const { issuer, invoices, notes, bonds } = scrip;
    const all = [issuer, invoices, notes, bonds, await openBook(scrip, "Note", scrip.eur.address)];
    for (const { read } of all) assert.equal(await read.allowListed(), true);
    await emits(issuer.write.setAllowListed([false]), issuer, ["AllowListedSet", false]);
    for (const { read } of all) assert.equal(await read.allowListed(), false);
    await notes.write.transferFrom([alice, stranger, 1n], by(alice));
    assert.equal(await notes.read.ownerOf([1n]), stranger);
  });
});
