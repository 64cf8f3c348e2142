import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DEBTS, DUE, canClaim, noteOf, stands, stillOwes } from "../support/assets";
import { MATURITY } from "../support/bonds";
import { admin, alice, bob, by, carol } from "../support/chain";
import { day, travelTo } from "../support/dates";
import { REMEDIES, owes, puttable, seriesOf } from "../support/defaults";
import { emits, outOfRange, reverts } from "../support/expect";
import { listed } from "../support/market";
import { COUPONS, POSITIONS } from "../support/positions";
import { Status, dollars, loadScrip } from "../support/scrip";
import { QUARTERS, loanOf, percent, prepayableAt } from "../support/tables";

const [D1, D2] = COUPONS;
/** 37 days after the first coupon's date, and 36 by 30/360: 5.00 has accrued. */
const AUGUST = day("2030-08-21");

const shows = async (state, expected) => assert.partialDeepStrictEqual(await state, expected);

async function inDefault(options, date = AUGUST) {
  const asset = await seriesOf(await loadScrip(), options);
  await travelTo(date);
  return asset;
}

describe("a listing", () => {
  for (const kind of ["note", "bond"])
    it(`leaves out what is demanded of a ${kind}`, async () => {
      const scrip = await loadScrip();
      const terms = kind === "bond" ? puttable([D1, 99]) : {};
      const asset = await POSITIONS[kind](scrip, { ...terms, onDefault: REMEDIES });
      await travelTo(DUE + 11);
      const sale = await listed(scrip, asset);
      await asset.demand(alice, dollars(240));
      await sale.is("Open", dollars(360));
    });
});

for (const { name, create } of DEBTS) {
  async function load(holdings, date = DUE + 11) {
    const faces = holdings?.map(([holder, face]) => [holder, dollars(face)]);
    const asset = await create(await loadScrip(), faces, { onDefault: REMEDIES });
    await travelTo(date);
    return asset;
  }

  describe(`a demand on ${name}`, () => {
    it("needs the term, a default and the units", async () => {
      const plain = await create(await loadScrip());
      await travelTo(DUE + 11);
      await reverts(plain.demand(alice, 1n), "CannotAccelerate", plain.id);

      const asset = await load(undefined, DUE + 10);
      await reverts(asset.demand(alice, 1n), "NotInDefault", asset.id);
      await travelTo(DUE + 11);
      await outOfRange(asset.demand(bob, dollars(401)), "units", dollars(401), 1, dollars(400));
    });

    it("locks its units until it is withdrawn, and they still earn and claim", async () => {
      const asset = await load();
      await asset.demand(bob, dollars(200));
      await asset.demand(bob, dollars(200));
      await shows(asset.onDefault(bob), { demanded: dollars(200), ownDemand: dollars(200) });
      await asset.send(bob, carol, dollars(200));
      await reverts(asset.send(bob, carol, 1n), "UnitsDemanded", asset.id, bob, dollars(200));
      await asset.pay(dollars(100));
      await asset.claim(bob);
      assert.equal(await asset.cashOf(bob), dollars(20));
      await asset.demand(bob, 0n);
      await asset.send(bob, alice, dollars(200));
      await shows(asset.onDefault(), { demanded: 0n, needed: dollars(250) });
    });

    it("accelerates at a quarter, and after maturity changes no sum", async () => {
      const asset = await load(undefined, DUE + 20);
      await asset.demand(alice, dollars(100));
      await asset.demand(bob, dollars(150) - 1n);
      await shows(asset.onDefault(), { acceleratedOn: 0 });
      await emits(asset.demand(bob, dollars(150)), asset.book, ["Accelerated", asset.id, DUE]);
      await shows(asset.onDefault(), { acceleratedOn: DUE + 20, demanded: 0n });
      await owes(asset, 1081.2, 21.2);
      await reverts(asset.demand(alice, 0n), "CannotAccelerate", asset.id);
      await asset.send(bob, carol, dollars(400));
    });

    it("comes to be a quarter when other units are retired", async () => {
      const asset = await load([
        [alice, 600],
        [admin, 400],
      ]);
      await asset.demand(alice, dollars(200));
      await asset.retire(dollars(200) - 1n);
      await shows(asset.onDefault(), { demanded: dollars(200), needed: dollars(200) + 1n });
      await asset.retire(1n);
      await shows(asset.onDefault(), { acceleratedOn: DUE + 11 });
    });

    it("ends with the units that its maker retires", async () => {
      const asset = await load([
        [alice, 800],
        [admin, 200],
      ]);
      await asset.demand(admin, dollars(200));
      await asset.retire(dollars(150));
      await shows(asset.onDefault(), { demanded: dollars(50), acceleratedOn: 0 });
    });
  });
}

describe("a demand on one of several notes", () => {
  it("counts no unit twice through a split, a merge or a transfer", async () => {
    const holdings = [
      [alice, dollars(200)],
      [bob, dollars(800)],
    ];
    const asset = await noteOf(await loadScrip(), holdings, { onDefault: REMEDIES });
    const { book, id } = asset;
    const note = await asset.noteOf(alice);
    const refused = (call) => reverts(call, "UnitsDemanded", id, alice, dollars(150));
    await travelTo(DUE + 11);
    await reverts(book.write.setDemand([id, note, 1n], by(bob)), "NotHoldersNote", id, bob, note);
    await asset.demand(alice, dollars(150));
    await refused(asset.send(alice, alice, dollars(51)));
    await asset.send(alice, alice, dollars(50));
    const split = await book.read.lastTokenId();
    await refused(book.write.merge([[note], split], by(alice)));
    await refused(book.write.transferFrom([alice, carol, note], by(alice)));
    await book.write.merge([[split], note], by(alice));
    await asset.demand(alice, dollars(200));
    await shows(asset.onDefault(), { demanded: dollars(200), acceleratedOn: 0 });

    await book.write.forcedTransfer([alice, carol, note]);
    await shows(asset.onDefault(carol), { demanded: 0n, ownDemand: 0n });
  });
});

describe("demands on a series", () => {
  it("end when the default is cured, and do not count in the next one", async () => {
    const asset = await inDefault();
    await asset.demand(alice, dollars(200));
    await asset.pay(dollars(25.925) - 1n);
    await shows(asset.onDefault(), { demanded: dollars(200) });
    await emits(asset.pay(1n), asset.book, ["DemandsEnded", asset.id]);
    await travelTo(D2 + 11);
    await asset.demand(bob, dollars(200));
    await shows(asset.onDefault(alice), { demanded: dollars(200), ownDemand: 0n });
    await asset.send(alice, carol, dollars(600));
  });

  it("shrink to what a forced transfer leaves", async () => {
    const asset = await inDefault();
    await asset.demand(bob, dollars(200));
    await asset.book.write.forcedTransfer([bob, carol, asset.id, dollars(350)]);
    await shows(asset.onDefault(bob), { demanded: dollars(50), ownDemand: dollars(50) });
  });

  it("are measured against the units that are still owed, without tenders that are paid", async () => {
    const holdings = { [alice]: 100, [carol]: 100, [bob]: 800 };
    const asset = await inDefault({ holdings, ...puttable([D1, 100]) }, D1 - 10);
    await asset.put(bob, dollars(800));
    await asset.pay(dollars(825));
    await asset.put(alice, dollars(100));
    await travelTo(AUGUST);
    await outOfRange(asset.demand(bob, 1n), "units", 1, 1, 0);
    await shows(asset.onDefault(), { needed: dollars(50) });
    await asset.demand(alice, dollars(50));
    // Alice's put with its late interest, and Carol's principal with 0.50 accrued.
    await owes(asset, 204.2, 3.7);
  });

  it("stand when the issuer redeems their maker's other units", async () => {
    const asset = await inDefault(puttable([D1, 200]), D1 - 10);
    await asset.pay(dollars(1150));
    await asset.put(alice, dollars(300));
    await travelTo(MATURITY);
    await asset.demand(alice, dollars(70));
    await asset.book.write.redeem([alice, asset.lots(dollars(300))]);
    await shows(asset.onDefault(alice), { ownDemand: dollars(70), needed: dollars(75) });
  });
});

describe("acceleration", () => {
  it("makes principal and accrued interest due, with late interest from that day", async () => {
    const asset = await inDefault();
    await asset.demand(bob, dollars(250));
    await stillOwes(asset, [D1, 25.925], [AUGUST, 1005]);
    await reverts(asset.issue(carol, 1n), "IssuanceClosed", asset.id);
    await asset.pay(dollars(25.925));
    await stands(asset, { status: Status.Defaulted, dueDate: AUGUST });
    await travelTo(AUGUST + 200);
    await owes(asset, 1206, 201);
    await asset.pay(dollars(1206));
    await stands(asset, { status: Status.Settled });
    await canClaim(asset, [alice, 739.155], [bob, 492.77]);
  });

  it("takes effect a day later on a payment date, and is never a call", async () => {
    const asset = await inDefault({}, D2);
    await asset.demand(bob, dollars(250));
    await stillOwes(asset, [D1, 29.6], [D2, 25], [D2 + 1, 1000.138889]);
    await asset.pay(dollars(1054.738889));
    await stands(asset, { status: Status.Active, settleDate: D2 + 1 });
  });

  it("overtakes a coming put, and gives an unpaid one the cash that it frees", async () => {
    const holdings = { [alice]: 100, [bob]: 900 };
    const asset = await inDefault({ holdings, ...puttable([D1, 200], [D2, 110]) }, D1 - 10);
    await asset.pay(dollars(1150));
    await asset.put(alice, dollars(100));
    await travelTo(day("2030-12-21"));
    await asset.put(bob, dollars(400));
    await asset.demand(bob, dollars(250));
    // Of Bob's 1,012.50 he is owed 919.50. Alice lacked 87.50, with 13.9125 of late interest.
    await owes(asset, 8.4125, 0);
    await travelTo(D2 + 1);
    await asset.redeem(bob);
    assert.equal(await asset.cashOf(bob), dollars(942));
    await canClaim(asset, [alice, 208]);
  });

  it("ends a table with what is outstanding, and its accrued interest", async () => {
    const asset = await loanOf(await loadScrip(), {}, { onDefault: REMEDIES });
    const date = day("2030-05-15");
    await travelTo(date);
    await asset.demand(bob, dollars(250));
    await stillOwes(asset, [QUARTERS[0], 278.1], [date, 755]);
  });

  it("keeps a prepayment that is in arrears", async () => {
    const terms = { onDefault: REMEDIES, prepayment: prepayableAt(1_000_000) };
    const asset = await loanOf(await loadScrip(), {}, { ...terms, holdings: [[admin, 1n]] });
    const [prepaid, date] = [day("2030-05-15"), day("2030-06-15")];
    await asset.prepay(prepaid, percent(50));
    // Less than a base unit is waiting by now, so the new units need no top-up.
    await travelTo(QUARTERS[0]);
    await asset.issue(alice, dollars(1000) - 1n);
    await travelTo(date);
    await asset.demand(alice, dollars(250));
    await stillOwes(asset, [prepaid, 389.2025], [date, 380]);
    await asset.pay(dollars(769.2025));
    await stands(asset, { status: Status.Settled });
  });
});
