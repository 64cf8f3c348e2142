import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { concat, encodeAbiParameters, toFunctionSelector } from "viem";
import { createClass, field } from "../support/bonds";
import { alice, client } from "../support/chain";
import { reverts } from "../support/expect";
import { issueInvoice } from "../support/invoices";
import { loadScrip, register } from "../support/scrip";

async function storeIssuerName({ registry }, text) {
  return (await register(registry, text, alice)).read.name();
}

const storeOnInvoice = (name) => async (scrip, text) => {
  const mainId = await issueInvoice(scrip, undefined, { [name]: text });
  return (await scrip.invoices.read.termsOf([mainId]))[name];
};

async function storeClassName(scrip, name) {
  return (await scrip.bonds.read.classOf([await createClass(scrip, { name })])).name;
}

const storeOnField = (name) => async (scrip, text) => {
  const { title, description, stringValue } = { title: "Law", stringValue: "", [name]: text };
  const own = field(title, "string", { stringValue }, description);
  const classId = await createClass(scrip, {}, [own]);
  const { read } = scrip.bonds;
  const [{ metadataId }] = await read.fieldsOf([classId, 0n]);
  const metadata = await read.classMetadata([metadataId]);
  return { ...metadata, ...(await read.classValues([classId, metadataId])) }[name];
};

/** Every text that a user can store. `store` writes it, and reads it back. */
const TEXTS = [
  { of: "an issuer", name: "name", limit: 80, store: storeIssuerName },
  { of: "an invoice", name: "number", limit: 40, store: storeOnInvoice("number") },
  { of: "an invoice", name: "seller", limit: 80, store: storeOnInvoice("seller") },
  { of: "an invoice", name: "debtorName", limit: 80, store: storeOnInvoice("debtorName") },
  { of: "a class", name: "name", limit: 80, store: storeClassName },
  { of: "a field", name: "title", limit: 40, store: storeOnField("title") },
  ...["description", "stringValue"].map((name) => {
    return { of: "a field", name, limit: 200, store: storeOnField(name), optional: true };
  }),
];

describe("stored text", () => {
  for (const { of, name, limit, store, optional } of TEXTS) {
    it(`keeps ${of}'s ${name} as typed, up to ${limit} characters of any width`, async () => {
      const scrip = await loadScrip();
      const marked = `"O'Neil" \\ <b> & Søn 株式会社 شركة`;
      for (const text of [marked, "x".repeat(limit), "𠮷".repeat(limit)]) {
        assert.equal(await store(scrip, text), text);
      }
      await reverts(store(scrip, "é".repeat(limit + 1)), "TextTooLong", name, BigInt(limit));
    });

    it(`needs ${of}'s ${name} to be one trimmed line${optional ? ", or empty" : ""}`, async () => {
      const scrip = await loadScrip();
      if (optional) assert.equal(await store(scrip, ""), "");
      else await reverts(store(scrip, ""), "TextMissing", name);
      for (const text of [" ", " A", "A "])
        await reverts(store(scrip, text), "TextNotTrimmed", name);
      await reverts(store(scrip, "A\nB"), "TextHasControl", name, 10n);
    });
  }

  const around = (point) => `A${String.fromCodePoint(point)}B`;

  it("refuses controls, line breaks, zero-width spaces, direction overrides and what XML cannot carry", async () => {
    const scrip = await loadScrip();
    const controls = [0, 9, 13, 0x1f, 0x7f, 0x80, 0x85, 0x9f];
    for (const point of [
      ...controls,
      0x200b,
      0x2028,
      0x2029,
      0x202a,
      0x202e,
      ...[0x2060, 0x2061, 0x2062, 0x2063, 0x2064],
      0x2066,
      0x2069,
      0xfeff,
      0xfffe,
      0xffff,
    ]) {
      await reverts(storeIssuerName(scrip, around(point)), "TextHasControl", "name", BigInt(point));
    }
  });

  it("takes the characters on either side of each refused range", async () => {
    const scrip = await loadScrip();
    const points = [0x20, 0x7e, 0xa0, 0x7ff, 0x800, 0x2027, 0x202f, 0x2065, 0x206a, 0xd7ff, 0xe000];
    const nearZeroWidth = [0x200a, 0x200c, 0x205f, 0xfefe, 0xff00];
    const text =
      around(0x10fffd) + String.fromCodePoint(...points, ...nearZeroWidth, 0xfffd, 0x10000);
    assert.equal(await storeIssuerName(scrip, text), text);
  });

  const MALFORMED = {
    "a stray continuation byte": ["0x80", "0x41bf41"],
    "a cut or broken sequence": ["0xc3", "0xe282", "0xf09f98", "0xc341", "0xe241ac"],
    "an overlong form": ["0xc0bc", "0xc1bf", "0xe09fbf", "0xf08fbfbf"],
    "a surrogate": ["0xeda080", "0xedbfbf"],
    "a code point past U+10FFFF": ["0xf4908080", "0xf5808080", "0xff808080"],
  };
  for (const [kind, samples] of Object.entries(MALFORMED)) {
    it(`refuses ${kind}`, async () => {
      const { registry } = await loadScrip();
      for (const bytes of samples) {
        const argument = encodeAbiParameters([{ type: "bytes" }], [bytes]);
        const data = concat([toFunctionSelector("register(string)"), argument]);
        await reverts(client.call({ to: registry.address, data }), "TextNotUtf8", "name");
      }
    });
  }
});
