import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { canClaim, stands, stillOwes } from "../support/assets";
import { option } from "../support/bonds";
import { admin, alice, bob, carol } from "../support/chain";
import { TODAY, day, travelTo } from "../support/dates";
import { emits, outOfRange, reverts } from "../support/expect";
import { Status, dollars, loadScrip } from "../support/scrip";
import {
  ONE,
  QUARTERS,
  fundingOf,
  loanOf,
  paysOut,
  percent,
  prepayableAt,
  prepays,
} from "../support/tables";

const [APRIL, JULY, OCTOBER, JANUARY] = QUARTERS;
const [MAY, AUGUST] = [day("2030-05-15"), day("2030-08-15")];

const prepayable = async (changes, schedule) =>
  loanOf(await loadScrip(), schedule, { prepayment: prepayableAt(1_000_000), ...changes });

/** The loan can be put in July, from today on. */
const puttable = (pricePpm, changes) =>
  prepayable({ puts: option(JULY - TODAY, [JULY, pricePpm]), ...changes });

describe("a prepayment", () => {
  it("pays a slice with its accrued interest, and shrinks the later rows", async () => {
    const loan = await prepayable({ prepayment: prepayableAt(1_020_000) });
    await prepays(loan, MAY, percent(40), 270 + 2 + 306);
    await paysOut(
      loan,
      [APRIL, 20, 250],
      [MAY, 2, 306],
      [JULY, 9, 150],
      [OCTOBER, 6, 150],
      [JANUARY, 3, 150],
    );
    assert.equal(await loan.accrued(MAY), dollars(3));
    await travelTo(MAY - 1);
    await loan.send(alice, carol, dollars(100));
    await travelTo(MAY);
    await canClaim(loan, [alice, 162 + 154], [bob, 108 + 123.2], [carol, 30.8]);
    await stands(loan, { status: Status.Active, dueDate: JULY, reserve: 0n });
    assert.equal((await loan.book.read.principalOf([loan.id])).perUnit, percent(45));
  });

  it("takes arrears, and counts cash that is waiting", async () => {
    const loan = await prepayable();
    await travelTo(APRIL + 11);
    await loan.pay(dollars(70));
    await prepays(loan, MAY, percent(40), 200 + 302);
    await canClaim(loan, [alice, 162]);
    await travelTo(MAY);
    await loan.pay(dollars(200));
    await prepays(loan, AUGUST, percent(50), 159 + 151 - 200);
  });

  it("comes after the rows of its own day, and compounds with earlier ones", async () => {
    const loan = await prepayable();
    await prepays(loan, APRIL, percent(20), 270 + 150);
    await travelTo(APRIL);
    await prepays(loan, JULY, percent(50), 212 + 200);
    await paysOut(loan, [APRIL, 20, 400], [JULY, 12, 400], [OCTOBER, 4, 100], [JANUARY, 2, 100]);
    assert.deepEqual(await loan.book.read.prepaymentsOf([loan.id]), [
      { date: APRIL, pricePpm: 1_000_000, scale: percent(80) },
      { date: JULY, pricePpm: 1_000_000, scale: percent(40) },
    ]);
  });

  it("pays the slice's part of a row that has ended and is not yet paid", async () => {
    const rows = [
      { end: APRIL, payDate: JULY - 1, principal: dollars(250) },
      { end: JULY, principal: dollars(750) },
    ];
    const loan = await prepayable({}, { maturity: JULY, repayment: undefined, rows });
    await prepays(loan, MAY, percent(40), 400 + 8 + 2);
    await paysOut(loan, [MAY, 10, 400], [JULY - 1, 12, 150], [JULY, 9, 450]);
  });

  it("leaves round figures round when it is a third", async () => {
    const loan = await prepayable();
    await prepays(loan, APRIL, ONE / 3n, 270 + 250);
    await travelTo(JANUARY);
    await loan.payDue();
    await stands(loan, { status: Status.Settled, paid: dollars(1040) });
    await canClaim(loan, [alice, 624], [bob, 416]);
  });

  it("is at the price of its day, after notice and before maturity", async () => {
    const loan = await prepayable({
      prepayment: option(10, [APRIL, 1_030_000], [JULY, 1_010_000]),
    });
    const { id, book } = loan;
    const priceOn = async (date) => (await book.read.quotePrepayment([id, date, 1n]))[0].pricePpm;
    assert.deepEqual(
      await Promise.all([APRIL, JULY - 1, JULY, JANUARY - 1].map(priceOn)),
      [1_030_000, 1_030_000, 1_010_000, 1_010_000],
    );
    for (const date of [APRIL - 1, JANUARY])
      await reverts(loan.prepay(date, ONE), "NotAPrepaymentDate", id, date);
    for (const share of [0n, ONE + 1n])
      await outOfRange(loan.prepay(MAY, share), "share", share, 1, ONE);
    await travelTo(MAY - 10);
    await reverts(loan.prepay(MAY - 1, ONE), "PrepaymentNoticeTooShort", id, MAY - 1, 10);
    await emits(loan.prepay(MAY, 1n), book, ["PrepaymentAnnounced", id, MAY, 1_030_000, 1n]);
  });

  it("rules out another, and a call, until it is made", async () => {
    const loan = await prepayable({ calls: option(30, [OCTOBER, 1_020_000]) });
    await loan.prepay(MAY, percent(40));
    await travelTo(MAY - 1);
    await reverts(loan.prepay(AUGUST, ONE), "PrepaymentPending", loan.id, MAY);
    await reverts(loan.announceCall(OCTOBER), "PrepaymentPending", loan.id, MAY);
    await travelTo(MAY);
    await loan.announceCall(OCTOBER);
    await stillOwes(loan, [JULY, 159, 0], [OCTOBER, 156 + 153, 0]);
    await reverts(loan.prepay(AUGUST, ONE), "AlreadyCalled", loan.id, OCTOBER);
  });

  it("is a call if it repays everything", async () => {
    const loan = await prepayable();
    await emits(loan.prepay(MAY, ONE), loan.book, ["CallAnnounced", loan.id, MAY, 1_000_000]);
    await stands(loan, { status: Status.Called, paid: dollars(270 + 755), settleDate: MAY });
    await reverts(loan.issue(carol, 1n), "IssuanceClosed", loan.id);
    await travelTo(MAY);
    await loan.book.write.call([alice, loan.lots(dollars(600))]);
    assert.equal(await loan.cashOf(alice), dollars(615));
    await stands(loan, { status: Status.Settled, reserve: 0n });
  });

  it("is funded for a tap's units too, and a retirement takes none of it back", async () => {
    const loan = await prepayable();
    await loan.prepay(MAY, percent(40));
    await loan.issue(admin, dollars(1000));
    await stands(loan, { paid: dollars(2 * 572), dueDate: JULY });
    await loan.retire(dollars(1000));
    await loan.book.write.withdrawSurplus([loan.id, await loan.surplus()]);
    await stands(loan, { paid: dollars(572 + 468), dueDate: 0 });
  });

  it("lets none be issued before its date, once an issuer has burned them all and taken its cash", async () => {
    const loan = await prepayable({ holdings: [[admin, dollars(1000)]] });
    const date = day("2030-02-15");
    await loan.prepay(date, percent(30));
    await loan.retire(dollars(1000));
    await loan.book.write.withdrawSurplus([loan.id, dollars(302)]);
    await travelTo(date - 1);
    await reverts(loan.issue(alice, dollars(1000)), "IssuanceClosed", loan.id);
    await travelTo(date);
    await loan.issue(alice, dollars(1000));
    await stands(loan, { status: Status.Active, due: 0n, dueDate: APRIL });
  });

  it("is funded anew by a tap, if the issuer has burned all but one base unit", async () => {
    const loan = await prepayable({ holdings: [[admin, dollars(1000)]] });
    const date = day("2030-02-15");
    await loan.prepay(date, percent(30));
    await loan.retire(dollars(1000) - 1n);
    await loan.book.write.withdrawSurplus([loan.id, await loan.surplus()]);
    await loan.issue(alice, dollars(1000));
    await travelTo(date);
    assert.equal(await loan.claimable(alice), dollars(302));
  });
});

describe("a prepayment and a put", () => {
  // Half is prepaid at par, and Alice puts her 600 at 110% in July.
  for (const [when, date, alices, bobs] of [
    ["before it takes its slice at its own price", MAY, 162 + 226.5 + 79.5 + 165, 108 + 151 + 53],
    ["on its date pays the higher price", JULY, 162 + 159 + 330, 108 + 106 + 100],
    ["after it leaves the put whole", AUGUST, 162 + 159 + 330, 108 + 106 + 100.666666],
  ]) {
    for (const first of ["tender", "announcement"]) {
      it(`a prepayment ${when}, with the ${first} first`, async () => {
        const loan = await puttable(1_100_000);
        const steps = [() => loan.put(alice, dollars(600)), () => loan.prepay(date, percent(50))];
        for (const step of first === "tender" ? steps : steps.toReversed()) await step();
        assert.ok((await loan.standing()).dueDate >= Math.min(date + 1, JULY));
        await travelTo(AUGUST);
        if ((await loan.standing()).due > 0n) await loan.payDue();
        await canClaim(loan, [alice, alices], [bob, bobs.toFixed(6)]);
        await loan.redeem(alice);
      });
    }
  }

  it("pays every tender with new cash, and none with another holder's", async () => {
    const loan = await puttable(1_100_000);
    await loan.pay(dollars(635));
    await loan.put(alice, dollars(600));
    assert.equal(await fundingOf(loan, bob), dollars(254));
    // Alice brought 60 of her 330. Bob's 40 goes towards his own slice, at the put's 110%.
    await prepays(loan, AUGUST, percent(50), 270 + 70);
    await stands(loan, { dueDate: OCTOBER });
  });

  it("does not share one holder's later cash with a tender that the slice reaches", async () => {
    const loan = await puttable(1_000_000, { holdings: [[bob, dollars(1000)]] });
    await loan.pay(dollars(1050));
    // Carol is the issuer's second wallet.
    await loan.issue(carol, dollars(99_000));
    await loan.put(carol, dollars(99_000));
    await loan.prepay(MAY, percent(50));
    await loan.book.write.withdrawSurplus([loan.id, await loan.surplus()]);
    assert.equal(await fundingOf(loan, bob), dollars(270 + 377.5 + 390));
    await stands(loan, { dueDate: 0 });
  });

  it("funds its slice at the dearest put that comes first", async () => {
    const loan = await puttable(1_100_000);
    await prepays(loan, AUGUST, percent(50), 270 + 265 + 275);
    await loan.put(alice, dollars(600));
    assert.equal(await fundingOf(loan, alice), dollars(162 + 159 + 165));
    assert.equal(await fundingOf(loan, bob), dollars(108 + 106 + 110));
  });

  it("of everything keeps an earlier put open and paid for, as a call does", async () => {
    const loan = await puttable(1_100_000);
    await prepays(loan, AUGUST, ONE, 270 + 265 + 550);
    assert.equal(await loan.surplus(), 0n);
    await loan.put(alice, dollars(600));
    await travelTo(AUGUST);
    await canClaim(loan, [alice, 651], [bob, 415.333333]);
  });

  it("of everything rules out a later tender, and a dearer one on its date", async () => {
    for (const date of [MAY, JULY]) {
      const loan = await puttable(1_100_000);
      await loan.put(alice, dollars(600));
      await loan.prepay(date, ONE);
      await reverts(loan.put(bob, 1n), "PutOverriddenByCall", loan.id, date);
      await travelTo(JULY);
      await canClaim(loan, [alice, date === MAY ? 615 : 651], [bob, date === MAY ? 410 : 414]);
      await stands(loan, { status: Status.Settled, reserve: 0n });
    }
  });

  it("is quoted net of idle cash that has not been handed to an unpaid put yet", async () => {
    const loan = await puttable(1_500_000);
    await loan.pay(dollars(1185));
    await loan.put(alice, dollars(600));
    await travelTo(JULY + 1);
    // Alice brought 390 of her 450, and Bob no longer needs 54 of his 260.
    await stands(loan, { due: dollars(6) });
    await prepays(loan, AUGUST, percent(50), 6);
  });
});
