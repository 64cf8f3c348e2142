import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { decodeFunctionResult, encodeFunctionData, maxUint256, zeroAddress } from "viem";
import { scripModule } from "../../../cli/deploy/modules";
import { classTerms, issueBond, lot, option, seriesTerms } from "../support/bonds";
import { admin, alice, client, ignition } from "../support/chain";
import { TODAY, day, travelTo } from "../support/dates";
import { invoiceTerms, tranchesFor } from "../support/invoices";
import { issueNote, noteTerms } from "../support/notes";
import { Kind, dollars, fixture, fund, openBook } from "../support/scrip";
import { read, seriesUri, shows, textsOf } from "./certificates";

const ISSUER = "Harbour Mills";

// Renderers have no state, so a second set draws what the books' own do.
const load = fixture(async () => {
  const { invoiceRenderer, noteRenderer, bondRenderer } = await ignition.deploy(scripModule);
  return {
    noteRenderer,
    previewInvoice: (...args) => invoiceRenderer.read.preview(args),
    previewNote: (...args) => noteRenderer.read.preview(args),
    previewBond: (...args) => bondRenderer.read.preview(args),
  };
});

/** The same struct, with every number and string replaced. Enums keep their values. */
function filled(terms, { small, large, text }) {
  const replace = (key, value) => {
    if (key === "currency") return zeroAddress;
    if (typeof value === "bigint") return large;
    if (typeof value === "number" && key !== "dayCount") return small(key);
    return typeof value === "string" && !value.startsWith("0x") ? text : value;
  };
  return Object.fromEntries(
    Object.entries(terms).map(([key, value]) => [key, replace(key, value)]),
  );
}

describe("a preview", () => {
  for (const [word, days] of [
    ["Active", 60],
    ["Due", 0],
    ["Overdue", -10],
    ["In default", -11],
  ]) {
    it(`is the certificate of an invoice that starts as ${word}`, async () => {
      const scrip = await load();
      const terms = invoiceTerms(scrip, { issueDate: TODAY - 30, dueDate: TODAY + days });
      const faces = [dollars(700), dollars(300)];
      const preview = await scrip.previewInvoice(scrip.invoices.address, ISSUER, 1n, terms, faces);
      await scrip.invoices.write.issue([terms, tranchesFor(alice, ...faces)]);
      assert.equal(preview, (await read(scrip.invoices.read.uri([1n]))).svg);
      shows(textsOf(preview), "1,000.00 USD", word);
    });
  }

  it("is the certificate of a note, before its book is open and in a slot that exists", async () => {
    const scrip = await load();
    const changes = { currency: scrip.eur.address, start: TODAY - 100 };
    const terms = noteTerms(scrip, changes);
    const [book, open] = await scrip.registry.read.bookOf([
      scrip.issuer.address,
      Kind.Note,
      terms.currency,
    ]);
    assert.equal(open, false);
    const first = await scrip.previewNote(book, ISSUER, 1n, terms, 5n);
    const notes = await openBook(scrip, "Note", terms.currency);
    await issueNote({ ...scrip, notes }, alice, 5n, changes);
    assert.equal(first, (await read(notes.read.tokenURI([1n]))).svg);

    const second = await scrip.previewNote(book, ISSUER, 2n, terms, 7n);
    await issueNote({ ...scrip, notes }, alice, 7n, changes);
    assert.equal(second, (await read(notes.read.tokenURI([2n]))).svg);
  });

  const BONDS = {
    "with options": [
      dollars(500),
      { callable: true },
      { calls: option(30, [day("2031-01-15"), 1_000_000]) },
    ],
    "with no coupon": [dollars(500), { couponPpm: 0, frequency: 0 }, {}],
    "dated before its last coupon": [dollars(500), {}, { issueDate: day("2029-01-15") }],
    "with no bonds yet": [0n, {}, {}],
  };
  for (const [kind, [face, terms, series]] of Object.entries(BONDS)) {
    it(`is the certificate of a series ${kind}`, async () => {
      const scrip = await load();
      const args = [
        scrip.bonds.address,
        ISSUER,
        1n,
        1n,
        classTerms(scrip, terms),
        seriesTerms(series),
        face,
      ];
      const preview = await scrip.previewBond(...args);
      const issued = await issueBond(scrip, face ? [[alice, face]] : [], { terms, series });
      assert.equal(preview, (await read(seriesUri(scrip.bonds, issued))).svg);
    });
  }

  it("is the certificate of a series that grows after a coupon", async () => {
    const scrip = await load();
    const series = await issueBond(scrip, [[alice, dollars(1000)]]);
    await travelTo(day("2030-07-15"));
    await fund(scrip.usd, admin, scrip.bonds, dollars(25));
    await scrip.bonds.write.pay([series.id, dollars(25)]);
    const args = [
      scrip.bonds.address,
      ISSUER,
      1n,
      1n,
      classTerms(scrip),
      seriesTerms(),
      dollars(1500),
    ];
    const preview = await scrip.previewBond(...args);
    await scrip.bonds.write.issue([alice, [lot(series, dollars(500))]]);
    assert.equal(preview, (await read(seriesUri(scrip.bonds, series))).svg);
    shows(textsOf(preview), "1,500.00 USD", "Paid 25.00 USD");
  });

  async function drawAll(scrip, values, faces) {
    const { large, text } = values;
    const bond = [
      filled(classTerms(scrip, { callable: true }), values),
      filled(seriesTerms(), values),
    ];
    return [
      await scrip.previewInvoice(
        zeroAddress,
        text,
        large,
        filled(invoiceTerms(scrip), values),
        faces,
      ),
      await scrip.previewNote(zeroAddress, text, large, filled(noteTerms(scrip), values), large),
      await scrip.previewBond(zeroAddress, text, large, large, ...bond, large),
    ].map(textsOf);
  }

  it("names how often a bond pays", async () => {
    const scrip = await load();
    for (const [frequency, word] of [
      [4, "quarterly"],
      [12, "monthly"],
    ]) {
      const series = await issueBond(scrip, [[alice, 1n]], { terms: { frequency } });
      shows((await read(seriesUri(scrip.bonds, series))).texts, `5% ${word}`);
    }
  });

  it("draws a question mark for each byte that is not UTF-8", async () => {
    const scrip = await load();
    const call = { abi: scrip.noteRenderer.abi, functionName: "preview" };
    const data = encodeFunctionData({
      ...call,
      args: [zeroAddress, "@@@@", 1n, noteTerms(scrip), 1n],
    });
    // A missing continuation, an overlong form, a point beyond Unicode, and a surrogate.
    for (const [bytes, text] of [
      ["c3414141", "?AAA"],
      ["e0808041", "???A"],
      ["f4908080", "????"],
      ["eda08041", "???A"],
    ]) {
      const answer = await client.call({
        to: scrip.noteRenderer.address,
        data: data.replace("40404040", bytes),
      });
      shows(textsOf(decodeFunctionResult({ ...call, ...answer })), "Note", text);
    }
  });

  it("draws an empty form", async () => {
    for (const texts of await drawAll(await load(), { small: () => 0, large: 0n, text: "" }, [])) {
      // With no currency there are no decimals to place.
      shows(texts, "0", "Not issued");
      assert.ok(texts.includes("—"));
    }
  });

  it("draws a form with a currency and no amount", async () => {
    const scrip = await load();
    const svg = await scrip.previewNote(zeroAddress, ISSUER, 1n, noteTerms(scrip), 0n);
    shows(textsOf(svg), "Face", "0.00 USD", "Not issued");
  });

  it("draws values far beyond what a book accepts", async () => {
    const small = (key) =>
      key === "frequency" ? 255 : /Days|Bps|Months/.test(key) ? 2 ** 16 - 1 : 2 ** 32 - 1;
    const text = "Wide words ".repeat(60);
    for (const texts of await drawAll(
      await load(),
      { small, large: maxUint256, text },
      Array(9).fill(maxUint256),
    )) {
      assert.equal(texts[1], text);
      assert.ok(texts.includes(maxUint256.toLocaleString("en-US")));
    }
  });

  it("marks each character that XML cannot carry on one line", async () => {
    const scrip = await load();
    const svg = await scrip.previewNote(
      zeroAddress,
      " a\0b\nc\x7fd\uffffe ",
      1n,
      noteTerms(scrip),
      1n,
    );
    shows(textsOf(svg), "Note", " a?b?c?d???e ");
  });

  it("is well-formed for any text, and keeps all that is printable", async () => {
    const scrip = await load();
    const unit = fc.oneof(
      fc.string({ unit: "binary", maxLength: 1 }),
      fc.string({ unit: "binary-ascii", maxLength: 3 }),
    );
    const property = fc.asyncProperty(
      fc.string({ unit, minLength: 1, maxLength: 60, size: "max" }),
      async (text) => {
        const texts = textsOf(
          await scrip.previewNote(zeroAddress, `x${text}`, 1n, noteTerms(scrip), 1n),
        );
        const printable = (value) => value.replace(/[?\p{Cc}\ufffe\uffff]/gu, "");
        assert.equal(printable(texts[1]), printable(`x${text}`));
      },
    );
    await fc.assert(property, { numRuns: 40 });
  });
});
