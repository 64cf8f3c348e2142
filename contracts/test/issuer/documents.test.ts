import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { DEED, HASH, LINK, TERMS, behavesLikeErc1643, titled } from "../behaviours/erc1643";
import { admin, by, stranger } from "../support/chain";
import { outOfRange, reverts } from "../support/expect";
import { loadScrip } from "../support/scrip";

async function load() {
  const scrip = await loadScrip();
  const { read, write } = scrip.issuer;
  const asset = [scrip.invoices.address, 1n];
  return {
    ...scrip,
    set: (args, options) => write.setAssetDocument([...asset, ...args], options),
    remove: (args, options) => write.removeAssetDocument([...asset, ...args], options),
    get: (name) => read.getAssetDocument([...asset, name]),
    all: () => read.getAllAssetDocuments(asset),
    emitter: scrip.issuer,
    event: (change, ...args) => [`AssetDocument${change}`, ...asset, ...args],
  };
}

describe("an asset's documents", () => {
  behavesLikeErc1643(load);

  it("are apart from its book's, and from those of every other asset", async () => {
    const { issuer, invoices, bonds, set } = await load();
    await set([TERMS, LINK, HASH]);
    await invoices.write.setDocument([DEED, LINK, HASH]);
    const lists = [
      [invoices, 0n],
      [invoices, 1n],
      [invoices, 2n],
      [bonds, 0n],
      [bonds, 1n],
    ].map(([{ address }, id]) => issuer.read.getAllAssetDocuments([address, id]));
    assert.deepEqual(await Promise.all(lists), [[DEED], [TERMS], [], [], []]);
  });

  it("leave a book's own list to the book, so that it emits the events", async () => {
    const { issuer, invoices } = await load();
    const list = [invoices.address, 0n];
    await reverts(issuer.write.setAssetDocument([...list, TERMS, LINK, HASH]), "NotBook", admin);
    await reverts(issuer.write.removeAssetDocument([...list, TERMS]), "NotBook", admin);
  });

  it("cannot be filed by a stranger that names itself as the book", async () => {
    const { issuer } = await load();
    const filing = issuer.write.setAssetDocument([stranger, 0n, TERMS, LINK, HASH], by(stranger));
    await reverts(filing, "NotBook", stranger);
  });

  it("number at most 50, with links of at most 500 characters", async () => {
    const { set, all } = await load();
    await reverts(set([TERMS, "a".repeat(501), HASH]), "TextTooLong", "uri", 500n);
    for (let count = 1; count <= 50; count++) await set([titled(`Annex ${count}`), "", HASH]);
    await outOfRange(set([TERMS, LINK, HASH]), "documents", 51, 1, 50);
    await set([titled("Annex 1"), "a".repeat(500), HASH]);
    assert.equal((await all()).length, 50);
  });
});
