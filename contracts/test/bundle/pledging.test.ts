import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  encodeAbiParameters,
  encodeFunctionData,
  erc20Abi,
  keccak256,
  maxUint256,
  pad,
} from "viem";
import { canClaim, DUE } from "../support/assets";
import { loadBundles, newBundle, securable } from "../support/bundles";
import { admin, alice, bob, by, carol, client, operator, spender, viem } from "../support/chain";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { dollars } from "../support/scrip";

/** Alice, one of the issuer's people, has a bundle with 600 of an invoice. It can secure `debt`. */
async function loadSecurable(onDefault) {
  const scrip = await loadBundles();
  await scrip.issuer.write.setAgent([alice, true]);
  const lot = await scrip.bundle.add(scrip.invoice, 600);
  return { ...scrip, lot, debt: await securable(scrip, onDefault) };
}

const approve = ({ wallet }, currency) => {
  const data = encodeFunctionData({
    abi: erc20Abi,
    functionName: "approve",
    args: [spender, maxUint256],
  });
  return wallet.write.execute([currency.address, 0n, data, 0], by(alice));
};

describe("a pledged bundle", () => {
  it("pays the debt from its contents, and goes back with the rest once that is paid", async () => {
    const { bundle, debt, invoice, usd } = await loadSecurable();
    await bundle.pledge(debt);
    await invoice.pay(dollars(500));
    await bundle.collect();
    await reverts(bundle.release(), "DebtNotPaid", bundle.bundleId);
    await invoice.pay(dollars(500));
    await bundle.collect();
    await bundle.collect();
    await bundle.release();
    await bundle.withdraw(usd, 70);
    assert.equal(await usd.read.balanceOf([bundle.account]), 0n);
    assert.equal(await debt.book.read.surplusOf([debt.id]), 0n);
    await travelTo(DUE);
    await canClaim(debt, [carol, 530]);
  });

  it("can be added to, but gives nothing up, whatever was approved before", async () => {
    const scrip = await loadSecurable();
    const { bundles, bundle, debt, lot, usd, share } = scrip;
    await bundles.write.approve([operator, bundle.bundleId], by(alice));
    await bundle.pledge(debt);
    await bundle.add(share, 10);
    await usd.write.mint([bundle.account, dollars(1)]);
    const other = await securable(scrip);
    for (const attempt of [
      () => bundle.remove(lot, alice),
      () => bundle.withdraw(usd, 1),
      () => bundle.send(bob),
      () => bundle.send(bob, operator),
      () => approve(bundle, usd),
      () => bundle.pledge(other),
    ])
      await reverts(attempt(), "BundlePledged", bundle.bundleId);
    await reverts(
      bundle.wallet.write.send([usd.address, alice, 1n], by(alice)),
      "NotKeeper",
      alice,
    );
    await reverts(bundle.wallet.write.run([usd.address, "0x"], by(alice)), "NotKeeper", alice);
  });

  it("has never approved or signed anything: such a bundle cannot be pledged", async () => {
    const { bundle, debt, usd } = await loadSecurable();
    const hash = pad("0x01");
    const types = [{ type: "address" }, { type: "uint256" }, { type: "bytes32" }];
    const raw = keccak256(
      encodeAbiParameters(types, [bundle.account, BigInt(client.chain.id), hash]),
    );
    const signature = await (await viem.getWalletClient(alice)).signMessage({ message: { raw } });
    const answer = () => bundle.wallet.read.isValidSignature([hash, signature]);
    assert.equal(await answer(), "0xffffffff");
    await approve(bundle, usd);
    assert.equal(await answer(), "0x1626ba7e");
    await reverts(bundle.pledge(debt), "BundleWasOpened", bundle.bundleId);
  });

  it("closes its debt to more units and to a second bundle, at the issuer's word alone", async () => {
    const scrip = await loadSecurable();
    const { bundle, debt, invoice } = scrip;
    await reverts((await newBundle(scrip, bob)).pledge(debt), "NotAgent", bob);
    await reverts(bundle.pledge(invoice), "NotSecurable", invoice.book.address, invoice.id);
    await bundle.pledge(debt);
    await reverts(debt.issue(admin, 1n), "AlreadySecured", debt.id);
    await reverts((await newBundle(scrip)).pledge(debt), "AlreadySecured", debt.id);
  });

  for (const securityAgent of [bob, undefined])
    it(`after acceleration ${securityAgent ? "goes to the security agent" : "goes on paying"}`, async () => {
      const { bundles, bundle, debt, invoice } = await loadSecurable(
        securityAgent && { securityAgent },
      );
      await bundle.pledge(debt);
      await travelTo(DUE + 40);
      await reverts(bundle.seize(), "NotSeizable", bundle.bundleId);
      await debt.book.write.setDemand([debt.id, 0n, dollars(125)], by(carol));
      await invoice.book.write.setPaused([true]);
      if (securityAgent) await bundle.seize();
      else await reverts(bundle.seize(), "NotSeizable", bundle.bundleId);
      await invoice.pay(dollars(100));
      await bundle.collect();
      assert.equal(await bundles.read.ownerOf([bundle.bundleId]), securityAgent ?? alice);
      await canClaim(debt, [carol, securityAgent ? 0 : 60]);
    });

  it("lets anyone veto a recovery of its account", async () => {
    const { bundles, bundle, debt, issuer, invoice } = await loadSecurable();
    await issuer.write.announceRecovery([invoice.book.address, bundle.account, admin]);
    const veto = () => bundles.write.vetoRecovery([bundle.bundleId, issuer.address], by(carol));
    await reverts(veto(), "NotBundleOwner", bundle.bundleId, carol);
    await bundle.pledge(debt);
    await veto();
    await reverts(
      invoice.book.write.recover([invoice.id, bundle.account]),
      "NoRecovery",
      bundle.account,
    );
  });
});
