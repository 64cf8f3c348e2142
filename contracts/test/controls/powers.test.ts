// What docs/reference/security.md says that an issuer's powers reach, and what they do not.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { canClaim } from "../support/assets";
import { admin, alice, bob, carol } from "../support/chain";
import { travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { COUPONS, loadPositions } from "../support/positions";
import { dollars } from "../support/scrip";

describe("an issuer's powers", () => {
  it("reach a funded call's cash, but not what is released", async () => {
    const { bond } = await loadPositions();
    await bond.announceCall(COUPONS[1]);
    await travelTo(COUPONS[0]);
    await bond.force(alice, admin, dollars(600));
    await bond.retire(dollars(600));
    assert.equal(await bond.book.read.surplusOf([bond.id]), dollars(627));
    await bond.book.write.withdrawSurplus([bond.id, dollars(627)]);
    await travelTo(COUPONS[1]);
    await canClaim(bond, [alice, 15], [bob, 428]);
  });

  it("reach none of it once they are given up", async () => {
    const { bond, issuer } = await loadPositions();
    await bond.announceCall(COUPONS[1]);
    await issuer.write.renouncePowers();
    await reverts(bond.force(alice, admin, dollars(600)), "PowersRenounced");
    await bond.book.write.setPaused([true]);
    await travelTo(COUPONS[1]);
    await bond.claim(alice);
    assert.equal(await bond.cashOf(alice), dollars(642));
  });

  it("hold untendered bonds only with a freeze that covers the tendered ones too", async () => {
    const { bond } = await loadPositions();
    await bond.put(alice, dollars(400));
    await bond.freeze(alice, dollars(200));
    await bond.send(alice, carol, dollars(100));
    await bond.freeze(alice, dollars(500));
    const refusal = ["ERC7943InsufficientUnfrozenBalance", alice, bond.id, 1n, 0n];
    await reverts(bond.send(alice, carol, 1n), ...refusal);
  });
});
