import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { keccak256, stringToHex, zeroHash } from "viem";
import { agent, alice, by, rivalAdmin } from "../support/chain";
import { now } from "../support/dates";
import { emits, reverts } from "../support/expect";

export const titled = (text) => stringToHex(text, { size: 32 });

export const [TERMS, DEED] = ["Terms", "Deed"].map(titled);
export const [LINK, HASH] = ["https://example.com/terms.pdf", keccak256("0x01")];

/**
 * `load` gives a list of documents as `{ set, remove, get, all }`, with the `emitter` of its events
 * and `event(change, ...arguments)`, which builds one.
 */
export function behavesLikeErc1643(load) {
  describe("ERC-1643", () => {
    it("keeps a document's URI, hash and time, and announces it", async () => {
      const { set, get, all, emitter, event } = await load();
      await emits(
        set([TERMS, LINK, HASH], by(agent)),
        emitter,
        event("Updated", TERMS, LINK, HASH),
      );
      assert.deepEqual(await get(TERMS), [LINK, HASH, await now()]);
      assert.deepEqual(await all(), [TERMS]);
    });

    it("replaces a document of the same name", async () => {
      const { set, get, all } = await load();
      await set([TERMS, LINK, HASH]);
      await set([TERMS, "", keccak256("0x02")]);
      assert.deepEqual(await get(TERMS), ["", keccak256("0x02"), await now()]);
      assert.deepEqual(await all(), [TERMS]);
    });

    it("removes a document, announcing what it was, and then reads it as empty", async () => {
      const { set, remove, get, all, emitter, event } = await load();
      await set([TERMS, LINK, HASH]);
      await set([DEED, "ipfs://deed", HASH]);
      await emits(remove([TERMS], by(agent)), emitter, event("Removed", TERMS, LINK, HASH));
      assert.deepEqual([await get(TERMS), await all()], [["", zeroHash, 0n], [DEED]]);
      await reverts(remove([TERMS]), "UnknownDocument", TERMS);
    });

    it("is changed only by the issuer's people, and needs a name", async () => {
      const { set, remove } = await load();
      await set([TERMS, LINK, HASH]);
      await reverts(set([TERMS, LINK, HASH], by(alice)), "NotAgent", alice);
      await reverts(remove([TERMS], by(rivalAdmin)), "NotAgent", rivalAdmin);
      await reverts(set([zeroHash, LINK, HASH]), "TextMissing", "name");
    });
  });
}
