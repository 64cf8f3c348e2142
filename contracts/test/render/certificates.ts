import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import { issueBond } from "../support/bonds";
import { admin, alice } from "../support/chain";
import { issueInvoice, tranchesFor } from "../support/invoices";
import { jsonOf } from "../support/metadata";
import { issueNote } from "../support/notes";
import { dollars, openBook, register } from "../support/scrip";

const IMAGE_PREFIX = "data:image/svg+xml;base64,";

/** Throws unless the SVG is well-formed. Returns every element, with its parent and its text. */
export function elementsOf(svg) {
  const parser = new SaxesParser({ xmlns: true });
  const elements = [];
  let open;
  parser.on("opentag", ({ name, attributes }) => {
    const values = Object.values(attributes).map(({ name, value }) => [name, value]);
    open = { name, attributes: Object.fromEntries(values), parent: open, text: "" };
    elements.push(open);
  });
  parser.on("text", (text) => (open.text += text));
  parser.on("closetag", () => (open = open.parent));
  parser.write(svg).close();
  return elements;
}

/** Each piece of text on a certificate, in order, with its wrapped lines joined again. */
export function textsOf(svg) {
  const lines = elementsOf(svg).filter(({ name }) => name === "text");
  const pieces = Map.groupBy(lines, ({ parent }) => parent).values();
  return [...pieces].map((piece) => piece.map(({ text }) => text).join(""));
}

/** The JSON in a URI, its certificate, and the certificate's texts. */
export async function read(uri) {
  const json = await jsonOf(uri);
  assert.ok(json.image.startsWith(IMAGE_PREFIX));
  const bytes = Buffer.from(json.image.slice(IMAGE_PREFIX.length), "base64");
  const svg = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  return { json, svg, texts: textsOf(svg) };
}

/** Asserts that these texts follow one another on the certificate, as a label and its value do. */
export function shows(texts, ...expected) {
  const start = texts.indexOf(expected[0]);
  assert.notEqual(start, -1, `"${expected[0]}" is not among ${JSON.stringify(texts)}`);
  assert.deepEqual(texts.slice(start, start + expected.length), expected);
}

export const seriesUri = (bonds, { classId, nonceId }) => bonds.read.uri([classId, nonceId]);

/** Issues one asset of each kind, from a new issuer, with `text` in every text field. */
export async function issueNamed(scrip, text, face = dollars(1000)) {
  const own = { ...scrip, issuer: await register(scrip.registry, text, admin) };
  own.invoices = await openBook(own, "Invoice");
  own.notes = await openBook(own, "Note", scrip.usd.address);
  own.bonds = await openBook(own, "Bond");

  const number = [...text].slice(0, 40).join("").trim();
  const tranches = tranchesFor(alice, face / 4n, face / 4n, face / 4n, face / 4n);
  const mainId = await issueInvoice(own, tranches, { number, seller: text, debtorName: text });
  const { tokenId, slot } = await issueNote(own, alice, face);
  const series = await issueBond(own, [[alice, face]], {
    terms: { name: text },
    series: { cap: face },
  });
  return {
    own,
    number,
    invoice: await read(own.invoices.read.uri([mainId])),
    note: await read(own.notes.read.tokenURI([tokenId])),
    slot: await read(own.notes.read.slotURI([slot])),
    bond: await read(seriesUri(own.bonds, series)),
  };
}
