import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { admin, by, carol } from "../support/chain";
import { outOfRange } from "../support/expect";
import { interfaceIdOf } from "./erc165";

/** `load` gives `{ issuer, asset, withFee }`: a position with no fee, and a maker of others. */
export function behavesLikeErc2981(load) {
  const royalty = ({ book, tokenId }, price) => book.read.royaltyInfo([tokenId, price]);

  describe("ERC-2981", () => {
    it("MUST have royaltyInfo, and claim 0x2a55205a", async () => {
      const { book } = (await load()).asset;
      assert.equal(interfaceIdOf(book, ["royaltyInfo"]), "0x2a55205a");
      assert.equal(await book.read.supportsInterface(["0x2a55205a"]), true);
    });

    it("MUST take one percentage of any price, which is each asset's own", async () => {
      const { asset, withFee } = await load();
      const dear = await withFee(500);
      const fees = [
        [0n, 0n],
        [19n, 0n],
        [999n, 49n],
        [10_000n, 500n],
        [maxUint256, maxUint256 / 20n],
      ];
      for (const [price, fee] of fees) assert.deepEqual(await royalty(dear, price), [admin, fee]);
      assert.deepEqual(await royalty(asset, 10_000n), [admin, 0n]);
    });

    it("is at most 5%", async () => {
      const { withFee } = await load();
      await outOfRange(withFee(501), "resaleFeeBps", 501, 0, 500);
    });

    it("names the new admin once a hand-over is accepted", async () => {
      const { issuer, asset } = await load();
      await issuer.write.proposeAdmin([carol]);
      assert.deepEqual(await royalty(asset, 1n), [admin, 0n]);
      await issuer.write.acceptAdmin(by(carol));
      assert.deepEqual(await royalty(asset, 1n), [carol, 0n]);
    });
  });
}
