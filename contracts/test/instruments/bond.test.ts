import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import {
  MATURITY,
  classTerms,
  createClass,
  createSeries,
  issueBond,
  lot,
  option,
  seriesTerms,
} from "../support/bonds";
import { admin, alice, bob, by } from "../support/chain";
import { FIRST_DAY, LAST_DAY, TODAY, day, travelTo } from "../support/dates";
import { outOfRange, reverts } from "../support/expect";
import { DayCount, MAX_FACE, dollars, fixture, loadScrip } from "../support/scrip";

const PAR = 1_000_000;
const ZERO_COUPON = { frequency: 0, couponPpm: 0 };
const COUPON = day("2031-01-15");

describe("BondBook classes", () => {
  it("keeps a class's terms, with each frequency", async () => {
    const scrip = await loadScrip();
    const couponed = [1, 2, 4, 12].map((frequency) => ({ frequency, puttable: true }));
    for (const changes of [...couponed, { ...ZERO_COUPON, currency: scrip.eur.address }]) {
      const classId = await createClass(scrip, changes);
      assert.deepEqual(await scrip.bonds.read.classOf([classId]), classTerms(scrip, changes));
    }
  });

  it("refuses any other frequency, and a coupon rate with no coupons", async () => {
    const scrip = await loadScrip();
    for (const frequency of [3, 6, 13, 255]) {
      await reverts(createClass(scrip, { frequency }), "UnsupportedFrequency", frequency);
    }
    await outOfRange(createClass(scrip, { frequency: 0 }), "couponPpm", 50_000, 0, 0);
  });

  for (const [field, least, most, ...refused] of [
    ["couponPpm", 1, PAR, 0, PAR + 1],
    ["durationMonths", 1, 1200, 0, 1201],
    ["denomination", 1n, MAX_FACE, 0n, MAX_FACE + 1n],
  ]) {
    it(`takes ${field} from ${least} to ${most}, and no further`, async () => {
      const scrip = await loadScrip();
      for (const value of [least, most]) await createClass(scrip, { [field]: value });
      for (const value of refused) {
        await outOfRange(createClass(scrip, { [field]: value }), field, value, least, most);
      }
    });
  }

  it("takes an ISIN only with its own check digit", async () => {
    const scrip = await loadScrip();
    for (const valid of ["US0378331005", "AU0000XVGZA3", "GB0002634946", "DE000BAY0017"]) {
      await createClass(scrip, { isin: valid });
      for (const digit of "0123456789".replace(valid[11], "")) {
        const isin = valid.slice(0, 11) + digit;
        await reverts(createClass(scrip, { isin }), "InvalidIsin", isin);
      }
    }
  });

  it("refuses an ISIN of the wrong form", async () => {
    const scrip = await loadScrip();
    const lengths = ["US037833100", "US03783310050", " US0378331005"];
    const characters = [
      "us0378331005",
      "000000000000",
      "US037833100F",
      "US03783-1005",
      "US03783310é",
    ];
    for (const isin of [...lengths, ...characters]) {
      await reverts(createClass(scrip, { isin }), "InvalidIsin", isin);
    }
  });

  it("gives out ids in order, and refuses a stale one", async () => {
    const scrip = await loadScrip();
    const { write } = scrip.bonds;
    await createSeries(scrip, await createClass(scrip));
    for (const id of [0n, 1n, 3n]) {
      const newClass = { classId: id, terms: classTerms(scrip), fields: [] };
      await reverts(write.createClasses([[newClass]]), "NotNextId", id, 2n);
      const newSeries = { classId: 1n, nonceId: id, terms: seriesTerms(), fields: [] };
      await reverts(write.createSeries([[newSeries]]), "NotNextId", id, 2n);
    }
    const orphan = { classId: 2n, nonceId: 1n, terms: seriesTerms(), fields: [] };
    await reverts(write.createSeries([[orphan]]), "UnknownClass", 2n);
  });
});

describe("BondBook series", () => {
  const load = fixture(async (scrip) => {
    await createClass(scrip);
    return { create: (changes) => createSeries(scrip, 1n, changes) };
  });

  it("keeps a series' terms and its schedules", async () => {
    const scrip = await loadScrip();
    const series = {
      dayCount: DayCount.ActualActualIcma,
      cap: MAX_FACE,
      graceDays: 365,
      resaleFeeBps: 500,
      calls: option(365, [COUPON, 2 * PAR], [day("2032-07-15"), PAR]),
      puts: option(1, [COUPON, 1]),
    };
    await issueBond(scrip, [], { series });
    assert.deepEqual(await scrip.bonds.read.seriesOf([1n, 1n]), seriesTerms(series));
  });

  for (const [field, least, most, ...refused] of [
    ["issueDate", FIRST_DAY, LAST_DAY, FIRST_DAY - 1, LAST_DAY + 1],
    ["maturity", TODAY + 1, day("2035-01-15"), TODAY, day("2035-01-16")],
    ["cap", 1, MAX_FACE, 0n, MAX_FACE + 1n],
    ["graceDays", 0, 365, 366],
    ["resaleFeeBps", 0, 500, 501],
  ]) {
    it(`refuses ${field} outside ${least} to ${most}`, async () => {
      const { create } = await load();
      for (const value of refused) {
        await outOfRange(create({ [field]: value }), field, value, least, most);
      }
    });
  }

  it("counts the class's duration from a month's end to a month's end", async () => {
    const { create } = await load();
    const [issueDate, last] = [day("2031-02-28"), day("2036-02-29")];
    await create({ issueDate, maturity: last });
    const longer = create({ issueDate, maturity: last + 1 });
    await outOfRange(longer, "maturity", last + 1, issueDate + 1, last);
  });

  it("refuses ACT/ACT ICMA with no coupons", async () => {
    const series = { dayCount: DayCount.ActualActualIcma };
    const issue = issueBond(await loadScrip(), [], { terms: ZERO_COUPON, series });
    await reverts(issue, "DayCountNeedsCoupons");
  });

  it("caps all the face ever issued, over batches and burns", async () => {
    const { bonds, create } = await load();
    const series = await create({ cap: 100n });
    const issue = (...faces) => bonds.write.issue([admin, faces.map((face) => lot(series, face))]);
    await reverts(issue(60n, 41n), "CapExceeded", series.id, 100n, 101n);
    await issue(60n, 40n);
    await bonds.write.burn([admin, [lot(series, 50n)]]);
    await reverts(issue(1n), "CapExceeded", series.id, 100n, 101n);
  });

  it("issues something, into a real series, with nothing unpaid and before maturity", async () => {
    const { bonds, create } = await load();
    const series = await create();
    const issue = (into, face) => bonds.write.issue([alice, [lot(into, face)]]);
    await outOfRange(issue(series, 0n), "face", 0, 1, MAX_FACE);
    await reverts(issue({ ...series, nonceId: 2n }, 1n), "UnknownAsset", series.id + 1n);
    await issue(series, dollars(1000));
    await travelTo(day("2030-07-15"));
    await reverts(issue(series, 1n), "InArrears", series.id, dollars(25));
    await travelTo(MATURITY);
    await reverts(issue(series, 1n), "IssuanceClosed", series.id);
  });

  it("never takes ids that are too wide for those of another series", async () => {
    const { bonds, create } = await load();
    const { id } = await create();
    for (const alias of [
      { classId: 0n, nonceId: id },
      { classId: 2n ** 128n + 1n, nonceId: 1n },
    ]) {
      await reverts(bonds.write.issue([bob, [lot(alias, 1n)]]), "UnknownAsset", maxUint256);
      await reverts(bonds.write.put([[lot(alias, 1n)]], by(bob)), "UnknownAsset", maxUint256);
    }
  });
});

for (const [field, right] of Object.entries({ calls: "callable", puts: "puttable" })) {
  describe(`BondBook schedules of ${field}`, () => {
    async function load(terms = {}, series = {}) {
      const scrip = await loadScrip();
      const classId = await createClass(scrip, { [right]: true, ...terms });
      return (...schedule) =>
        createSeries(scrip, classId, { ...series, [field]: option(...schedule) });
    }

    it(`are there exactly if the class is ${right}`, async () => {
      await reverts((await load())(30), "OptionNotAsClass", field);
      const create = await load({ [right]: false });
      await reverts(create(0, [COUPON, PAR]), "OptionNotAsClass", field);
      await reverts(create(30), "OptionNotAsClass", field);
    });

    it("hold only coupon dates before maturity, in order", async () => {
      const create = await load();
      for (const date of [0, TODAY, COUPON - 1, COUPON + 1, MATURITY, day("2033-07-15")]) {
        await reverts(create(30, [date, PAR]), "InvalidOptionDate", field, date);
      }
      for (const date of [COUPON, day("2030-07-15")]) {
        await reverts(create(30, [COUPON, PAR], [date, PAR]), "InvalidOptionDate", field, date);
      }
    });

    it("hold only anniversaries of maturity when there are no coupons", async () => {
      const create = await load(ZERO_COUPON);
      const midYear = day("2031-07-15");
      await reverts(create(30, [midYear, PAR]), "InvalidOptionDate", field, midYear);
      await create(30, [COUPON, PAR]);
    });

    it("bound the notice and the price", async () => {
      const create = await load();
      for (const days of [0, 366]) {
        await outOfRange(create(days, [COUPON, PAR]), "noticeDays", days, 1, 365);
      }
      for (const price of [0, 2 * PAR + 1]) {
        await outOfRange(create(30, [COUPON, price]), "pricePpm", price, 1, 2 * PAR);
      }
    });

    it("hold at most 120 dates", async () => {
      const monthly = { frequency: 12, durationMonths: 240 };
      const create = await load(monthly, { maturity: day("2050-01-15") });
      const dates = Array.from({ length: 121 }, (_, index) => [
        Date.UTC(2030, index + 1, 15) / 86_400_000,
        PAR,
      ]);
      await outOfRange(create(30, ...dates), field, 121, 1, 120);
      await create(30, ...dates.slice(1));
    });
  });
}
