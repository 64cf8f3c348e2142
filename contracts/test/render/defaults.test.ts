import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { encodeAbiParameters, keccak256 } from "viem";
import { scripModule } from "../../../cli/deploy/modules";
import { DUE, noteOf } from "../support/assets";
import { alice, bob, carol, ignition } from "../support/chain";
import { TODAY, day, travelTo } from "../support/dates";
import { REMEDIES, seriesOf } from "../support/defaults";
import { PER_PERIOD, factored, loadFactoring } from "../support/factoring";
import { dollars, loadScrip } from "../support/scrip";
import { loanOf } from "../support/tables";
import { read, seriesUri, shows } from "./certificates";
import { fitsTheSheet } from "./typesetting";

const LATE = "Late interest: 36.5% a year.";
const CLAUSE = `${LATE} In default, holders of 25% can accelerate.`;

describe("a certificate with default terms", () => {
  it("shows a series' terms as its preview did, and then its acceleration", async () => {
    const scrip = await loadScrip();
    const asset = await loanOf(scrip, {}, { onDefault: REMEDIES });
    const { book, classId, nonceId, table } = asset;
    const { svg, texts } = await read(seriesUri(book, asset));
    shows(texts, CLAUSE);
    fitsTheSheet(svg);
    const { bondRenderer } = await ignition.deploy(scripModule);
    const site = [book.address, "Harbour Mills", [await book.read.powers(), false]];
    const terms = [
      await book.read.classOf([classId]),
      await book.read.seriesOf([classId, nonceId]),
    ];
    const draft = [...site, classId, nonceId, ...terms, dollars(1000), table, REMEDIES];
    assert.equal(await bondRenderer.read.previewOnDefault(draft), svg);

    await travelTo(day("2030-05-15"));
    await asset.demand(bob, dollars(250));
    const later = await read(seriesUri(book, asset));
    shows(later.texts, "Accelerated, due", "15 May 2030");
    shows(later.texts, `${LATE} Accelerated on 15 May 2030.`);
    assert.partialDeepStrictEqual(later.json.properties, {
      status: "In default",
      due: "1033100000",
      lateOwed: "8100000",
      acceleratedOn: "2030-05-15",
      repaymentDate: "2030-05-15",
    });
    assert.doesNotMatch([...Object.keys(later.json.properties), ...later.texts].join(), /called/i);
  });

  it("shows a note's terms and its agent, which are part of its slot", async () => {
    const onDefault = { ...REMEDIES, securityAgent: carol };
    const asset = await noteOf(await loadScrip(), [[alice, dollars(1000)]], { onDefault });
    await travelTo(DUE + 10);
    const { json, svg, texts } = await read(asset.book.read.tokenURI([await asset.noteOf(alice)]));
    shows(texts, `${CLAUSE} Security agent: ${carol.slice(0, 6)}…${carol.slice(-4)}.`);
    fitsTheSheet(svg);
    assert.ok(json.description.includes(CLAUSE));
    assert.partialDeepStrictEqual(json.properties, { ...onDefault, lateOwed: "10600000" });

    const { properties } = (await read(asset.book.read.slotURI([asset.id]))).json;
    const terms = properties.filter(({ is_intrinsic }) => is_intrinsic);
    const types = terms.map(({ abi_type }) => ({ type: abi_type }));
    const values = terms.map(({ value }) => value);
    assert.equal(BigInt(keccak256(encodeAbiParameters(types, values))), asset.id);
  });

  it("shows an invoice's late interest, and counts it in what is unpaid", async () => {
    const financing = { ...PER_PERIOD, lateRatePpm: REMEDIES.lateRatePpm };
    const asset = await factored(await loadFactoring(), financing);
    const drawn = () => read(asset.book.read.uri([asset.id]));
    await travelTo(TODAY + 40);
    const { json, svg, texts } = await drawn();
    shows(texts, LATE);
    shows(texts, "Unpaid, with late interest, 101,000.00 USD");
    fitsTheSheet(svg);
    assert.partialDeepStrictEqual(json.properties, {
      lateRatePpm: 365_000,
      lateOwed: "1000000000",
    });
    await asset.pay(101_000);
    shows((await drawn()).texts, "Paid, besides any late interest, 100,000.00 USD");
  });

  it("says nothing of them on an asset that has none", async () => {
    const asset = await seriesOf(await loadScrip(), { onDefault: undefined });
    const { json, texts } = await read(seriesUri(asset.book, asset));
    const words = [json.description, ...Object.keys(json.properties), ...texts];
    assert.doesNotMatch(words.join(), /late|accelerat/i);
  });
});
