import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeFunctionData, getAddress, slice, zeroAddress } from "viem";
import { classTerms } from "../support/bonds";
import {
  admin,
  agent,
  alice,
  by,
  client,
  contractAt,
  networkHelpers,
  provider,
  rivalAdmin,
  stranger,
} from "../support/chain";
import { emits, fails, reverts } from "../support/expect";
import { invoiceTerms, tranchesFor } from "../support/invoices";
import { deployCurrency } from "../support/mocks";
import { noteTerms } from "../support/notes";
import { Kind, dollars, loadScrip, openBook, register } from "../support/scrip";
import { shareTerms } from "../support/shares";

/** The contract that an ERC-1167 clone delegates to. */
const implementationOf = async ({ address }, name) =>
  contractAt(name, getAddress(slice(await client.getCode({ address }), 10, 30)));

describe("Registry", () => {
  it("registers anyone as the admin of a new, open issuer", async () => {
    const { registry } = await loadScrip();
    const { result } = await registry.simulate.register(["Société Über"], by(alice));
    const registration = registry.write.register(["Société Über"], by(alice));
    await emits(registration, registry, ["IssuerRegistered", result, alice, "Société Über"]);
    const { read } = await contractAt("Issuer", result);
    assert.deepEqual(
      [await read.name(), await read.admin(), await read.allowListed(), await read.REGISTRY()],
      ["Société Über", alice, false, registry.address],
    );
  });

  it("lets accounts share a name and hold several, but not register one twice", async () => {
    const { registry, issuer } = await loadScrip();
    const namesake = await register(registry, "Harbour Mills", alice);
    const second = await register(registry, "Harbour Mills II", admin);
    assert.equal(new Set([issuer, namesake, second].map(({ address }) => address)).size, 3);
    await reverts(registry.write.register(["Harbour Mills"]), "AlreadyRegistered", issuer.address);
  });

  it("knows what it made, and nothing else", async () => {
    const { registry, issuer, invoices, notes, bonds, usd } = await loadScrip();
    const contracts = [usd, issuer, invoices, notes, bonds];
    const kinds = await Promise.all(
      contracts.map(({ address }) => registry.read.kindOf([address])),
    );
    assert.deepEqual(kinds, [Kind.None, Kind.Issuer, Kind.Invoice, Kind.Note, Kind.Bond]);
  });

  it("makes its own Exchanges and Bundles, and no copy of them is a keeper", async () => {
    const { registry } = await loadScrip();
    for (const name of ["Exchanges", "Bundles"]) {
      const keeper = await contractAt(name, await registry.read[name.toUpperCase()]());
      assert.equal(await keeper.read.REGISTRY(), getAddress(registry.address));
      assert.equal(await keeper.read.version(), 2n);
      const { address } = await implementationOf(keeper, name);
      const answers = [keeper.address, address].map((one) => registry.read.isKeeper([one]));
      assert.deepEqual(await Promise.all(answers), [true, false]);
    }
  });

  it("reports a version, as do an issuer and its books", async () => {
    const { registry, issuer, invoices, notes, bonds } = await loadScrip();
    for (const { read } of [registry, issuer, invoices, notes, bonds]) {
      assert.equal(await read.version(), 2n);
    }
  });

  for (const kind of ["Invoice", "Note", "Bond"]) {
    it(`opens an issuer's ${kind} book once, where it said it would, for its people`, async () => {
      const { registry, rival, usd } = await loadScrip();
      const args = [rival.address, Kind[kind], usd.address];
      const [address, open] = await registry.read.bookOf(args);
      assert.equal(open, false);
      for (const caller of [stranger, admin, agent]) {
        await reverts(registry.write.openBook(args, by(caller)), "NotAgent", caller);
      }

      await rival.write.setAgent([alice, true], by(rivalAdmin));
      const opening = registry.write.openBook(args, by(alice));
      await emits(opening, registry, ["BookOpened", rival.address, address, Kind[kind]]);
      assert.deepEqual(await registry.read.bookOf(args), [address, true]);
      assert.equal(await (await contractAt(`${kind}Book`, address)).read.issuer(), rival.address);
      await reverts(registry.write.openBook(args, by(alice)), "BookAlreadyOpen", address);
    });
  }

  it("opens books only for its own issuers, and only of a book's kind", async () => {
    const { registry, issuer, invoices, usd } = await loadScrip();
    for (const address of [alice, invoices.address]) {
      const opening = registry.write.openBook([address, Kind.Bond, zeroAddress]);
      await reverts(opening, "UnknownIssuer", address);
    }
    for (const kind of [Kind.None, Kind.Issuer, Kind.Share, Kind.Deed]) {
      const opening = registry.write.openBook([issuer.address, kind, usd.address]);
      await reverts(opening, "NotABookKind", kind);
    }
  });

  it("keeps one note book per precision, and one invoice and bond book for all", async () => {
    const scrip = await loadScrip();
    const { registry, issuer, eur } = scrip;
    const bookOf = (kind, { address }) => registry.read.bookOf([issuer.address, kind, address]);
    assert.deepEqual(await bookOf(Kind.Invoice, eur), [scrip.invoices.address, true]);
    assert.deepEqual(await bookOf(Kind.Bond, eur), [scrip.bonds.address, true]);
    assert.deepEqual(await bookOf(Kind.Note, await deployCurrency()), [scrip.notes.address, true]);

    const euroNotes = await openBook(scrip, "Note", eur.address);
    assert.equal(await euroNotes.read.valueDecimals(), 18);
    assert.equal(await scrip.notes.read.valueDecimals(), 6);
    const issue = (book, { address }) =>
      book.write.issue([noteTerms(scrip, { currency: address }), [{ holder: alice, face: 1n }]]);
    await issue(euroNotes, eur);
    await reverts(issue(euroNotes, scrip.usd), "WrongNoteBook", scrip.usd.address);
    await reverts(issue(scrip.notes, eur), "WrongNoteBook", eur.address);
  });
});

describe("an issuer's books", () => {
  it("number at most 500", async () => {
    const scrip = await loadScrip();
    const { registry, issuer, bonds } = scrip;
    // One book, added over and over as the Registry, stands in for 496 shares.
    await networkHelpers.impersonateAccount(registry.address);
    await networkHelpers.setBalance(registry.address, 10n ** 20n);
    const data = encodeFunctionData({ ...issuer, functionName: "addBook", args: [bonds.address] });
    const params = [{ from: registry.address, to: issuer.address, data }];
    for (let count = 3; count < 499; count++)
      await provider.request({ method: "eth_sendTransaction", params });
    await networkHelpers.stopImpersonatingAccount(registry.address);

    await openBook(scrip, "Note", scrip.eur.address);
    await reverts(
      registry.write.createShare([issuer.address, shareTerms(scrip)]),
      "TooManyBooks",
      500n,
    );
  });
});

describe("clones", () => {
  it("cannot be initialised again, or given a book, by their admin or a stranger", async () => {
    const { issuer, bonds } = await loadScrip();
    for (const caller of [admin, stranger]) {
      await reverts(issuer.write.initialize([caller, "Mine"], by(caller)), "NotRegistry", caller);
      await reverts(issuer.write.addBook([bonds.address], by(caller)), "NotRegistry", caller);
    }
  });

  it("take a book's policy from its Issuer contract alone", async () => {
    const { invoices, notes, bonds } = await loadScrip();
    for (const book of [invoices, notes, bonds]) {
      for (const caller of [admin, stranger]) {
        await reverts(book.write.setAllowListed([true], by(caller)), "NotIssuer", caller);
      }
    }
  });

  it("leave the Issuer implementation with no admin, even for its deployer", async () => {
    const { registry, issuer } = await loadScrip();
    const { address, read, write } = await implementationOf(issuer, "Issuer");
    assert.equal(await read.admin(), zeroAddress);
    await reverts(write.initialize([admin, "Mine"]), "NotRegistry", admin);
    await reverts(write.setAgent([admin, true]), "NotAdmin", admin);
    await reverts(registry.write.openBook([address, Kind.Bond, address]), "UnknownIssuer", address);
  });

  it("leave the book implementations unable to issue", async () => {
    const scrip = await loadScrip();
    const invoices = await implementationOf(scrip.invoices, "InvoiceBook");
    const notes = await implementationOf(scrip.notes, "NoteBook");
    const bonds = await implementationOf(scrip.bonds, "BondBook");
    await fails(invoices.write.issue([invoiceTerms(scrip), tranchesFor(alice, dollars(1000))]));
    await fails(notes.write.issue([noteTerms(scrip), [{ holder: alice, face: 1n }]]));
    await fails(
      bonds.write.createClasses([[{ classId: 1n, terms: classTerms(scrip), fields: [] }]]),
    );
    for (const book of [invoices, notes, bonds]) {
      assert.equal(await book.read.version(), 2n);
      assert.equal(await scrip.registry.read.kindOf([book.address]), Kind.None);
      await reverts(book.write.setAllowListed([true]), "NotIssuer", admin);
    }
  });
});
