import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DUE, canClaim, invoiceOf, stands } from "../support/assets";
import { admin, agent, alice, bob, by, carol, operator, spender, stranger } from "../support/chain";
import { TODAY, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { issueInvoice } from "../support/invoices";
import { Status, dollars, fixture } from "../support/scrip";

const debtor = spender;

/** Senior: Alice 400 and Bob 200. Middle: Bob 300. Junior: Carol 100. The issuer holds all of `own`. */
const load = fixture(async (scrip) => {
  const senior = [
    [alice, dollars(400)],
    [bob, dollars(200)],
  ];
  const tranches = [senior, [[bob, dollars(300)]], [[carol, dollars(100)]]];
  return {
    asset: await invoiceOf(scrip, tranches, { debtor }),
    own: await invoiceOf(scrip, [[[admin, dollars(600)]], [[admin, dollars(400)]]], { debtor }),
  };
});

describe("an invoice's payments", () => {
  it("are released at once, senior tranche first, through default and recovery", async () => {
    const { asset } = await load();
    await asset.pay(dollars(450));
    await canClaim(asset, [alice, 300], [bob, 150], [carol, 0]);
    await stands(asset, { status: Status.Active, paid: dollars(450), due: 0n, reserve: 0n });
    await travelTo(DUE + 1);
    await asset.pay(dollars(250));
    await canClaim(asset, [alice, 400], [bob, 300], [carol, 0]);
    await stands(asset, { status: Status.Overdue, due: dollars(300) });
    await travelTo(DUE + 11);
    await stands(asset, { status: Status.Defaulted, due: dollars(300) });
    await asset.pay(dollars(300));
    await canClaim(asset, [alice, 400], [bob, 500], [carol, 100]);
    await stands(asset, { status: Status.Settled, settleDate: DUE + 11 });
  });

  it("settle it before its due date", async () => {
    const { asset } = await load();
    await asset.pay(dollars(1000));
    await travelTo(DUE + 11);
    await stands(asset, { status: Status.Settled, settleDate: TODAY, due: 0n });
  });

  it("close a tranche that is paid in full, while the others still move", async () => {
    const { asset } = await load();
    await asset.pay(dollars(700));
    await reverts(asset.send(bob, carol, 1n, 1n), "AlreadySettled", asset.id);
    await reverts(asset.redeem(bob, 2n), "NotSettled", asset.id);
    await asset.send(bob, carol, dollars(150), 2n);
    await asset.redeem(bob, 1n);
    assert.equal(await asset.cashOf(bob), dollars(300));
    await reverts(asset.redeem(bob, 1n), "NothingToRedeem", asset.id, 1n, bob);
    await asset.pay(dollars(300));
    await canClaim(asset, [alice, 400], [bob, 100], [carol, 200]);
  });

  it("stay with the sender of a batch", async () => {
    const { asset, invoices } = await load();
    await asset.pay(dollars(300));
    const batch = [[asset.id, asset.id], [1n, 2n], [200, 300].map(dollars), "0x"];
    await invoices.write.safeBatchTransferFrom([bob, carol, ...batch], by(bob));
    await asset.pay(dollars(700));
    await canClaim(asset, [alice, 400], [bob, 100], [carol, 500]);
  });

  it("go to the holder, whether it, its operator or the issuer redeems", async () => {
    const { asset, invoices } = await load();
    const redeem = (holder, caller) => invoices.write.redeem([holder, asset.id, 1n], by(caller));
    await asset.pay(dollars(600));
    await reverts(redeem(alice, operator), "NotHolder", operator, alice);
    await invoices.write.setApprovalForAll([operator, true], by(alice));
    await redeem(alice, operator);
    await redeem(bob, agent);
    const cash = await Promise.all([alice, bob, operator, agent].map(asset.cashOf));
    assert.deepEqual(cash, [400, 200, 0, 0].map(dollars));
    assert.equal(await invoices.read.mainTotalSupply([asset.id]), dollars(400));
  });
});

describe("acknowledging an invoice", () => {
  const acknowledge = ({ book, id }, account) => book.write.acknowledge([id], by(account));

  it("is for the debtor named by address, once", async () => {
    const { asset, invoices } = await load();
    for (const account of [admin, alice, stranger]) {
      await reverts(acknowledge(asset, account), "NotDebtor", asset.id, account);
    }
    assert.equal(await invoices.read.isAcknowledged([asset.id]), false);
    await emits(acknowledge(asset, debtor), invoices, ["InvoiceAcknowledged", asset.id, debtor]);
    assert.equal(await invoices.read.isAcknowledged([asset.id]), true);
    await reverts(acknowledge(asset, debtor), "AlreadyAcknowledged", asset.id);
  });

  it("is too late once it is settled or cancelled", async () => {
    const { asset, own, invoices } = await load();
    await asset.pay(dollars(1000));
    await invoices.write.cancel([own.id]);
    await reverts(acknowledge(asset, debtor), "AlreadySettled", asset.id);
    await reverts(acknowledge(own, debtor), "AlreadyCancelled", own.id);
  });
});

describe("cancelling an invoice", () => {
  it("burns every unit, refuses payments, and leaves earlier cash to claim", async () => {
    const { own, invoices } = await load();
    await own.send(admin, alice, dollars(300));
    await own.pay(dollars(100));
    await own.send(alice, admin, dollars(300));
    await emits(invoices.write.cancel([own.id]), invoices, ["InvoiceCancelled", own.id]);
    assert.equal(await invoices.read.mainTotalSupply([own.id]), 0n);
    await travelTo(DUE + 11);
    await stands(own, { status: Status.Cancelled, paid: dollars(100), due: 0n, dueDate: 0 });
    await reverts(own.pay(1n), "AlreadyCancelled", own.id);
    await reverts(invoices.write.cancel([own.id]), "AlreadyCancelled", own.id);
    await canClaim(own, [admin, 50], [alice, 50]);
    await own.claim(alice);
    assert.equal(await own.cashOf(alice), dollars(50));
  });

  it("is for an agent that holds every unit, before it is settled", async () => {
    const { own, invoices } = await load();
    const cancel = (account) => invoices.write.cancel([own.id], by(account));
    await reverts(cancel(alice), "NotAgent", alice);
    await reverts(cancel(agent), "HeldByOthers", own.id, 1n);
    await own.send(admin, alice, 1n, 2n);
    await reverts(cancel(admin), "HeldByOthers", own.id, 2n);
    await own.pay(dollars(1000));
    await reverts(cancel(admin), "AlreadySettled", own.id);
  });

  it("can follow the redemption of a paid senior tranche", async () => {
    const { own, invoices } = await load();
    await own.send(admin, alice, dollars(600));
    await own.pay(dollars(600));
    await own.redeem(alice);
    await invoices.write.cancel([own.id]);
    await stands(own, { status: Status.Cancelled, paid: dollars(600) });
  });
});

describe("an invoice's number", () => {
  it("is free again once the invoice is settled or cancelled, and not before", async () => {
    const scrip = await load();
    const { asset, own, invoices } = scrip;
    const reuse = (number) => issueInvoice(scrip, undefined, { number });
    await asset.pay(dollars(1000) - 1n);
    await travelTo(DUE + 11);
    await reverts(reuse("inv-1"), "DuplicateInvoiceNumber", asset.id);
    await asset.pay(1n);
    await invoices.write.cancel([own.id]);
    for (const number of ["inv-1", "inv-2"]) {
      const mainId = await reuse(number);
      assert.equal(await invoices.read.invoiceByNumber([number]), mainId);
      await reverts(reuse(number), "DuplicateInvoiceNumber", mainId);
    }
  });
});
