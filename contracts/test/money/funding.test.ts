import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DEBTS, DUE, canClaim, stands, stillOwes } from "../support/assets";
import { admin, agent, alice, bob, by, carol } from "../support/chain";
import { DAY, day, travelTo } from "../support/dates";
import { emits, reverts } from "../support/expect";
import { Status, dollars, fixture, loadScrip } from "../support/scrip";

for (const { name, create } of DEBTS) {
  describe(`funding ${name} of 1,000 at 6% for a year`, () => {
    const load = fixture(async (scrip) => ({ asset: await create(scrip) }));

    /** Alice holds 600, and the issuer has 400 unsold. */
    const unsold = async () =>
      create(await loadScrip(), [
        [alice, dollars(600)],
        [admin, dollars(400)],
      ]);

    const surplusOf = ({ book, id }) => book.read.surplusOf([id]);
    const withdraw = ({ book, id }, amount, account = admin) =>
      book.write.withdrawSurplus([id, amount], by(account));

    it("accrues interest day by day, and none outside its term", async () => {
      const { book, id } = (await load()).asset;
      for (const [date, interest] of [
        ["2029-12-01", 0],
        ["2030-01-15", 0],
        ["2030-01-16", 0.166666],
        ["2030-04-15", 15],
        ["2031-01-14", 59.833333],
        ["2031-01-15", 0],
      ]) {
        assert.equal(await book.read.accruedOn([id, dollars(1000), day(date)]), dollars(interest));
      }
    });

    it("holds early cash until the date's first second, and releases it with no transaction", async () => {
      const { asset } = await load();
      await asset.pay(dollars(1060));
      await asset.send(alice, carol, dollars(100));
      await asset.claim(alice);
      await travelTo(DUE - 1, DAY - 1);
      await canClaim(asset, [alice, 0], [bob, 0], [carol, 0]);
      await stands(asset, { status: Status.Active, reserve: dollars(1060), settleDate: DUE });
      await stillOwes(asset, [DUE, 1060, 0]);
      await travelTo(DUE);
      await canClaim(asset, [alice, 530], [bob, 424], [carol, 106]);
      await stands(asset, { status: Status.Settled, reserve: 0n, due: 0n });
      await reverts(asset.send(alice, carol, 1n), "AlreadySettled", asset.id);
    });

    it("gives short early cash to those who held on the date, whenever they next act", async () => {
      const { asset } = await load();
      await asset.pay(dollars(530));
      await travelTo(DUE + 5);
      await asset.send(alice, carol, dollars(600));
      await canClaim(asset, [alice, 318], [bob, 212], [carol, 0]);
      await stands(asset, { status: Status.Overdue, due: dollars(530), reserve: 0n });
      await asset.pay(dollars(530));
      await canClaim(asset, [alice, 318], [bob, 424], [carol, 318]);
    });

    it("funds new units as far as the old ones, so that a tap takes none of their cash", async () => {
      const { asset } = await load();
      const topUp = () => asset.book.read.topUpFor([asset.id, dollars(500)]);
      assert.equal(await topUp(), 0n);
      await asset.pay(dollars(530));
      assert.equal(await topUp(), dollars(265));
      const tap = asset.issue(admin, dollars(500));
      await emits(tap, asset.book, ["Paid", asset.id, admin, dollars(265)]);
      await travelTo(DUE);
      await canClaim(asset, [alice, 318], [bob, 212], [admin, 265]);
    });

    it("gives an issuer that taps and retires only its own top-up back", async () => {
      const { asset } = await load();
      await asset.pay(dollars(1060));
      const before = await asset.cashOf(admin);
      await asset.issue(admin, dollars(9000));
      await asset.retire(dollars(9000));
      assert.equal(await surplusOf(asset), dollars(9540));
      await withdraw(asset, dollars(9540));
      assert.equal(await asset.cashOf(admin), before);
      await travelTo(DUE);
      await canClaim(asset, [alice, 636], [bob, 424], [admin, 0]);
    });

    it("refuses a tap whose top-up is not paid, and any from maturity", async () => {
      const { asset } = await load();
      const { book, currency, id } = asset;
      await asset.pay(dollars(1060));
      await currency.write.approve([book.address, 0n]);
      const refusal = ["ERC20InsufficientAllowance", book.address, 0n, dollars(106)];
      await reverts(asset.issue(carol, dollars(100)), ...refusal);
      await travelTo(DUE);
      await reverts(asset.issue(carol, dollars(100)), "IssuanceClosed", id);
    });

    it("lets the issuer's people take back what retired units freed, and no more", async () => {
      const asset = await unsold();
      await asset.pay(dollars(1060));
      await reverts(withdraw(asset, 1n), "ExceedsSurplus", asset.id, 1n, 0n);
      await asset.retire(dollars(400));
      const freed = dollars(424);
      await reverts(withdraw(asset, freed + 1n), "ExceedsSurplus", asset.id, freed + 1n, freed);
      await reverts(withdraw(asset, freed, alice), "NotAgent", alice);
      await reverts(withdraw(asset, 0n), "ZeroPayment");
      await withdraw(asset, dollars(24), agent);
      await travelTo(DUE);
      const rest = withdraw(asset, dollars(400), agent);
      await emits(rest, asset.book, ["SurplusWithdrawn", asset.id, agent, dollars(400)]);
      await reverts(withdraw(asset, 1n), "ExceedsSurplus", asset.id, 1n, 0n);
      await stands(asset, { status: Status.Settled, paid: dollars(636) });
      await asset.redeem(alice);
      assert.deepEqual(
        [await asset.cashOf(alice), await asset.cashOf(agent)],
        [dollars(636), freed],
      );
    });

    it("lowers the arrears when the issuer retires units, and keeps what they had earned", async () => {
      const asset = await unsold();
      await travelTo(DUE + 1);
      await asset.pay(dollars(530));
      await asset.retire(dollars(400));
      await stands(asset, { status: Status.Overdue, due: dollars(318) });
      await canClaim(asset, [alice, 318], [admin, 212]);
      await asset.pay(dollars(318));
      await canClaim(asset, [alice, 636], [admin, 212]);
      await stands(asset, { status: Status.Settled });
    });

    it("refuses payments with no units outstanding, and gives back what was waiting", async () => {
      const asset = await create(await loadScrip(), [[admin, dollars(1000)]]);
      await asset.pay(dollars(100));
      await asset.retire(dollars(1000));
      await reverts(asset.pay(1n), "NoUnitsOutstanding", asset.id);
      assert.equal(await asset.book.read.topUpFor([asset.id, dollars(500)]), 0n);
      await travelTo(DUE + 1);
      await withdraw(asset, dollars(100));
      assert.equal(await asset.cashOf(asset.book.address), 0n);
    });
  });
}
