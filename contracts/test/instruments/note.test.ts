import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { admin, agent, alice, bob, by, operator, spender, stranger } from "../support/chain";
import { FIRST_DAY, LAST_DAY, TODAY, day, travelTo } from "../support/dates";
import { allTokens, tokensOf } from "../support/enumerations";
import { emits, eventsOf, outOfRange, reverts } from "../support/expect";
import { callTo, deployCurrency, deployReceiver, hookCallsOf, seenInHook } from "../support/mocks";
import { issueNote, noteTerms, slotFor } from "../support/notes";
import { DayCount, MAX_FACE, Status, dollars, fixture, loadScrip } from "../support/scrip";

const MATURITY = day("2031-01-15");

describe("NoteBook terms", () => {
  it("keeps a slot's terms, and mints one note for each allocation", async () => {
    const scrip = await loadScrip();
    const { notes } = scrip;
    const terms = noteTerms(scrip, { dayCount: DayCount.Actual360, resaleFeeBps: 25 });
    const slot = slotFor(terms);
    const args = [terms, [alice, bob, alice].map((holder) => ({ holder, face: 10n }))];
    assert.equal((await notes.simulate.issue(args)).result, slot);
    await emits(notes.write.issue(args), notes, ["SlotOpened", slot]);
    assert.deepEqual(await notes.read.termsOf([slot]), terms);
    assert.deepEqual(await tokensOf(notes, alice), [1n, 3n]);

    const again = await eventsOf(notes.write.issue(args), notes);
    assert.ok(again.every(([name]) => name !== "SlotOpened"));
    assert.equal(await notes.read.valueInSlot([slot]), 60n);
  });

  it("opens another slot when any one term differs", async () => {
    const scrip = await loadScrip();
    await issueNote(scrip);
    const changes = Object.entries({
      currency: (await deployCurrency()).address,
      ratePpm: 60_001,
      start: TODAY + 1,
      maturity: MATURITY + 1,
      dayCount: DayCount.ThirtyE360,
      graceDays: 11,
      resaleFeeBps: 1,
    });
    for (const [term, value] of changes) {
      const { tokenId, slot } = await issueNote(scrip, alice, 1n, { [term]: value });
      assert.equal(await scrip.notes.read.slotOf([tokenId]), slot);
    }
    assert.equal(await scrip.notes.read.slotCount(), 8n);
  });

  for (const [field, least, most, ...refused] of [
    ["ratePpm", 0, 1_000_000, 1_000_001],
    ["start", FIRST_DAY, LAST_DAY, FIRST_DAY - 1, LAST_DAY + 1],
    ["maturity", TODAY + 1, day("2130-01-15"), TODAY, day("2130-01-16")],
    ["graceDays", 0, 365, 366],
    ["resaleFeeBps", 0, 500, 501],
  ]) {
    it(`refuses ${field} outside ${least} to ${most}`, async () => {
      const scrip = await loadScrip();
      for (const value of refused) {
        await outOfRange(
          issueNote(scrip, alice, 1n, { [field]: value }),
          field,
          value,
          least,
          most,
        );
      }
    });
  }

  it("needs a maturity after both today and the start", async () => {
    const scrip = await loadScrip();
    const past = issueNote(scrip, alice, 1n, { start: day("2029-01-15"), maturity: TODAY });
    await outOfRange(past, "maturity", TODAY, TODAY + 1, day("2129-01-15"));
    const empty = issueNote(scrip, alice, 1n, { start: MATURITY });
    await outOfRange(empty, "maturity", MATURITY, MATURITY + 1, day("2131-01-15"));
  });

  it("refuses ACT/ACT ICMA, which needs coupons", async () => {
    const changes = { dayCount: DayCount.ActualActualIcma };
    await reverts(issueNote(await loadScrip(), alice, 1n, changes), "DayCountNeedsCoupons");
  });

  it("refuses no notes, an empty note, and more face than a slot can hold", async () => {
    const scrip = await loadScrip();
    await outOfRange(scrip.notes.write.issue([noteTerms(scrip), []]), "face", 0, 1, MAX_FACE);
    for (const face of [0n, MAX_FACE + 1n]) {
      await outOfRange(issueNote(scrip, alice, face), "face", face, 1, MAX_FACE);
    }
    await issueNote(scrip, alice, MAX_FACE - 5n);
    await outOfRange(issueNote(scrip, alice, 6n), "face", 6, 1, 5);
  });

  it("can reckon a note at every limit at once", async () => {
    const scrip = await loadScrip();
    const maturity = day("2130-01-15");
    const limits = { ratePpm: 1_000_000, maturity, graceDays: 365, resaleFeeBps: 500 };
    const { slot } = await issueNote(scrip, alice, MAX_FACE, limits);
    const [{ date, amount }] = await scrip.notes.read.paymentsOf([slot]);
    assert.deepEqual([date, amount], [maturity, 101n * MAX_FACE]);
  });

  it("owes principal and interest at maturity, and issues no more from then", async () => {
    const scrip = await loadScrip();
    const { slot } = await issueNote(scrip);
    await travelTo(MATURITY);
    const { status, due } = await scrip.notes.read.standingOf([slot]);
    assert.deepEqual([status, due], [Status.Due, dollars(1060)]);
    await reverts(issueNote(scrip), "IssuanceClosed", slot);
  });

  it("knows no slot that it did not open", async () => {
    const { notes } = await loadScrip();
    for (const view of ["termsOf", "standingOf", "paymentsOf", "slotURI"]) {
      await reverts(notes.read[view]([7n]), "UnknownAsset", 7n);
    }
  });

  it("calls a recipient's hook only once every note of the issue exists", async () => {
    const scrip = await loadScrip();
    const receiver = await deployReceiver();
    await receiver.write.callBackOnce(callTo(scrip.notes, "totalSupply", []));
    const allocations = [receiver.address, alice].map((holder) => ({ holder, face: 1n }));
    const issue = scrip.notes.write.issue([noteTerms(scrip), allocations]);
    assert.equal(await seenInHook(issue, receiver), 2n);
  });
});

/** Notes of 100 USD: Alice's 1 to 3, Bob's 4 and the admin's 5 in one slot, and Alice's 6 in another. */
const load = fixture(async (scrip) => {
  for (const holder of [alice, alice, alice, bob, admin]) {
    await issueNote(scrip, holder, dollars(100));
  }
  await issueNote(scrip, alice, dollars(100), { ratePpm: 0 });
  return { slot: slotFor(noteTerms(scrip)) };
});

describe("NoteBook merge", () => {
  for (const [role, caller] of Object.entries({ "the owner": alice, "an operator": operator })) {
    it(`lets ${role} move all the value into one note, and burns the others`, async () => {
      const { notes, slot } = await load();
      await notes.write.setApprovalForAll([operator, true], by(alice));
      await notes.write.merge([[3n, 1n], 2n], by(caller));
      assert.equal(await notes.read.balanceOf([2n]), dollars(300));
      assert.deepEqual(await allTokens(notes), [2n, 4n, 5n, 6n]);
      assert.equal(await notes.read.valueInSlot([slot]), dollars(500));
    });
  }

  it("needs authority over each whole note that it burns", async () => {
    const { notes } = await load();
    await notes.write.approve([spender, 1n], by(alice));
    await notes.write.approve([3n, spender, dollars(100)], by(alice));
    const merge = (caller) => notes.write.merge([[1n, 3n], 2n], by(caller));
    await reverts(merge(stranger), "ERC721InsufficientApproval", stranger, 1n);
    await reverts(merge(spender), "ERC721InsufficientApproval", spender, 3n);
  });

  it("takes each note once, of one owner and one slot, and not the target itself", async () => {
    const { notes } = await load();
    const merge = (sources, target) => notes.write.merge([sources, target], by(alice));
    await reverts(merge([1n, 1n], 2n), "ERC721NonexistentToken", 1n);
    await reverts(merge([1n], 9n), "ERC721NonexistentToken", 9n);
    await reverts(merge([1n], 4n), "MergeAcrossOwners", 1n, 4n);
    await reverts(merge([6n], 1n), "ERC3525SlotMismatch", 6n, 1n);
    await reverts(merge([1n, 2n], 2n), "MergeIntoItself", 2n);
  });

  it("calls the hook of a contract that owns the notes, once for each", async () => {
    const { notes } = await load();
    const receiver = await deployReceiver();
    for (const id of [1n, 2n, 3n]) {
      await notes.write.transferFrom([alice, receiver.address, id], by(alice));
    }
    const merge = receiver.write.execute(callTo(notes, "merge", [[1n, 2n], 3n]));
    assert.equal((await hookCallsOf(merge, receiver)).length, 2);
  });
});

describe("NoteBook retire", () => {
  it("lowers what the slot is owed", async () => {
    const { notes, slot } = await load();
    await notes.write.retire([5n, dollars(50)]);
    assert.equal((await notes.read.paymentsOf([slot]))[0].amount, dollars(477));
  });

  it("is for an agent's own notes alone, up to their value", async () => {
    const { notes } = await load();
    await notes.write.setApprovalForAll([admin, true], by(alice));
    await reverts(notes.write.retire([1n, 1n], by(alice)), "NotAgent", alice);
    await reverts(notes.write.retire([1n, 1n]), "NotOwnUnits", alice);
    await reverts(notes.write.retire([5n, 1n], by(agent)), "NotOwnUnits", admin);
    const excess = notes.write.retire([5n, dollars(101)]);
    await reverts(excess, "ERC3525InsufficientBalance", 5n, dollars(100), dollars(101));
  });

  it("never gives a burned note's id to another", async () => {
    const scrip = await load();
    const { tokenId } = await issueNote(scrip, admin, 1n);
    await scrip.notes.write.retire([tokenId, 1n]);
    assert.equal((await issueNote(scrip)).tokenId, tokenId + 1n);
  });
});
