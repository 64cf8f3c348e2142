import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { admin, alice, bob, by } from "../support/chain";
import { allTokens, tokensInSlot, tokensOf } from "../support/enumerations";
import { reverts } from "../support/expect";
import { noteTerms, slotFor } from "../support/notes";
import { loadScrip } from "../support/scrip";

const OWNERS = [admin, alice, bob];
const RATES = [50_000, 60_000];

const pick = (items, choice) => items[choice % items.length];

/** Nothing, everything, or a part. */
const partOf = (value, choice) => pick([0n, value, value / 2n, value / 3n], choice);

/** The note book, and beside it a plain list of what it should hold. */
class Model {
  tokens = [];
  burned = [];
  lastId = 0n;

  constructor(scrip) {
    this.notes = scrip.notes;
    this.terms = RATES.map((ratePpm) => noteTerms(scrip, { ratePpm }));
  }

  async mint([a, b, c]) {
    const terms = pick(this.terms, a);
    const holders = Array.from({ length: 1 + (b % 3) }, (_, index) => pick(OWNERS, c + index));
    await this.notes.write.issue([terms, holders.map((holder) => ({ holder, face: 900n }))]);
    for (const owner of holders) this.add(owner, slotFor(terms), 900n);
  }

  async split([a, b, c]) {
    const source = pick(this.tokens, a);
    const [owner, value] = [pick(OWNERS, b), partOf(source.value, c)];
    await this.notes.write.transferFrom([source.id, owner, value], by(source.owner));
    source.value -= value;
    this.add(owner, source.slot, value);
  }

  async moveValue([a, b, c]) {
    const source = pick(this.tokens, a);
    const target = pick(this.where({ slot: source.slot }), b);
    const value = partOf(source.value, c);
    await this.notes.write.transferFrom([source.id, target.id, value], by(source.owner));
    source.value -= value;
    target.value += value;
  }

  async transfer([a, b]) {
    const [token, owner] = [pick(this.tokens, a), pick(OWNERS, b)];
    await this.notes.write.transferFrom([token.owner, owner, token.id], by(token.owner));
    token.owner = owner;
  }

  async merge([a, b]) {
    const target = pick(this.tokens, a);
    const others = this.where({ owner: target.owner, slot: target.slot }).filter(
      (token) => token !== target,
    );
    const sources = (b % 2 ? others : others.toReversed()).slice(0, 1 + (b % 3));
    await this.notes.write.merge([sources.map(({ id }) => id), target.id], by(target.owner));
    for (const source of sources) {
      target.value += source.value;
      this.remove(source);
    }
  }

  async retire([a, b]) {
    const token = pick(this.tokens, a);
    if (token.owner !== admin) await this.transfer([a, OWNERS.indexOf(admin)]);
    const value = b % 2 ? token.value : partOf(token.value, b >> 1);
    await this.notes.write.retire([token.id, value]);
    token.value -= value;
    if (token.value === 0n) this.remove(token);
  }

  add(owner, slot, value) {
    this.tokens.push({ id: ++this.lastId, owner, slot, value });
  }

  remove(token) {
    this.tokens.splice(this.tokens.indexOf(token), 1);
    this.burned.push(token.id);
  }

  where(wanted) {
    return this.tokens.filter((token) =>
      Object.entries(wanted).every(([key, value]) => token[key] === value),
    );
  }

  async checkLists(message) {
    const ids = (wanted) => this.where(wanted).map(({ id }) => id);
    assert.deepEqual(await allTokens(this.notes), ids({}), message);
    for (const owner of OWNERS) {
      assert.deepEqual(await tokensOf(this.notes, owner), ids({ owner }), message);
    }
    for (const slot of this.terms.map(slotFor)) {
      assert.deepEqual(await tokensInSlot(this.notes, slot), ids({ slot }), message);
      const total = this.where({ slot }).reduce((sum, { value }) => sum + value, 0n);
      assert.equal(await this.notes.read.valueInSlot([slot]), total, message);
    }
  }

  async checkTokens() {
    const { read } = this.notes;
    for (const { id, owner, slot, value } of this.tokens) {
      const found = [read.ownerOf([id]), read.slotOf([id]), read.balanceOf([id])];
      assert.deepEqual(await Promise.all(found), [owner, slot, value]);
    }
    for (const id of this.burned) await reverts(read.ownerOf([id]), "ERC721NonexistentToken", id);
  }
}

const step = fc.tuple(
  fc.constantFrom("mint", "split", "moveValue", "transfer", "merge", "retire"),
  fc.tuple(fc.nat(), fc.nat(), fc.nat()),
);

describe("the note ledger", () => {
  for (const seed of [3525, 721]) {
    it(`keeps its three enumerations equal to a model's, from seed ${seed}`, async () => {
      const model = new Model(await loadScrip());
      // Ids are packed eight to a word: start with lists that cross a word's end.
      for (let round = 0; round < 4; round++) await model.mint([0, 2, 0]);

      const steps = await fc.sample(step, { seed, numRuns: 60, unbiased: true });
      for (const [index, [action, choices]] of steps.entries()) {
        await model[model.tokens.length === 0 ? "mint" : action](choices);
        await model.checkLists(`after step ${index}, ${action}`);
      }
      await model.checkTokens();
      assert.ok(model.burned.length >= 8, "the run is too mild to test removal");
    });
  }
});
