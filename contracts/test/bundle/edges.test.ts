import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256, zeroAddress } from "viem";
import { invoiceOf } from "../support/assets";
import { loadBundles, newBundle, securable } from "../support/bundles";
import { admin, alice, bob, by, carol, REAL_BUILD, receiptOf } from "../support/chain";
import { TODAY } from "../support/dates";
import { approveAll, lotOf } from "../support/exchanges";
import { reverts } from "../support/expect";
import { callTo, deployPosingBook, deployReceiver } from "../support/mocks";
import { hasUnits, newAsset, NO_HOLDING_TERMS, offeringsOf } from "../support/offerings";
import { dollars } from "../support/scrip";

/** EIP-7825. */
const TRANSACTION_GAS = 2n ** 24n;

async function listOnly({ issuer }, ...investors) {
  await issuer.write.listInvestors([investors, maxUint256]);
  await issuer.write.setAllowListed([true]);
}

describe("under an investor list, no units get into a bundle without being among its contents", () => {
  it("by being removed to its own account", async () => {
    const { bundle, bond, ...scrip } = await loadBundles();
    await listOnly(scrip, alice);
    const lot = await bundle.add(bond, 500);
    await reverts(bundle.remove(lot, bundle.account), "ERC7943CannotReceive", bundle.account);
  });

  it("by a recipient that sends them back", async () => {
    const { bundle, invoice, ...scrip } = await loadBundles();
    const receiver = await deployReceiver();
    await listOnly(scrip, alice, receiver.address);
    const lot = await bundle.add(invoice, 500);
    const back = [receiver.address, bundle.account, invoice.id, 1n, dollars(500)];
    await receiver.write.callBackOnce(callTo(invoice.book, "transferFrom", back));
    // Its hook fails, which a book forgives in a contract that declares none.
    await bundle.remove(lot, receiver.address);
    await hasUnits(invoice, [receiver.address, 500], [bundle.account, 0]);
  });

  it("by a contract that poses as a book", async () => {
    const { bundle, share, usd, ...scrip } = await loadBundles();
    await listOnly(scrip, alice);
    const fake = await deployPosingBook(usd);
    await approveAll(share, alice, fake.book.address);
    await fake.book.write.callBack(callTo(share.book, "transferFrom", [alice, bundle.account, 1n]));
    await reverts(bundle.add(fake, 1), "ERC7943CannotReceive", bundle.account);
  });
});

describe("a bundle's contents", () => {
  it("cannot list the same shares under a second id", async () => {
    const { bundles, bundle, share } = await loadBundles();
    const lot = await bundle.add(share, 1);
    const again = bundles.write.add([bundle.bundleId, { ...lot, id: 1n }, 0n], by(alice));
    await reverts(again, "UnknownAsset", 1n);
  });

  it("can be rid of a posing book that has stopped answering, but of no real one that way", async () => {
    const { bundle, bond, usd } = await loadBundles();
    const fake = await deployPosingBook(usd);
    const [real, posed] = [await bundle.add(bond, 1), await bundle.add(fake, 1)];
    await fake.answer("issuer()");
    await reverts(bundle.send(bob), "Unanswered");
    await assert.rejects(bundle.remove(real, zeroAddress), /reverted/);
    await bundle.remove(posed, zeroAddress);
    await bundle.send(bob);
    assert.deepEqual(await bundle.contents(), [real]);
  });

  it("keep their holding terms, whether they are added or sent with it", async () => {
    const base = await loadBundles();
    const scrip = { ...base, offerings: await offeringsOf(base) };
    const bond = { ...(await newAsset(scrip, "bond")), kind: "bond" };
    const terms = { ...NO_HOLDING_TERMS, resaleFrom: TODAY + 300 };
    await bond.book.write.setHoldingTerms([bond.id, terms]);
    await bond.send(admin, alice, dollars(100));
    await reverts(scrip.bundle.add(bond, 100), "ResaleLocked", terms.resaleFrom);
    const own = await newBundle(scrip, admin);
    const lot = await own.add(bond, 100);
    await reverts(own.send(bob), "PositionCannotMove", lot.book, lot.id, lot.part);
    await hasUnits(bond, [own.account, 100]);
  });

  it("are at most 100, which one transaction can send or collect", REAL_BUILD, async (t) => {
    const { bundles, bundle, ...scrip } = await loadBundles();
    await listOnly(scrip, alice, bob, carol);
    await approveAll(scrip.invoice, alice, bundles.address);
    for (let count = 0; count < 100; count++) {
      const invoice = await invoiceOf(scrip, [[[alice, dollars(10)]]], { number: `P-${count}` });
      const lot = lotOf({ ...invoice, part: 1n });
      await bundles.write.add([bundle.bundleId, lot, dollars(10)], by(alice));
      await invoice.pay(dollars(5));
    }
    await reverts(bundle.add(scrip.bond, 1), "BundleFull", bundle.bundleId, 100n);

    const sent = await receiptOf(bundle.send(bob));
    await scrip.issuer.write.setAgent([bob, true]);
    const debt = await securable(scrip);
    await bundle.pledge(debt, bob);
    const collected = await receiptOf(bundle.collect());
    assert.equal((await debt.standing()).reserve, dollars(500));
    for (const { gasUsed } of [sent, collected]) assert.ok(gasUsed < TRANSACTION_GAS / 2n);
    t.diagnostic(`${sent.gasUsed} gas to send it, ${collected.gasUsed} to collect`);
  });
});
