import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toFunctionSelector, toHex } from "viem";

/** Written out, so that a change to an interface in Solidity cannot change what is expected. */
const IDS = {
  ERC20: "0x36372b07",
  ERC165: "0x01ffc9a7",
  ERC721: "0x80ac58cd",
  ERC721Metadata: "0x5b5e139f",
  ERC721Enumerable: "0x780e9d63",
  ERC1155: "0xd9b67a26",
  ERC1643: "0xecfecec8",
  ERC2981: "0x2a55205a",
  ERC3475: "0x794f0a0f",
  ERC3475Callable: "0x14fbeef5",
  ERC3475Puttable: "0x405098c5",
  ERC3525: "0xd5358140",
  ERC3525Metadata: "0xe1600902",
  ERC3525SlotEnumerable: "0x3b741b9e",
  ERC3525SlotApprovable: "0xb688be58",
  ERC3525Receiver: "0x009ce20b",
  ERC4906: "0x49064906",
  ERC5192: "0xb45a3c0e",
  ERC6960: "0xea1c731a",
  ERC7631Base: "0x4ef41efc",
  ERC7631BaseNFTSkippable: "0x0d24d056",
  ERC7631Mirror: "0x97e5311c",
  ERC7943Fungible: "0x3edbb4c4",
  ERC7943NonFungible: "0xbf1ef5fe",
  ERC7943MultiToken: "0x41c4fbad",
};

/** The ERC-165 id of the contract's functions with these names, none of them overloaded. */
export function interfaceIdOf({ abi }, names) {
  const selectors = names.map((name) =>
    toFunctionSelector(abi.find((item) => item.type === "function" && item.name === name)),
  );
  return toHex(
    selectors.reduce((id, selector) => id ^ BigInt(selector), 0n),
    { size: 4 },
  );
}

/** `load` gives `{ token }`, which claims ERC-165, the interfaces in `names`, and no other in IDS. */
export function behavesLikeErc165(load, names) {
  const claimed = ["ERC165", ...names];

  describe("ERC-165", () => {
    for (const name of claimed) {
      it(`claims ${name} (${IDS[name]})`, async () => {
        const { token } = await load();
        assert.equal(await token.read.supportsInterface([IDS[name]]), true);
      });
    }

    it("MUST deny 0xffffffff", async () => {
      const { token } = await load();
      assert.equal(await token.read.supportsInterface(["0xffffffff"]), false);
    });

    it("denies every interface that it does not have", async () => {
      const { token } = await load();
      const others = Object.keys(IDS).filter((name) => !claimed.includes(name));
      for (const id of ["0x00000000", ...others.map((name) => IDS[name])]) {
        assert.equal(await token.read.supportsInterface([id]), false, id);
      }
    });

    it("MUST answer within 30,000 gas", async () => {
      const { token } = await load();
      for (const id of [...Object.values(IDS), "0xffffffff"]) {
        const answer = await token.read.supportsInterface([id], { gas: 21_000n + 30_000n });
        assert.equal(typeof answer, "boolean");
      }
    });
  });
}
