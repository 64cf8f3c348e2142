import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { interfaceIdOf } from "../behaviours/erc165";
import { behavesLikeErc1643 } from "../behaviours/erc1643";
import { behavesLikeErc2981 } from "../behaviours/erc2981";
import { behavesLikeErc5192 } from "../behaviours/erc5192";
import { behavesLikeErc7943 } from "../behaviours/erc7943";
import { alice, bob } from "../support/chain";
import { reverts } from "../support/expect";
import { callTo, deployReceiver } from "../support/mocks";
import { KINDS, POSITIONS, loadPositions } from "../support/positions";

const FORMS = {
  invoice: "multi-token",
  note: "non-fungible",
  bond: "multi-token",
  share: "fungible",
};

for (const kind of KINDS) {
  async function load() {
    const scrip = await loadPositions();
    const symbol = kind === "share" ? { symbol: "FEE" } : {};
    const withFee = (resaleFeeBps) => POSITIONS[kind](scrip, { resaleFeeBps, ...symbol });
    return { issuer: scrip.issuer, asset: scrip[kind], withFee };
  }

  describe(`the controls, fee and documents of ${kind}s`, () => {
    behavesLikeErc7943(load, FORMS[kind]);
    if (kind === "note") behavesLikeErc5192(load);
    behavesLikeErc2981(load);
    behavesLikeErc1643(async () => {
      const { book } = (await load()).asset;
      return {
        set: book.write.setDocument,
        remove: book.write.removeDocument,
        get: (name) => book.read.getDocument([name]),
        all: () => book.read.getAllDocuments(),
        emitter: book,
        event: (change, ...args) => [`Document${change}`, ...args],
      };
    });

    it("has ERC-1643's four functions", async () => {
      const names = ["setDocument", "removeDocument", "getDocument", "getAllDocuments"];
      assert.equal(interfaceIdOf((await load()).asset.book, names), "0xecfecec8");
    });

    if (kind === "invoice" || kind === "note") {
      it("asks a contract before forcing units on it, with the controls back in force", async () => {
        const { asset } = await load();
        const refuser = await deployReceiver("RevertWithReason");
        await reverts(asset.force(alice, refuser.address, 1n), "Refused");

        const receiver = await deployReceiver();
        const onward = asset.isNote
          ? [receiver.address, bob, asset.tokenId]
          : [receiver.address, bob, asset.id, 1n, 1n, "0x"];
        await receiver.write.callBackOnce(callTo(asset.book, "safeTransferFrom", onward));
        await asset.book.write.setPaused([true]);
        await reverts(asset.force(alice, receiver.address, 1n), "TransfersPaused");
      });
    }
  });
}

describe("the deed mirror's resale fee", () => {
  behavesLikeErc2981(async () => {
    const scrip = await loadPositions();
    const deedOf = ({ mirror }) => ({ book: mirror, tokenId: 1n });
    const withFee = async (resaleFeeBps) =>
      deedOf(await POSITIONS.share(scrip, { resaleFeeBps, symbol: "FEE" }));
    return { issuer: scrip.issuer, asset: deedOf(scrip.share), withFee };
  });
});
