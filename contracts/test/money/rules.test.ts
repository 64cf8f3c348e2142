import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { getAddress, toHex } from "viem";
import { DUE, INSTRUMENTS, canClaim, stands } from "../support/assets";
import { admin, alice, bob, by, carol, receiptOf, stranger } from "../support/chain";
import { DAY, nextBlockAt, secondsOf, travelTo } from "../support/dates";
import { emits, eventsOf, reverts } from "../support/expect";
import { MAX_FACE, Status, dollars, fixture, loadScrip } from "../support/scrip";

for (const { name, owed, create } of INSTRUMENTS) {
  describe(`the money rules, on ${name}`, () => {
    const load = fixture(async (scrip) => ({ asset: await create(scrip) }));
    const TOTAL = owed(dollars(1000));

    async function onDueDate(...options) {
      const asset = options.length
        ? await create(await loadScrip(), ...options)
        : (await load()).asset;
      await travelTo(DUE);
      return asset;
    }

    it("releases late cash to whoever holds when it is paid", async () => {
      const asset = await onDueDate();
      await travelTo(DUE + 3);
      await asset.send(alice, carol, dollars(600));
      await emits(asset.pay(dollars(100)), asset.book, ["Paid", asset.id, stranger, dollars(100)]);
      await canClaim(asset, [alice, 0], [bob, 40], [carol, 60]);
    });

    it("pays once when the holder claims and then sends the units", async () => {
      const asset = await onDueDate();
      await asset.pay(dollars(100));
      await emits(asset.claim(alice), asset.book, ["Claimed", asset.id, alice, dollars(60)]);
      await asset.send(alice, carol, dollars(600));
      for (const holder of [alice, carol]) {
        assert.deepEqual(await eventsOf(asset.claim(holder), asset.book), []);
      }
      assert.deepEqual([await asset.cashOf(alice), await asset.cashOf(carol)], [dollars(60), 0n]);
    });

    it("leaves released cash with the sender, and sends the arrears with the units", async () => {
      const asset = await onDueDate();
      await asset.pay(dollars(100));
      await asset.send(alice, carol, dollars(600));
      await canClaim(asset, [alice, 60], [bob, 40], [carol, 0]);
      await asset.pay(dollars(500));
      await canClaim(asset, [alice, 60], [bob, 240], [carol, 300]);
    });

    it("changes nobody's cash when a holder sends to itself", async () => {
      const asset = await onDueDate();
      await asset.pay(dollars(100));
      await asset.send(alice, alice, dollars(250));
      await canClaim(asset, [alice, 60], [bob, 40]);
    });

    it("sends a claim to the holder, whoever triggers it and whatever the allow-list says", async () => {
      const { asset, issuer } = await load();
      await travelTo(DUE);
      await issuer.write.setAllowListed([true]);
      await asset.pay(TOTAL);
      const before = await asset.cashOf(stranger);
      const { result } = await asset.book.simulate.claim([asset.id, alice]);
      await asset.claim(alice);
      const share = owed(dollars(600));
      assert.deepEqual([result, await asset.cashOf(alice)], [share, share]);
      assert.equal(await asset.cashOf(stranger), before);
    });

    it("costs the same to pay, send and claim with 8 holders as with 40", async () => {
      // Both are multiples of 8, since the lists of notes start a new storage word every 8 ids.
      async function gasWith(count) {
        const others = Array.from({ length: count - 2 }, (_, index) => [
          getAddress(toHex(0x10000 + index, { size: 20 })),
          dollars(114 / (count - 2)),
        ]);
        const asset = await onDueDate([[alice, dollars(600)], [bob, dollars(20)], ...others]);
        const gas = [];
        for (const act of [
          () => asset.pay(dollars(100)),
          () => asset.send(alice, bob, dollars(1)),
          () => asset.claim(alice),
        ]) {
          gas.push((await receiptOf(act())).gasUsed);
        }
        return gas;
      }
      const [few, many] = [await gasWith(8), await gasWith(40)];
      for (const [index, gas] of many.entries()) {
        assert.ok(gas <= few[index], `${many} against ${few}`);
      }
    });

    it("keeps each asset's cash to itself", async () => {
      const scrip = await load();
      const other = await create(scrip, [[carol, dollars(1000)]], { resaleFeeBps: 1 });
      await travelTo(DUE);
      await scrip.asset.pay(TOTAL);
      await other.claim(carol);
      await scrip.asset.claim(carol);
      assert.equal(await other.cashOf(carol), 0n);
      await canClaim(other, [alice, 0], [carol, 0]);
      await stands(other, { status: Status.Due, paid: 0n, due: TOTAL });
    });

    it("refuses a payment of nothing, of too much, or to no asset", async () => {
      const asset = await onDueDate();
      await asset.pay(dollars(100));
      const left = TOTAL - dollars(100);
      await reverts(asset.pay(0n), "ZeroPayment");
      for (const amount of [left + 1n, 2n ** 256n - 1n]) {
        await reverts(asset.pay(amount), "Overpayment", asset.id, amount, left);
      }
      await reverts(asset.book.write.pay([99n, 1n]), "UnknownAsset", 99n);
      await reverts(asset.book.write.claim([99n, alice]), "UnknownAsset", 99n);
      await reverts(asset.book.read.claimable([99n, alice]), "UnknownAsset", 99n);
      await reverts(asset.book.read.currencyOf([99n]), "UnknownAsset", 99n);
    });

    it("is cleared by exactly the sum shown as due, after any short payments", async () => {
      const holdings = [
        [alice, 333_333_331n],
        [bob, 777_777_779n],
      ];
      for (const parts of [[], [1n], [7n, 123_456_789n, 1n, 999_999n]]) {
        const asset = await onDueDate(holdings);
        // 1,111.111110 with 6% on it is 1,177.7777766.
        let due = name === "an invoice" ? 1_111_111_110n : 1_177_777_777n;
        for (const part of parts) {
          await asset.pay(part);
          due -= part;
        }
        await stands(asset, { status: Status.Due, due });
        await asset.pay(due - 1n);
        await stands(asset, { status: Status.Due, due: 1n });
        await asset.pay(1n);
        await stands(asset, { status: Status.Settled, due: 0n, dueDate: 0, settleDate: DUE });
        assert.deepEqual(
          await asset.claimables(alice, bob),
          holdings.map(([, face]) => owed(face)),
        );
      }
    });

    it("shares 100.000001 among three equal holders twelve times, and loses no fraction", async () => {
      const holders = [alice, bob, carol];
      const asset = await onDueDate(holders.map((holder) => [holder, dollars(700)]));
      for (let count = 1n; count <= 12n; count++) {
        await asset.pay(100_000_001n);
        for (const holder of holders) {
          await asset.claim(holder);
          assert.equal(await asset.cashOf(holder), (count * 100_000_001n) / 3n);
        }
        assert.equal(await asset.cashOf(asset.book.address), (count * 100_000_001n) % 3n);
      }
      assert.equal(await asset.cashOf(carol), 400_000_004n);
    });

    for (const [size, face] of [
      ["1,000 of an 18-decimal currency", 10n ** 21n],
      ["the largest face", MAX_FACE],
    ]) {
      it(`pays ${size} to the base unit`, async () => {
        const scrip = await loadScrip();
        const holdings = [
          [alice, face - 100n],
          [bob, 100n],
        ];
        const asset = await create(scrip, holdings, { currency: scrip.eur });
        assert.deepEqual(await asset.book.read.currencyOf([asset.id]), [scrip.eur.address, 18]);
        await travelTo(DUE);
        const third = owed(face) / 3n;
        await asset.pay(third);
        assert.deepEqual(
          await asset.claimables(alice, bob),
          holdings.map(([, units]) => (third * units) / face),
        );
        await stands(asset, { due: owed(face) - third });
        await asset.pay(owed(face) - third);
        for (const [holder, units] of holdings) {
          await asset.redeem(holder);
          assert.equal(await asset.cashOf(holder), owed(units));
        }
        assert.equal(await asset.cashOf(asset.book.address), 0n);
      });
    }

    it("can be redeemed once everything is released, and no longer sent or paid", async () => {
      const asset = await onDueDate();
      await asset.pay(TOTAL - 1n);
      if (name === "a bond") {
        await reverts(asset.redeem(alice), "NotRedeemable", asset.id, alice, 0n, dollars(600));
      } else await reverts(asset.redeem(alice), "NotSettled", asset.id);
      await asset.pay(1n);
      for (const to of [carol, alice]) {
        await reverts(asset.send(alice, to, 1n), "AlreadySettled", asset.id);
      }
      await reverts(asset.pay(1n), "AlreadySettled", asset.id);
      await asset.claim(bob);
      for (const [holder, face] of [
        [alice, 600],
        [bob, 400],
      ]) {
        await asset.redeem(holder);
        assert.equal(await asset.cashOf(holder), owed(dollars(face)));
        assert.deepEqual([await asset.unitsOf(holder), await asset.claimable(holder)], [0n, 0n]);
      }
      await stands(asset, { status: Status.Settled, paid: TOTAL });
    });

    it("goes from due to overdue to default on UTC days, and is cured by late cash", async () => {
      const { asset } = await load();
      for (const [date, second, status] of [
        [DUE - 1, DAY - 1, Status.Active],
        [DUE, 0, Status.Due],
        [DUE, DAY - 1, Status.Due],
        [DUE + 1, 0, Status.Overdue],
        [DUE + 10, DAY - 1, Status.Overdue],
        [DUE + 11, 0, Status.Defaulted],
      ]) {
        await travelTo(date, second);
        await stands(asset, { status, dueDate: DUE, due: date < DUE ? 0n : TOTAL });
      }
      await asset.pay(dollars(900));
      await stands(asset, { status: Status.Defaulted, due: TOTAL - dollars(900) });
      await asset.pay(TOTAL - dollars(900));
      await stands(asset, { status: Status.Settled, due: 0n });
    });

    it("takes a payment at 23:59:59 on the due date as on time", async () => {
      const { asset } = await load();
      await travelTo(DUE, DAY - 2);
      await stands(asset, { status: Status.Due });
      await nextBlockAt(secondsOf(DUE + 1) - 1n);
      await asset.pay(TOTAL);
      await travelTo(DUE + 1);
      await stands(asset, { status: Status.Settled, settleDate: DUE });
    });

    it("pays the issuer's own units like any others", async () => {
      const asset = await onDueDate([
        [admin, dollars(750)],
        [bob, dollars(250)],
      ]);
      const before = await asset.cashOf(admin);
      await asset.book.write.pay([asset.id, dollars(100)], by(admin));
      await asset.claim(admin);
      assert.equal(before - (await asset.cashOf(admin)), dollars(25));
      await canClaim(asset, [bob, 25]);
    });
  });
}
