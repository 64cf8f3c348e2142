// The loops over payment dates are bounded by the terms. This is the longest that terms can make them.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { bondOf } from "../support/assets";
import { option } from "../support/bonds";
import { REAL_BUILD, alice, receiptOf } from "../support/chain";
import { travelTo } from "../support/dates";
import { dollars, loadScrip } from "../support/scrip";

const month = (count) => Date.UTC(2030, count, 15) / 86_400_000;

describe("100 years of monthly coupons, with 120 calls and 120 puts", REAL_BUILD, () => {
  it("can be paid, called, tendered and redeemed, each in one transaction", async (t) => {
    const dates = (first, pricePpm) =>
      Array.from({ length: 120 }, (_, index) => [month(first + index), pricePpm]);
    const asset = await bondOf(await loadScrip(), [[alice, dollars(1200)]], {
      terms: { frequency: 12, durationMonths: 1200 },
      maturity: month(1200),
      calls: option(30, ...dates(1080, 1_000_000)),
      puts: option(60, ...dates(1, 1_000_000)),
    });
    const steps = {
      "paying it all": () => asset.pay(dollars(7200)),
      "the last call": () => asset.announceCall(month(1199)),
      "a tender after that": () => asset.put(alice, dollars(600)),
      "taking the surplus": () => asset.book.write.withdrawSurplus([asset.id, 1n]),
      "redeeming, untouched since": () => travelTo(month(1199)).then(() => asset.redeem(alice)),
    };
    for (const [name, step] of Object.entries(steps))
      t.diagnostic(`${name}: ${(await receiptOf(step())).gasUsed} gas`);
    // 600 for one month, and 600 for 1,199, at 2.50 a month each.
    assert.equal(await asset.cashOf(alice), dollars(1200 + 2.5 * 1200));
  });
});
