import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { loadBundles, newBundle } from "../support/bundles";
import { alice, bob, by, carol, operator, stranger } from "../support/chain";
import { travelTo } from "../support/dates";
import { approveAll, lotOf } from "../support/exchanges";
import { outOfRange, reverts } from "../support/expect";
import { hasUnits } from "../support/offerings";
import { KINDS, PAYDAY } from "../support/positions";
import { dollars } from "../support/scrip";

describe("a bundle", () => {
  for (const kind of KINDS) {
    it(`takes a ${kind}, claims for it, and is emptied by whoever owns it then`, async () => {
      const { bundle, usd, [kind]: position } = await loadBundles();
      const lot = await bundle.add(position, 500);
      await travelTo(PAYDAY);
      await position.pay(dollars(50));
      await bundle.collect();
      await bundle.send(carol);
      await reverts(bundle.withdraw(usd, 25), "NotBundleOwner", bundle.bundleId, alice);
      await reverts(bundle.remove(lot, alice), "NotBundleOwner", bundle.bundleId, alice);
      await bundle.withdraw(usd, 25, carol);
      await bundle.remove(lot, carol, carol);
      await hasUnits(position, [alice, 100], [carol, 500], [bundle.account, 0]);
      assert.deepEqual(
        [await usd.read.balanceOf([carol]), await bundle.contents()],
        [dollars(25), []],
      );
    });

    it(`is no way round the investor list, a freeze or the pause for a ${kind}`, async () => {
      const { bundle, issuer, [kind]: position } = await loadBundles();
      await issuer.write.listInvestors([[alice, bob], maxUint256]);
      await issuer.write.setAllowListed([true]);
      const lot = await bundle.add(position, 500);
      const refused = (to) =>
        reverts(bundle.send(to), "PositionCannotMove", lot.book, lot.id, lot.part);
      // Units that came this way would be in no list of contents.
      await reverts(
        position.send(alice, bundle.account, 1n),
        "ERC7943CannotReceive",
        bundle.account,
      );
      await refused(carol);
      await reverts(bundle.remove(lot, carol), "ERC7943CannotReceive", carol);
      await position.book.write.setPaused([true]);
      await refused(bob);
      await position.book.write.setPaused([false]);
      const freeze = (units) =>
        position.isNote
          ? position.book.write.setFrozenTokens([bundle.account, lot.part, units > 0n])
          : position.freeze(bundle.account, units);
      await freeze(1n);
      await refused(bob);
      await freeze(0n);
      await bundle.send(bob);
      await bundle.remove(lot, bob, bob);
      await hasUnits(position, [bob, 900]);
    });
  }

  it("moves nobody's units but its owner's, whoever has approved it", async () => {
    const scrip = await loadBundles();
    const { bundles, note, bond } = scrip;
    const { bundleId } = await newBundle(scrip, stranger);
    for (const position of [note, bond]) {
      await approveAll(position, alice, bundles.address);
      const add = (units) => bundles.write.add([bundleId, lotOf(position), units], by(stranger));
      await outOfRange(add(5n), "units", 5, 1, 0);
      await outOfRange(add(0n), "units", 0, 1, 10n ** 31n);
    }
  });

  it("lets an operator send it whole, and nothing else", async () => {
    const { bundles, bundle, bond } = await loadBundles();
    const lot = await bundle.add(bond, 1);
    await bundles.write.setApprovalForAll([operator, true], by(alice));
    await reverts(
      bundle.remove(lot, operator, operator),
      "NotBundleOwner",
      bundle.bundleId,
      operator,
    );
    await bundle.send(bob, operator);
    assert.equal(await bundles.read.ownerOf([bundle.bundleId]), bob);
  });

  it("lists a gift only once its owner adds it, and strikes what is paid off", async () => {
    const { bundles, bundle, invoice } = await loadBundles();
    await invoice.send(bob, bundle.account, dollars(400));
    assert.deepEqual(await bundle.contents(), []);
    await bundles.write.add([bundle.bundleId, lotOf(invoice), 0n], by(alice));
    await invoice.pay(dollars(1000));
    await bundle.remove(lotOf(invoice), alice);
    assert.deepEqual(
      [await invoice.cashOf(bundle.account), await bundle.contents()],
      [dollars(400), []],
    );
  });

  it("cannot come to own itself, at one remove or more", async () => {
    const scrip = await loadBundles();
    const other = await newBundle(scrip);
    for (const to of [scrip.bundle.account, other.account, scrip.bundles.address])
      await reverts(scrip.bundle.send(to), "BundleInBundle", to);
  });
});
