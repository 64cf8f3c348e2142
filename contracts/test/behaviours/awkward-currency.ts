import assert from "node:assert/strict";
import { it } from "node:test";
import { toHex } from "viem";
import { canClaim, stands } from "../support/assets";
import { alice, bob, carol } from "../support/chain";
import { reverts } from "../support/expect";
import { dollars } from "../support/scrip";

/** `load` gives an asset that Alice, Bob and Carol hold in thirds, in a currency with the habits given. */
export function survivesAwkwardCurrencies(load) {
  it("pays once in a currency that returns nothing", async () => {
    const asset = await load({ transferResult: "0x" });
    await asset.pay(dollars(90));
    await asset.claim(alice);
    await asset.claim(alice);
    assert.equal(await asset.cashOf(alice), dollars(30));
    await stands(asset, { paid: dollars(90) });
  });

  it("credits nothing when the currency returns false", async () => {
    const asset = await load({ transferResult: toHex(0, { size: 32 }) });
    await reverts(asset.pay(dollars(90)), "SafeERC20FailedOperation", asset.currency.address);
    await stands(asset, { paid: 0n });
  });

  it("refuses a payment that a fee cuts short; a fee on a claim is the claimant's alone", async () => {
    const asset = await load();
    await asset.pay(dollars(90));
    await asset.currency.write.setFee([100n]);
    const shortfall = [asset.currency.address, dollars(100), dollars(99)];
    await reverts(asset.pay(dollars(100)), "CashShortfall", ...shortfall);
    await asset.claim(alice);
    assert.equal(await asset.cashOf(alice), dollars(29.7));
    await canClaim(asset, [alice, 0], [bob, 30], [carol, 30]);
    assert.equal(await asset.cashOf((asset.book ?? asset.share).address), dollars(60));
  });
}
