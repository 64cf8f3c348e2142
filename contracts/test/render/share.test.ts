import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { getAddress, zeroAddress } from "viem";
import { scripModule } from "../../../cli/deploy/modules";
import { admin, alice, ignition } from "../support/chain";
import { MAX_FACE, dollars, fixture, loadScrip, register } from "../support/scrip";
import { createShare, incomeShare, loadShare, shareTerms } from "../support/shares";
import { elementsOf, read, shows, textsOf } from "./certificates";
import { LONGEST, NAMES, fitsTheSheet } from "./typesetting";

const cut = (text, length) => [...text].slice(0, length).join("").trim();

describe("a share's metadata", () => {
  it("gives the terms and the income, for all the shares and for a deed", async () => {
    const scrip = await loadScrip();
    const { share, mirror, give, pay } = await incomeShare(scrip, { resaleFeeBps: 250 });
    await give(alice, 12);
    await pay(dollars(1234.5));
    const all = await read(share.read.contractURI());
    const deed = await read(mirror.read.tokenURI([12n]));

    const { currency, ...properties } = all.json.properties;
    assert.equal(getAddress(currency), scrip.usd.address);
    assert.deepEqual(properties, {
      issuer: "Harbour Mills",
      currencySymbol: "USD",
      currencyDecimals: 6,
      powers: "Enforceable",
      powersMeaning:
        "Enforceable: the issuer can freeze or take these units at any time, with all that they are owed.",
      status: "Active",
      paid: "1234500000",
      due: "0",
      nextDueDate: null,
      symbol: "QUAY",
      shares: 10_000,
      resaleFeeBps: 250,
    });
    assert.deepEqual(deed.json.properties, { ...all.json.properties, deed: 12 });
    assert.equal(all.json.name, "12 Quay Street");
    assert.equal(deed.json.name, "12 Quay Street, deed 12");
    const names = ["Harbour Mills", "12 Quay Street"];
    shows(all.texts, "Shares", ...names, "Number of shares", "10,000");
    shows(deed.texts, "Deed", ...names, "One whole share of 10,000", "No. 12");
    for (const { texts } of [all, deed]) {
      shows(texts, "Income paid on all shares: 1,234.50 USD", "Active");
      shows(texts, "Symbol", "QUAY", "Income paid in", "USD", "Resale fee", "2.5%");
    }
  });

  it("draws the cash paid to the nearest cent, never as zero, and lists it exactly", async () => {
    const { share, pay } = await incomeShare(await loadScrip());
    let paid = 0n;
    for (const [total, drawn] of [
      [9_999n, "0.009999"],
      [14_999n, "0.01"],
      [15_000n, "0.02"],
      [999_995_000n, "1,000.00"],
    ]) {
      await pay(total - paid);
      paid = total;
      const { texts, json } = await read(share.read.contractURI());
      shows(texts, `Income paid on all shares: ${drawn} USD`);
      assert.equal(json.properties.paid, String(total));
    }
  });

  it("does without a description", async () => {
    const { share } = await createShare(await loadScrip(), { description: "", shares: 1_000_000 });
    const { json, texts } = await read(share.read.contractURI());
    assert.match(json.description, /numbered deed/);
    assert.ok(!texts.includes("Description"));
    shows(texts, "Number of shares", "1,000,000");
    shows(texts, "Resale fee", "None");
  });

  it("gives each deed an ornament of its own, which it keeps through the bank", async () => {
    const { share, give, setExempt } = await loadShare();
    await give(alice, 4);
    const uris = [1n, 2n, 3n, 4n].map((id) => share.read.tokenURI([id]));
    const drawn = await Promise.all([...uris, share.read.contractURI()].map(read));
    const ornaments = drawn.map(({ svg }) => {
      const shapes = elementsOf(svg).filter(({ name }) => name !== "text");
      return JSON.stringify(shapes.map(({ attributes }) => attributes));
    });
    assert.equal(new Set(ornaments).size, 5);
    await setExempt(alice, true);
    await setExempt(alice, false);
    assert.equal(await share.read.tokenURI([1n]), await uris[0]);
  });

  for (const [kind, text] of [...Object.entries(NAMES), ...Object.entries(LONGEST)]) {
    it(`shows ${kind} as typed and within the sheet: ${cut(text, 8)}`, async () => {
      const scrip = await loadScrip();
      const issuer = await register(scrip.registry, text, admin);
      const [symbol, description] = [cut(text, 11), cut(text.repeat(20), 200)];
      const terms = { name: text, symbol, description, shares: 1_000_000 };
      const { share, mirror, give, pay } = await incomeShare({ ...scrip, issuer }, terms);
      await give(alice, 1);
      await pay(MAX_FACE - 4n);
      for (const [uri, title, name] of [
        [share.read.contractURI(), "Shares", text],
        [mirror.read.tokenURI([1n]), "Deed", `${text}, deed 1`],
      ]) {
        const { json, svg, texts } = await read(uri);
        assert.deepEqual(
          [json.name, json.description, json.properties.issuer, json.properties.symbol],
          [name, description, text, symbol],
        );
        shows(texts, title, text, text);
        shows(texts, "Symbol", symbol);
        shows(texts, "Description", description);
        fitsTheSheet(svg);
      }
    });
  }
});

describe("a share's preview", () => {
  // Renderers have no state, so a second one draws what the share's own does.
  const load = fixture(async () => {
    const { shareRenderer } = await ignition.deploy(scripModule);
    return { preview: (...args) => shareRenderer.read.preview(args) };
  });

  it("is the certificate that the shares then have", async () => {
    const scrip = await load();
    const changes = { name: NAMES.markup, resaleFeeBps: 125 };
    const [address] = await scrip.registry.read.shareOf([scrip.issuer.address, "QUAY"]);
    const preview = await scrip.preview(address, "Harbour Mills", shareTerms(scrip, changes));
    const { share } = await createShare(scrip, changes);
    assert.equal(preview, (await read(share.read.contractURI())).svg);
  });

  it("draws an empty form", async () => {
    const scrip = await load();
    const empty = { currency: zeroAddress, shares: 0, name: "", symbol: "", description: "" };
    const texts = textsOf(await scrip.preview(zeroAddress, "", shareTerms(scrip, empty)));
    shows(texts, "Shares", "Number of shares", "0", "Not issued");
  });
});
