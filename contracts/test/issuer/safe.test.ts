import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeFunctionData, zeroAddress } from "viem";
import { classTerms, lot, seriesTerms } from "../support/bonds";
import { alice, bob, by, client, contractAt, networkHelpers, viem } from "../support/chain";
import { eventsOf, reverts } from "../support/expect";
import { invoiceTerms, tranchesFor } from "../support/invoices";
import { noteTerms } from "../support/notes";
import { createPositions, PAYDAY } from "../support/positions";
import { deploySafe } from "../support/safe";
import { dollars, fixture, Kind } from "../support/scrip";
import { shares, shareTerms } from "../support/shares";

const load = fixture(async (scrip) => {
  const safe = await deploySafe(client, (await viem.getWalletClients())[0]);
  /** A call that the Safe makes, signed by both its owners. */
  async function run({ address, abi }, functionName, ...args) {
    const data = encodeFunctionData({ abi, functionName, args });
    return (await safe.propose({ to: address, data })).execute();
  }
  return { safe: safe.address, run, ...(await createPositions(scrip)) };
});

describe("a Safe", () => {
  it("registers, issues every instrument and pays", async () => {
    const scrip = await load();
    const { registry, usd, safe, run } = scrip;
    const [[, issuer]] = await eventsOf(run(registry, "register", "Two Keys Ltd"), registry);
    assert.equal(await (await contractAt("Issuer", issuer)).read.admin(), safe);
    async function open(kind, currency = zeroAddress) {
      const opening = run(registry, "openBook", issuer, Kind[kind], currency);
      return contractAt(`${kind}Book`, (await eventsOf(opening, registry))[0][2]);
    }

    const invoices = await open("Invoice");
    await run(invoices, "issue", invoiceTerms(scrip), tranchesFor(alice, dollars(1000)));
    await usd.write.mint([safe, dollars(250)]);
    await run(usd, "approve", invoices.address, dollars(250));
    await run(invoices, "pay", 1n, dollars(250));
    assert.equal(await invoices.read.claimable([1n, alice]), dollars(250));

    const notes = await open("Note", usd.address);
    await run(notes, "issue", noteTerms(scrip), [{ holder: safe, face: dollars(70) }]);
    assert.equal(await notes.read.ownerOf([1n]), safe);

    const bonds = await open("Bond");
    const series = { classId: 1n, nonceId: 1n };
    await run(bonds, "createClasses", [{ classId: 1n, terms: classTerms(scrip), fields: [] }]);
    await run(bonds, "createSeries", [{ ...series, terms: seriesTerms(), fields: [] }]);
    await run(bonds, "issue", safe, [lot(series, dollars(300))]);
    assert.equal(await bonds.read.balanceOf([safe, 1n, 1n]), dollars(300));

    const creation = run(registry, "createShare", issuer, shareTerms(scrip));
    const share = await contractAt("ShareToken", (await eventsOf(creation, registry))[0][2]);
    assert.equal(await share.read.balanceOf([safe]), shares(10_000));
  });

  for (const kind of ["note", "bond", "share"])
    it(`holds a ${kind}, and claims its cash`, async () => {
      const scrip = await load();
      const { safe, run, usd, [kind]: asset } = scrip;
      await asset.send(alice, safe, asset.units(100));
      assert.equal(await asset.unitsOf(safe), asset.units(100));
      await networkHelpers.time.increaseTo(PAYDAY * 86_400);
      await asset.pay(dollars(50));
      await run(asset.book, "claim", asset.id, safe);
      assert.equal(await usd.read.balanceOf([safe]), dollars(5));
    });

  it("takes a whole note and a deed by their safe transfers, and sends units on", async () => {
    const { safe, run, note, bond, share } = await load();
    const [deed] = await share.deedsOf(alice);
    await note.book.write.safeTransferFrom([alice, safe, note.tokenId], by(alice));
    await share.mirror.write.safeTransferFrom([alice, safe, BigInt(deed)], by(alice));
    await bond.send(alice, safe, dollars(10));
    await share.holds(safe, 1, [deed]);

    await run(note.book, "transferFrom", safe, bob, note.tokenId);
    await run(share.share, "transfer", bob, shares(1));
    await run(bond.book, "transferFrom", safe, bob, bond.lots(dollars(10)));
    for (const asset of [note, bond, share]) assert.equal(await asset.unitsOf(safe), 0n);
  });

  it("is refused an invoice, since its usual handler has no ERC-6960 hook", async () => {
    const { safe, invoice } = await load();
    await reverts(invoice.send(alice, safe, dollars(1)), "DLTInvalidReceiver", safe);
  });
});
