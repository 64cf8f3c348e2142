// Terms that version 2's calls add, so that none can be turned against a holder. Carol is the issuer's second wallet.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeAbiParameters, keccak256 } from "viem";
import { NO_DEFAULT_TERMS } from "../../../lib/finance/default-terms";
import { read } from "../render/certificates";
import { fitsTheSheet } from "../render/typesetting";
import { bondOf, canClaim, DUE, stands, stillOwes } from "../support/assets";
import { MATURITY, option } from "../support/bonds";
import { admin, alice, bob, carol, REAL_BUILD, receiptOf } from "../support/chain";
import { day, travelTo } from "../support/dates";
import { outOfRange, reverts } from "../support/expect";
import { jsonOf } from "../support/metadata";
import { noteTerms } from "../support/notes";
import { COUPONS } from "../support/positions";
import { dollars, fund, loadScrip, MAX_FACE, Status } from "../support/scrip";

async function loan(scrip, holder, face, cap = face, loanReference = "") {
  const covenants = { cap: dollars(cap), loanReference, onDefault: NO_DEFAULT_TERMS };
  const allocations = [{ holder, face: dollars(face) }];
  await scrip.notes.write.issueWith([noteTerms(scrip), covenants, allocations]);
  const tokenId = await scrip.notes.read.lastTokenId();
  return { tokenId, slot: await scrip.notes.read.slotOf([tokenId]) };
}

describe("a note's cap and reference", () => {
  it("keep an issuer from adding to a loan on the eve of its guarantor's payment", async () => {
    const scrip = await loadScrip();
    const { notes, usd } = scrip;
    const { slot } = await loan(scrip, alice, 1000);
    await travelTo(DUE - 1);
    const diluting = loan(scrip, carol, 99_000, 1000);
    await reverts(diluting, "CapExceeded", slot, dollars(1000), dollars(100_000));
    // With another cap, or by the older call, they are other notes.
    await loan(scrip, carol, 99_000, 100_000);
    await notes.write.issue([noteTerms(scrip), [{ holder: carol, face: dollars(99_000) }]]);
    await travelTo(DUE);
    await fund(usd, admin, notes, dollars(1060));
    await notes.write.pay([slot, dollars(1060)]);
    assert.equal(await notes.read.claimable([slot, alice]), dollars(1060));
  });

  it("count face that was retired", async () => {
    const scrip = await loadScrip();
    const { slot, tokenId } = await loan(scrip, admin, 900, 1000);
    await scrip.notes.write.retire([tokenId, dollars(800)]);
    assert.equal((await loan(scrip, alice, 100, 1000)).slot, slot);
    await reverts(loan(scrip, carol, 1, 1000), "CapExceeded", slot, dollars(1000), dollars(1001));
    const covenants = { cap: dollars(1000), loanReference: "", onDefault: NO_DEFAULT_TERMS };
    assert.deepEqual(await scrip.notes.read.covenantsOf([slot]), [covenants, dollars(800)]);
  });

  it("give loans on equal terms a slot each, which its properties hash to", async () => {
    const scrip = await loadScrip();
    const references = ["L-1", `"><b>&'`, "W".repeat(40)];
    const slots = new Set();
    for (const reference of references) {
      const { slot, tokenId } = await loan(scrip, alice, 1000, 1000, reference);
      slots.add(slot);
      const { properties } = await jsonOf(scrip.notes.read.slotURI([slot]));
      const terms = properties.filter(({ is_intrinsic }) => is_intrinsic);
      const types = terms.map(({ abi_type }) => ({ type: abi_type }));
      const values = terms.map(({ value }) => value);
      assert.equal(BigInt(keccak256(encodeAbiParameters(types, values))), slot);
      const { json, svg, texts } = await read(scrip.notes.read.tokenURI([tokenId]));
      assert.equal(json.properties.loanReference, reference);
      assert.equal(json.properties.slot, `${slot}`);
      assert.ok(texts.some((text) => text.endsWith(reference)));
      fitsTheSheet(svg);
    }
    assert.equal(slots.size, references.length);
  });

  it("are checked", async () => {
    const scrip = await loadScrip();
    await outOfRange(loan(scrip, alice, 1, 0), "cap", 0, 1, MAX_FACE);
    await reverts(loan(scrip, alice, 1, 1, "x".repeat(41)), "TextTooLong", "loanReference", 40n);
  });
});

const [D1, D2, D3, D4] = COUPONS;
const at = (notice, ...dates) =>
  option(notice, ...dates.map(([date, percent]) => [date, percent * 10_000]));

const series = async (terms) =>
  bondOf(
    await loadScrip(),
    [
      [alice, dollars(600)],
      [bob, dollars(400)],
    ],
    { putClosingDays: 5, ...terms },
  );

const surplusOf = ({ book, id }) => book.read.surplusOf([id]);

describe("a put window that closes early", () => {
  it("takes tenders through its last day, and then frees what was kept for them", async () => {
    const bond = await series({ puts: at(30, [D1, 120]) });
    await bond.pay(dollars(1225));
    await travelTo(D1 - 5, 86_000);
    await bond.put(alice, dollars(600));
    assert.equal(await surplusOf(bond), 0n);
    await travelTo(D1 - 4);
    await reverts(bond.put(bob, 1n), "PutWindowClosed", bond.id);
    assert.equal(await surplusOf(bond), dollars(30));
    assert.deepEqual(await bond.book.read.covenantsOf([bond.id]), {
      putClosingDays: 5,
      onDefault: NO_DEFAULT_TERMS,
    });
  });

  it("is open for a day at least, and only where there are puts", async () => {
    for (const [days, puts, least, most] of [
      [31, at(30, [D1, 100]), 1, 30],
      [0, at(30, [D1, 100]), 1, 30],
      [D3 - D2 + 1, at(365, [D1, 50], [D2, 50], [D3, 115]), 1, D3 - D2],
    ])
      await outOfRange(series({ putClosingDays: days, puts }), "putClosingDays", days, least, most);
    await outOfRange(series({}), "putClosingDays", 5, 0, 0);
  });
});

describe("a call of a series with covenants", () => {
  const terms = { calls: at(30, [D4, 100]), puts: at(30, [D1, 115], [D2, 114], [D4, 130]) };

  it("funds the dearest earlier put, and leaves each of them open", async () => {
    const bond = await series(terms);
    await travelTo(D1 - 10);
    // Two coupons and 114% come to more than one coupon and 115%, or four coupons and par.
    assert.deepEqual(await bond.book.read.quoteCall([bond.id, D4]), [1_000_000, dollars(1190)]);
    await bond.announceCall(D4);
    assert.equal(await surplusOf(bond), 0n);
    await bond.put(alice, dollars(600));
    await stands(bond, { status: Status.Called, dueDate: 0 });
    await bond.book.write.withdrawSurplus([bond.id, dollars(9)]);
    assert.equal(await surplusOf(bond), 0n);
    await travelTo(D2 - 5);
    await bond.put(bob, dollars(400));
    await travelTo(D2);
    await canClaim(bond, [alice, 705], [bob, 476]);
    await stands(bond, { status: Status.Settled, reserve: 0n });
  });

  it("gives back what was kept for puts that nobody took", async () => {
    const bond = await series(terms);
    await bond.announceCall(D4);
    await travelTo(D3);
    assert.equal(await surplusOf(bond), dollars(90));
    await bond.book.write.withdrawSurplus([bond.id, dollars(90)]);
    await travelTo(D4 - 10);
    await reverts(bond.put(alice, 1n), "PutOverriddenByCall", bond.id, D4);
    await stillOwes(bond, [D4, 1025, 0]);
  });

  it("voids a dearer put, as it did, where a version-1 call made the series", async () => {
    const bond = await series({ ...terms, putClosingDays: undefined });
    await travelTo(D1 - 10);
    await bond.announceCall(D4);
    await stands(bond, { paid: dollars(1100) });
    await reverts(bond.put(alice, 1n), "PutOverriddenByCall", bond.id, D4);
  });
});

describe("cash that was kept for a put which its holders let pass", () => {
  async function lapsed(prefunded) {
    const bond = await series({ puts: at(30, [D1, 120]), putClosingDays: undefined });
    await bond.pay(dollars(prefunded));
    await travelTo(D1 - 1);
    await bond.put(alice, dollars(600));
    await stands(bond, { status: Status.Active, dueDate: D1 });
    assert.equal(await surplusOf(bond), 0n);
    await travelTo(D1);
    return bond;
  }

  it("pays an unpaid put from that day, with nobody acting", async () => {
    const bond = await lapsed(1200);
    await stands(bond, { status: Status.Active, dueDate: 0, due: 0n, reserve: dollars(455) });
    assert.equal((await bond.book.read.releaseOf([bond.id, 0n])).lastUnpaidDate, 0);
    assert.deepEqual(await bond.book.read.positionOf([bond.id, alice]), [600, 600].map(dollars));
    assert.deepEqual(await bond.book.read.paymentsTo([bond.id, alice]), []);
    await canClaim(bond, [alice, 735], [bob, 10]);
    assert.equal(await surplusOf(bond), dollars(5));
    await bond.redeem(alice);
    assert.equal(await bond.cashOf(alice), dollars(735));
    await bond.book.write.withdrawSurplus([bond.id, dollars(5)]);
    await travelTo(MATURITY);
    await canClaim(bond, [bob, 460]);
  });

  for (const prefunded of [900, 1850]) {
    it(
      `is not looked for in every claim, with ${prefunded} waiting for 30 years`,
      REAL_BUILD,
      async () => {
        const put = day("2030-03-15");
        const bond = await series({
          terms: { frequency: 12, couponPpm: 30_000, durationMonths: 360 },
          maturity: day("2060-01-15"),
          puts: at(60, [put, 200]),
        });
        const costOf = async (call) => (await receiptOf(call)).gasUsed;
        await bond.pay(dollars(prefunded));
        await travelTo(put - 20);
        await bond.put(bob, 100n);
        const costs = [await costOf(bond.claim(alice))];
        await travelTo(put);
        await stands(bond, { status: Status.Due });
        await bond.claim(alice);
        costs.push(await costOf(bond.claim(bob)), await costOf(bond.pay(1n)));
        assert.ok(
          costs.every((cost) => cost < 300_000n),
          `${costs}`,
        );
      },
    );
  }

  it("leaves due only what it does not cover", async () => {
    const bond = await lapsed(1180);
    await stands(bond, { status: Status.Due, due: dollars(15) });
    await canClaim(bond, [alice, 720]);
    const refusal = ["NotRedeemable", bond.id, alice, 0n, dollars(600)];
    await travelTo(MATURITY);
    await reverts(bond.redeem(alice), ...refusal);
    await bond.pay(dollars(15));
    await stands(bond, { status: Status.Settled, reserve: 0n });
    await canClaim(bond, [alice, 735], [bob, 460]);
  });
});
