import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { toEventSelector } from "viem";
import { behavesLikeErc165 } from "../behaviours/erc165";
import { behavesLikeErc3525 } from "../behaviours/erc3525";
import {
  behavesLikeErc3525Metadata,
  behavesLikeErc3525SlotApprovable,
  behavesLikeErc3525SlotEnumerable,
} from "../behaviours/erc3525-extensions";
import { behavesLikeErc3525Receivers } from "../behaviours/erc3525-receivers";
import { behavesLikeErc4906 } from "../behaviours/erc4906";
import {
  behavesLikeErc721,
  behavesLikeErc721Enumerable,
  behavesLikeErc721Metadata,
} from "../behaviours/erc721";
import { admin, alice, bob, by } from "../support/chain";
import { travelTo } from "../support/dates";
import { emits, fails, reverts } from "../support/expect";
import { jsonOf } from "../support/metadata";
import { issueNote, noteTerms } from "../support/notes";
import { fixture, fund } from "../support/scrip";

async function threeNotes(scrip) {
  const token = scrip.notes;
  const { slot } = await issueNote(scrip, alice, 1000n);
  await issueNote(scrip, alice, 1000n);
  const { slot: otherSlot } = await issueNote(scrip, alice, 1000n, { ratePpm: 70_000 });
  return {
    token,
    ids: [1n, 2n, 3n],
    missingId: 4n,
    slot,
    otherSlot,
    mint: (holder, face) => token.write.issue([noteTerms(scrip), [{ holder, face }]]),
    burn: (id, value) => token.write.retire([id, value]),
    burner: admin,
  };
}

const load = fixture(threeNotes);

/** Notes 1, 2 and 4 share a slot; the issuer holds note 4, and note 5 is there to be merged. */
const loadWatched = fixture(async (scrip) => {
  const notes = await threeNotes(scrip);
  await notes.mint(admin, 1000n);
  await notes.mint(alice, 1000n);
  await fund(scrip.usd, admin, notes.token, 2000n);
  const watched = [1n, 2n, 4n].map((id) => [id, () => notes.token.read.tokenURI([id])]);
  return { ...notes, watched: new Map(watched) };
});

const move =
  (...args) =>
  ({ token }) =>
    token.write.transferFrom(args, by(alice));

describe("NoteBook's standards", () => {
  behavesLikeErc165(load, [
    "ERC1643",
    "ERC2981",
    "ERC5192",
    "ERC7943NonFungible",
    "ERC721",
    "ERC721Metadata",
    "ERC721Enumerable",
    "ERC3525",
    "ERC3525Metadata",
    "ERC3525SlotEnumerable",
    "ERC3525SlotApprovable",
    "ERC4906",
  ]);
  behavesLikeErc721(load);
  behavesLikeErc721Metadata(load, { name: "Harbour Mills Notes", symbol: "NOTE" });
  behavesLikeErc721Enumerable(load);
  behavesLikeErc3525(load);
  behavesLikeErc3525Receivers(load);
  behavesLikeErc3525SlotEnumerable(load);
  behavesLikeErc3525SlotApprovable(load);
  behavesLikeErc3525Metadata(load);

  it("departs: nothing is payable, so ether cannot be lost in a book", async () => {
    const { token, invoices, bonds } = await load();
    await fails(token.write.transferFrom([1n, 2n, 1n], { ...by(alice), value: 1n }));
    const items = [token, invoices, bonds].flatMap(({ abi }) => abi);
    assert.deepEqual(
      items.filter(({ stateMutability }) => stateMutability === "payable"),
      [],
    );
  });

  it("refuses an owner as its own operator", async () => {
    const { token } = await load();
    const change = token.write.setApprovalForAll([alice, true], by(alice));
    await reverts(change, "ERC721InvalidOperator", alice);
  });

  behavesLikeErc4906(loadWatched, {
    changing: {
      "a move of value": move(1n, 2n, 5n),
      "a split": move(1n, bob, 5n),
      "a merge": ({ token }) => token.write.merge([[5n], 1n], by(alice)),
      "a payment": ({ token, slot }) => token.write.pay([slot, 2000n]),
    },
    neutral: {
      "a change of owner": move(alice, bob, 1n),
      "a move of no value": move(1n, 2n, 0n),
      "a mint into the slot": ({ mint }) => mint(bob, 5n),
    },
  });

  it("announces a change to a slot's sum due to all of its notes", async () => {
    const scrip = await loadWatched();
    const { token, burn } = scrip;
    const due = async () => (await jsonOf(token.read.tokenURI([1n]))).properties.due;
    await travelTo(noteTerms(scrip).maturity);
    assert.equal(await due(), "4240");
    await emits(burn(4n, 500n), token, ["MetadataUpdate", 4n], ["BatchMetadataUpdate", 1n, 5n]);
    assert.equal(await due(), "3710");
  });

  it("departs from ERC-4906: a batch update also names notes that did not change", async () => {
    const { token, burn } = await loadWatched();
    const uris = () => Promise.all([1n, 3n, 4n].map((id) => token.read.tokenURI([id])));
    const before = await uris();
    await emits(burn(4n, 5n), token, ["MetadataUpdate", 4n], ["BatchMetadataUpdate", 1n, 5n]);
    const changed = (await uris()).map((uri, index) => uri !== before[index]);
    assert.deepEqual(changed, [false, false, true]);
  });

  it("has the text's BatchMetadataUpdate event, with nothing indexed", async () => {
    const { token } = await load();
    const event = token.abi.find(({ name }) => name === "BatchMetadataUpdate");
    assert.equal(toEventSelector(event), toEventSelector("BatchMetadataUpdate(uint256,uint256)"));
    assert.ok(event.inputs.every(({ indexed }) => !indexed));
  });
});
