import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DUE, canClaim, noteOf, stands } from "../support/assets";
import { agent, alice, bob, by, carol, operator, stranger } from "../support/chain";
import { day, travelTo } from "../support/dates";
import { reverts } from "../support/expect";
import { issueNote } from "../support/notes";
import { DayCount, dollars, fixture, loadScrip } from "../support/scrip";

/**
 * Alice has notes 1 (500) and 2 (100), and Bob has note 3 (400). Half of the 1,060 is paid, so
 * Alice can claim 318 and Bob 212. Alice's note 4 is in another slot.
 */
const load = fixture(async (scrip) => {
  const asset = await noteOf(scrip, [
    [alice, dollars(500)],
    [alice, dollars(100)],
    [bob, dollars(400)],
  ]);
  await issueNote(scrip, alice, dollars(1000), { ratePpm: 70_000 });
  await asset.pay(dollars(530));
  await travelTo(DUE);
  return { asset };
});

describe("a note's released cash", () => {
  const move = (notes, ...args) => notes.write.transferFrom(args, by(alice));

  /** Each way to move value, and what Alice, Bob and Carol have once the rest is paid. */
  const MOVES = {
    "a split": [(notes) => move(notes, 1n, alice, dollars(200)), 636, 424, 0],
    "a merge": [(notes) => notes.write.merge([[1n], 2n], by(alice)), 636, 424, 0],
    "a move to another's note": [(notes) => move(notes, 1n, 3n, dollars(500)), 371, 689, 0],
    "a move to an address": [(notes) => move(notes, 1n, carol, dollars(200)), 530, 424, 106],
    "a move into the same note": [(notes) => move(notes, 1n, 1n, dollars(200)), 636, 424, 0],
    "a change of owner": [(notes) => move(notes, alice, carol, 1n), 371, 424, 265],
    "the sale of a note that was emptied": [
      async (notes) => {
        await move(notes, 1n, 2n, dollars(500));
        await move(notes, alice, carol, 1n);
      },
      ...[636, 424, 0],
    ],
  };
  for (const [name, [act, ...totals]] of Object.entries(MOVES)) {
    it(`stays with the account through ${name}`, async () => {
      const { asset, notes } = await load();
      await act(notes);
      await canClaim(asset, [alice, 318], [bob, 212], [carol, 0]);
      await asset.pay(dollars(530));
      for (const [index, holder] of [alice, bob, carol].entries()) {
        await asset.claim(holder);
        assert.equal(await asset.cashOf(holder), dollars(totals[index]));
      }
    });
  }

  it("loses no fraction to a holder's many small notes", async () => {
    const asset = await noteOf(await loadScrip(), Array(10).fill([alice, 5n]));
    await travelTo(DUE);
    await asset.pay(53n);
    assert.equal(await asset.claimable(alice), 53n);
    for (let count = 0; count < 10; count++) await asset.redeem(alice);
    assert.equal(await asset.cashOf(alice), 53n);
  });

  it("is paid for each note as it is redeemed, to the owner, whoever redeems", async () => {
    const { asset, notes } = await load();
    const redeem = (tokenId, caller) => notes.write.redeem([tokenId], by(caller));
    await asset.pay(dollars(530));
    await reverts(notes.write.merge([[1n], 2n], by(alice)), "AlreadySettled", asset.id);
    await reverts(move(notes, alice, bob, 1n), "AlreadySettled", asset.id);
    await reverts(redeem(1n, operator), "ERC721InsufficientApproval", operator, 1n);
    await notes.write.approve([operator, 1n], by(alice));
    await redeem(1n, operator);
    assert.equal(await asset.cashOf(alice), dollars(530));
    await canClaim(asset, [alice, 106], [bob, 424]);
    await reverts(redeem(1n, alice), "ERC721NonexistentToken", 1n);
    await redeem(2n, agent);
    const cash = await Promise.all([alice, operator, agent].map(asset.cashOf));
    assert.deepEqual(cash, [dollars(636), 0n, 0n]);
  });
});

describe("claimNotes", () => {
  const claimNotes = ({ book, id }, tokenIds) =>
    book.write.claimNotes([id, alice, tokenIds], by(stranger));

  it("pays for the notes named, once each, and leaves the others", async () => {
    const { asset } = await load();
    await claimNotes(asset, [2n, 2n]);
    assert.equal(await asset.cashOf(alice), dollars(53));
    await canClaim(asset, [alice, 265]);
  });

  it("pays for notes that the holder no longer has, with none named", async () => {
    const { asset, notes } = await load();
    await notes.write.transferFrom([alice, carol, 1n], by(alice));
    await claimNotes(asset, []);
    assert.equal(await asset.cashOf(alice), dollars(265));
  });

  it("refuses another's note, and one of another slot", async () => {
    const { asset } = await load();
    for (const tokenId of [3n, 4n]) {
      await reverts(claimNotes(asset, [1n, tokenId]), "NotHoldersNote", asset.id, alice, tokenId);
    }
  });
});

describe("a note of 1,000 at 6% from 15 January to 31 July", () => {
  for (const [dayCount, due] of [
    ["Thirty360", 1032.666667], // 196 / 360
    ["ThirtyE360", 1032.5], // 195 / 360
    ["Actual360", 1032.833334], // 197 / 360
    ["Actual365Fixed", 1032.383562], // 197 / 365
  ]) {
    it(`owes ${due} under ${dayCount}`, async () => {
      const terms = { maturity: day("2030-07-31"), dayCount: DayCount[dayCount] };
      const asset = await noteOf(await loadScrip(), [[alice, dollars(1000)]], terms);
      await travelTo(terms.maturity);
      await stands(asset, { due: dollars(due) });
    });
  }
});
