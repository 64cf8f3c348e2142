import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { alice, bob, by } from "../support/chain";
import { emits, eventsOf, reverts } from "../support/expect";
import { interfaceIdOf } from "./erc165";

/** `load` gives `{ issuer, asset }`, a note of `support/positions.ts`. A freeze locks it. */
export function behavesLikeErc5192(load) {
  const locked = ({ book, tokenId }) => book.read.locked([tokenId]);

  describe("ERC-5192", () => {
    it("must claim 0xb45a3c0e", async () => {
      const { book } = (await load()).asset;
      assert.equal(interfaceIdOf(book, ["locked"]), "0xb45a3c0e");
      assert.equal(await book.read.supportsInterface(["0xb45a3c0e"]), true);
    });

    it("emits Locked and Unlocked as the status changes", async () => {
      const { asset } = await load();
      await emits(asset.freeze(alice, 1n), asset.book, ["Locked", asset.tokenId]);
      assert.equal(await locked(asset), true);
      await emits(asset.freeze(alice, 0n), asset.book, ["Unlocked", asset.tokenId]);
      assert.equal(await locked(asset), false);
      await asset.freeze(alice, 1n);
      await emits(asset.force(alice, bob), asset.book, ["Unlocked", asset.tokenId]);
    });

    it("must throw from every ERC-721 transfer of a locked token", async () => {
      const { asset } = await load();
      const { write } = asset.book;
      const args = [alice, bob, asset.tokenId];
      const refusal = ["ERC7943InsufficientUnfrozenBalance", alice, asset.tokenId];
      await asset.freeze(alice, 1n);
      await reverts(write.transferFrom(args, by(alice)), ...refusal);
      await reverts(write.safeTransferFrom(args, by(alice)), ...refusal);
      await reverts(write.safeTransferFrom([...args, "0x01"], by(alice)), ...refusal);
    });

    it("locks a token only once it reaches the account for which it is frozen", async () => {
      const { asset } = await load();
      const events = await eventsOf(asset.freeze(bob, 1n), asset.book);
      assert.deepEqual(events, [["Frozen", bob, asset.tokenId, true]]);
      assert.equal(await locked(asset), false);
      const sending = asset.book.write.transferFrom([alice, bob, asset.tokenId], by(alice));
      await emits(sending, asset.book, ["Locked", asset.tokenId]);
      assert.equal(await locked(asset), true);
    });

    it("unlocks every token when the issuer gives up its powers", async () => {
      const { issuer, asset } = await load();
      await asset.freeze(alice, 1n);
      await issuer.write.renouncePowers();
      assert.equal(await locked(asset), false);
    });

    it("throws for a token that does not exist, which cannot be frozen either", async () => {
      const { book } = (await load()).asset;
      await reverts(book.read.locked([99n]), "ERC721NonexistentToken", 99n);
      await reverts(book.write.setFrozenTokens([alice, 99n, true]), "ERC721NonexistentToken", 99n);
    });
  });
}
