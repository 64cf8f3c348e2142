import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createClass } from "../support/bonds";
import { reverts } from "../support/expect";
import { issueInvoice } from "../support/invoices";
import { jsonOf } from "../support/metadata";
import { MAX_FACE, loadScrip } from "../support/scrip";
import { elementsOf, issueNamed, shows } from "./certificates";
import { LONGEST, NAMES, fitsTheSheet, linesOf } from "./typesetting";

async function checkAsTyped(text, face) {
  const issued = await issueNamed(await loadScrip(), text, face);
  const { own, number, invoice, note, slot, bond } = issued;
  shows(invoice.texts, "Invoice", text, `No. ${number}`);
  shows(invoice.texts, "Seller", text, "Debtor", text);
  shows(note.texts, "Note", text);
  shows(slot.texts, "Note", text);
  shows(bond.texts, "Bond, Series 1", text, text);

  const { issuer, seller, debtorName } = invoice.json.properties;
  assert.deepEqual([issuer, seller, debtorName], [text, text, text]);
  assert.equal(invoice.json.name, `Invoice ${number}`);
  assert.equal(note.json.properties.issuer, text);
  assert.equal(slot.json.properties.find(({ name }) => name === "issuer").value, text);
  assert.equal(bond.json.name, `${text}, series 1`);
  assert.equal(bond.json.properties.className, text);
  assert.equal((await jsonOf(own.notes.read.contractURI())).name, `${text} Notes`);
  return [invoice, note, slot, bond];
}

describe("text on certificates", () => {
  for (const [kind, text] of Object.entries(NAMES)) {
    it(`shows ${kind} as typed, in every field`, async () => {
      for (const { svg } of await checkAsTyped(text)) {
        const tags = new Set(elementsOf(svg).map(({ name }) => name));
        assert.equal(
          [...tags].sort().join(),
          "defs,ellipse,g,path,pattern,rect,style,svg,text,use",
        );
      }
    });
  }

  for (const [kind, text] of Object.entries(LONGEST)) {
    it(`fits the longest name of ${kind} beside the largest amount`, async () => {
      for (const { svg } of await checkAsTyped(text, MAX_FACE - 4n)) {
        fitsTheSheet(svg);
        const lines = linesOf(svg);
        assert.ok(
          lines.some(({ text }) => text.startsWith("9,999,999,999,999,999,999,999,999.999996")),
        );
      }
    });
  }

  it("wraps a name between its words", async () => {
    const { invoice } = await issueNamed(await loadScrip(), "Harbour Light Logistics Limited");
    const lines = linesOf(invoice.svg).map(({ text }) => text);
    shows(lines, "Seller", "Harbour Light Logistics ", "Limited", "Debtor");
  });

  it("refers to nothing outside the picture", async () => {
    const { invoice } = await issueNamed(await loadScrip(), "Plain");
    const ids = elementsOf(invoice.svg).map(({ attributes }) => `#${attributes.id}`);
    const references = [...invoice.svg.matchAll(/(?:href="|url\()([^")]*)/g)].map(
      ([, target]) => target,
    );
    assert.ok(references.length > 0);
    for (const target of references) assert.ok(ids.includes(target), target);
  });

  it("never meets a newline, which the books refuse with the reason", async () => {
    const scrip = await loadScrip();
    const text = "two\nlines";
    for (const field of ["number", "seller", "debtorName"]) {
      await reverts(
        issueInvoice(scrip, undefined, { [field]: text }),
        "TextHasControl",
        field,
        10n,
      );
    }
    await reverts(createClass(scrip, { name: text }), "TextHasControl", "name", 10n);
    await reverts(scrip.registry.write.register([text]), "TextHasControl", "name", 10n);
  });
});
