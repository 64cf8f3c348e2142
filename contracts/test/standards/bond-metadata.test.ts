import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  MATURITY,
  classTerms,
  createClass,
  createSeries,
  field,
  option,
  seriesTerms,
  values,
} from "../support/bonds";
import { admin, agent, bob, by } from "../support/chain";
import { TODAY, day, now, secondsOf } from "../support/dates";
import { emits, outOfRange, reverts } from "../support/expect";
import { dollars, loadScrip } from "../support/scrip";

/** Asserts the title, type and value at each metadata id, from `firstId` on. */
async function assertFields(metadataAt, valueAt, expected, firstId = 0) {
  for (const [index, [title, type, value]] of expected.entries()) {
    const id = BigInt(firstId + index);
    const metadata = await metadataAt(id);
    assert.deepEqual([metadata.title, metadata._type], [title, type]);
    assert.deepEqual(await valueAt(id), values({ [`${type}Value`]: value }), title);
  }
}

const assertClass = ({ read }, classId, ...rest) =>
  assertFields(
    (id) => read.classMetadata([id]),
    (id) => read.classValues([classId, id]),
    ...rest,
  );

const assertSeries = ({ read }, { classId, nonceId }, ...rest) =>
  assertFields(
    (id) => read.nonceMetadata([classId, id]),
    (id) => read.nonceValues([classId, nonceId, id]),
    ...rest,
  );

describe("ERC-3475 metadata", () => {
  it("has a class's terms at ids 0 to 8, then its creator and time", async () => {
    const scrip = await loadScrip();
    const classId = await createClass(scrip, { callable: true, isin: "US0378331005" });
    await assertClass(scrip.bonds, classId, [
      ["Coupon rate", "uint", 50_000n],
      ["Frequency", "uint", 2n],
      ["Currency", "address", scrip.usd.address],
      ["Duration", "uint", 60n],
      ["Denomination", "uint", dollars(100)],
      ["Callable", "bool", true],
      ["Puttable", "bool", false],
      ["Name", "string", "Harbour Programme"],
      ["ISIN", "string", "US0378331005"],
      ["Creator", "address", admin],
      ["Created", "uint", await now()],
    ]);
  });

  it("has a series' terms at ids 0 to 9, then its creator and time", async () => {
    const scrip = await loadScrip();
    const classId = await createClass(scrip, { callable: true, puttable: true });
    const series = await createSeries(scrip, classId, {
      resaleFeeBps: 25,
      calls: option(30, [day("2031-01-15"), 1_020_000], [day("2032-01-15"), 1_010_000]),
      puts: option(20, [day("2031-01-15"), 990_000]),
    });
    await assertSeries(scrip.bonds, series, [
      ["Issue date", "uint", secondsOf(TODAY)],
      ["Maturity", "uint", secondsOf(MATURITY)],
      ["Day count", "string", "30/360"],
      ["Cap", "uint", dollars(1_000_000)],
      ["Grace days", "uint", 10n],
      ["Call schedule", "string", "[[1926201600,1020000],[1957737600,1010000]]"],
      ["Call notice", "uint", 30n],
      ["Put schedule", "string", "[[1926201600,990000]]"],
      ["Put notice", "uint", 20n],
      ["Resale fee", "uint", 25n],
      ["Creator", "address", admin],
      ["Created", "uint", await now()],
    ]);
  });

  it("reverts for a class, a series or a field that does not exist", async () => {
    const scrip = await loadScrip();
    const { read } = scrip.bonds;
    const { id } = await createSeries(scrip, await createClass(scrip));
    for (const classId of [0n, 2n]) {
      await reverts(read.classValues([classId, 0n]), "UnknownClass", classId);
      await reverts(read.nonceMetadata([classId, 0n]), "UnknownClass", classId);
      await reverts(read.latestNonce([classId]), "UnknownClass", classId);
    }
    await reverts(read.nonceValues([1n, 2n, 0n]), "UnknownAsset", id + 1n);
    await reverts(read.classMetadata([11n]), "UnknownField", 11n);
    await reverts(read.classValues([1n, 11n]), "UnknownField", 11n);
    await reverts(read.nonceMetadata([1n, 12n]), "UnknownField", 12n);
    await reverts(read.nonceValues([1n, 1n, 12n]), "UnknownField", 12n);
  });

  it("creates classes and series in batches, and looks up a class's latest", async () => {
    const scrip = await loadScrip();
    const { bonds } = scrip;
    const classes = [1n, 2n].map((classId) => ({ classId, terms: classTerms(scrip), fields: [] }));
    await emits(
      bonds.write.createClasses([classes], by(agent)),
      bonds,
      ["ClassCreated", 1n, agent],
      ["ClassCreated", 2n, agent],
    );
    assert.equal(await bonds.read.latestNonce([1n]), 0n);
    const ids = [
      [1n, 1n],
      [2n, 1n],
      [1n, 2n],
    ];
    const terms = seriesTerms();
    const series = ids.map(([classId, nonceId]) => ({ classId, nonceId, terms, fields: [] }));
    const created = ids.map((pair) => ["SeriesCreated", ...pair, agent]);
    await emits(bonds.write.createSeries([series], by(agent)), bonds, ...created);
    assert.equal(await bonds.read.classCount(), 2n);
    assert.equal(await bonds.read.latestNonce([1n]), 2n);
    assert.equal(await bonds.read.latestNonce([2n]), 1n);
  });
});

describe("an issuer's own ERC-3475 fields", () => {
  const OWN = [
    ["Governing law", "string", 'England & "Wales"'],
    ["Rank", "uint", 2n],
    ["Trustee", "address", bob],
    ["Secured", "bool", true],
  ];
  const FIELDS = OWN.map(([title, type, value]) => field(title, type, { [`${type}Value`]: value }));
  const rank = (uintValue, description) => field("Rank", "uint", { uintValue }, description);

  it("follow the built-in ones, in each type, on a class and on a series", async () => {
    const scrip = await loadScrip();
    const classId = await createClass(scrip, {}, FIELDS);
    await assertClass(scrip.bonds, classId, OWN, 11);
    await assertSeries(scrip.bonds, await createSeries(scrip, classId, {}, FIELDS), OWN, 12);
  });

  it("share an id when defined alike, and keep their first creator and time", async () => {
    const scrip = await loadScrip();
    const { bonds } = scrip;
    const first = { classId: 1n, terms: classTerms(scrip), fields: [rank(1n)] };
    await bonds.write.createClasses([[first]], by(agent));
    const origin = { creator: agent, createdAt: await now() };
    await createClass(scrip, {}, [rank(7n)]);
    await createClass(scrip, {}, [rank(9n, "Among the group's debts")]);
    assert.deepEqual(await bonds.read.fieldsOf([2n, 0n]), [{ metadataId: 11n, origin }]);
    assert.equal((await bonds.read.fieldsOf([3n, 0n]))[0].metadataId, 12n);
    for (const [index, uintValue] of [1n, 7n, 0n].entries()) {
      const value = await bonds.read.classValues([BigInt(index + 1), 11n]);
      assert.deepEqual(value, values({ uintValue }));
    }
  });

  it("are numbered within their class, on series", async () => {
    const scrip = await loadScrip();
    await createSeries(scrip, await createClass(scrip), {}, FIELDS);
    await createSeries(scrip, await createClass(scrip), {}, [rank(1n)]);
    const origin = { creator: admin, createdAt: await now() };
    assert.deepEqual(await scrip.bonds.read.fieldsOf([2n, 1n]), [{ metadataId: 12n, origin }]);
  });

  const places = {
    class: { taken: "coupon RATE", create: (scrip, fields) => createClass(scrip, {}, fields) },
    series: { taken: "maturity", create: (scrip, fields) => createSeries(scrip, 1n, {}, fields) },
  };
  for (const [place, { taken, create }] of Object.entries(places)) {
    async function load() {
      const scrip = await loadScrip();
      await createClass(scrip);
      return (...fields) => create(scrip, fields);
    }

    it(`on a ${place}, hold only a value of their own known type`, async () => {
      const withFields = await load();
      await reverts(withFields(field("Rank", "uint256", {})), "InvalidFieldType", "Rank");
      for (const [, type] of OWN) {
        for (const { value } of FIELDS.filter(({ metadata }) => metadata._type !== type)) {
          await reverts(withFields(field("Rank", type, value)), "InvalidFieldType", "Rank");
        }
      }
    });

    it(`on a ${place}, take no title twice and none that is built in, letter case aside`, async () => {
      const withFields = await load();
      await reverts(withFields(rank(1n), field("RANK", "bool", {})), "DuplicateField", "RANK");
      await reverts(withFields(field(taken, "bool", {})), "DuplicateField", taken);
    });

    it(`on a ${place}, number at most 16`, async () => {
      const withFields = await load();
      const many = Array.from({ length: 17 }, (_, index) => field(`F${index}`, "bool", {}));
      await outOfRange(withFields(...many), "fields", 17, 0, 16);
      await withFields(...many.slice(1));
    });
  }
});
