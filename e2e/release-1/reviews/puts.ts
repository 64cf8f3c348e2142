import { describe, expect, test } from "vitest";
import { some } from "../../../cli/seed/stage";
import { claim } from "../../../lib/chain/actions/claim";
import { readCalendar } from "../../../lib/chain/calendar";
import { bondBookAbi } from "../../../lib/chain/generated/abis";
import { formatDay, isoDay } from "../../../lib/finance/day";
import { INSTRUMENTS } from "../../../lib/instruments";
import { announceCall, tender } from "../../../lib/instruments/bond/actions";
import { ann, bondOf, chain, factsOf, issuers, mine, schedule } from "./support";

/** When a holder can tender. */
export function testPuts() {
  describe("a put's window", () => {
    const putOf = async (bond) =>
      (await INSTRUMENTS.bond.readPosition(chain.client, some(bond, "1"), ann.address)).put;

    test.each([
      [1, "45", "", 1],
      [2, "45", "", 5],
      [2, "3", "", 3],
      [2, "20", "12", 12],
    ])(
      "on version %i, with %s days' notice and '%s' typed, closes %i days early, as the book has it",
      async (version, notice, putClosingDays, early) => {
        const { bond, month } = await bondOf(version, (month) => ({
          ...{ puttable: true, putClosingDays },
          puts: schedule(notice, [month(2), "100"], [month(3), "100"]),
        }));
        const edges = [month(2), month(3)].flatMap((date) =>
          [Number(notice) + 1, Number(notice), early, early - 1, 0].map((days) => date - days),
        );
        const open = [];
        for (const day of [...new Set(edges)].sort()) {
          await chain.goTo(day);
          const taken = [];
          for (const date of [month(2), month(3)])
            await chain.client
              .simulateContract({
                ...{ account: ann.address, address: bond.book, abi: bondBookAbi },
                ...{ functionName: "putOn", args: [bond.id, date, 1n] },
              })
              .then(
                () => taken.push(date),
                () => {},
              );
          expect([(await putOf(bond))?.date ?? []].flat(), formatDay(day)).toEqual(taken);
          if (taken.length > 0) open.push(day);
        }
        expect(open.at(-1)).toBe(month(3) - early);
      },
    );

    test("stays open before a call, which funds it, and is in the holder's calendar", async () => {
      const { admin } = issuers[2];
      const { bond, month } = await bondOf(2, (month) => ({
        ...{ callable: true, calls: schedule("30", [month(24), "100"]) },
        ...{ puttable: true, puts: schedule("40", [month(1), "115"], [month(30), "100"]) },
      }));
      const plan = await chain.review(admin, announceCall(bond, month(24)));
      expect(factsOf(plan)["You pay now"]).toBe("1,155.00 USD");
      expect(plan.warnings[1]).toContain(`can still tender for ${formatDay(month(1))} at 115%.`);
      await mine(admin, plan);

      const expected = await INSTRUMENTS.bond.readExpected(chain.client, bond, ann.address);
      const context = chain.contextOf(ann);
      const events = (await readCalendar(context, [{ ...bond, expected }], month(0))).split(
        "BEGIN",
      );
      expect(events.filter((event) => event.includes("Last day to tender"))).toEqual([
        expect.stringContaining(`DTSTART;VALUE=DATE:${isoDay(month(1) - 5).replaceAll("-", "")}`),
      ]);

      await chain.act(ann, tender(some(bond, "1000")));
      await chain.goTo(month(1));
      const claimed = await chain.review(ann, claim(ann.address, [bond]));
      expect(factsOf(claimed)["In all"]).toBe("1,155.00 USD");
    });
  });
}
