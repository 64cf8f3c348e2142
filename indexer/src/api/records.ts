import { type Context, Hono } from "hono";
import { and, eq, gt, inArray, isNull, lte, ne, or, sql } from "ponder";
import { db } from "ponder:api";
import { conduct, track } from "ponder:schema";
import type { Address } from "viem";
import { z } from "zod";
import type { Day } from "../../../lib/finance/day";
import { sum } from "../../../lib/finance/money";
import { groupBy } from "../../../lib/group";
import { addressSchema, PAGE_SIZE } from "../../../lib/index/schemas";
import { addTallies, isBlank, type Tally } from "../../../lib/record/tally";
import { type Payer, tallyOn, trackOf } from "../../../lib/record/track";
import { contractsOf, ofIssuerSchema } from "./linked";
import { daySchema, pageResponse, pageSchema, parameters } from "./request";

interface InCurrency {
  currency: Address;
  decimals: number;
}

type Part = InCurrency & Tally & { payer: Payer; acknowledged: boolean };

const ofDebtorSchema = z.object({ account: addressSchema, today: daySchema, page: pageSchema });

export const records = new Hono();

records.get("/issuers/:address/record", async (c) => {
  const { address, linked, today, page } = parameters(
    c,
    ofIssuerSchema.extend({ today: daySchema }),
  );
  const contracts = await contractsOf(address, linked);
  const parts = await partsOn(
    today,
    and(inArray(track.party, contracts), ne(track.payer, "debtor")),
  );
  const deeds = await db.select().from(conduct).where(inArray(conduct.issuer, contracts));
  return byCurrency(c, page, [...parts, ...deeds], (currency) => {
    const own = deeds.filter((row) => row.currency === currency);
    const total = (name: "exchanges" | "forced" | "recoveries"): number =>
      own.reduce((count, row) => count + row[name], 0);
    const owedBy = (payer: Payer): Tally =>
      addTallies(parts.filter((part) => part.currency === currency && part.payer === payer));
    return {
      raised: sum(own.map(({ raised }) => raised)),
      ...{ exchanges: total("exchanges"), forced: total("forced") },
      ...{ recoveries: total("recoveries"), debts: owedBy("issuer"), invoices: owedBy("invoice") },
    };
  });
});

records.get("/accounts/:account/record", async (c) => {
  const { account, today, page } = parameters(c, ofDebtorSchema);
  const parts = await partsOn(today, and(eq(track.party, account), eq(track.payer, "debtor")));
  return byCurrency(c, page, parts, (currency) => {
    const tally = (acknowledged: boolean): Tally =>
      addTallies(
        parts.filter((part) => part.currency === currency && part.acknowledged === acknowledged),
      );
    return { acknowledged: tally(true), unacknowledged: tally(false) };
  });
});

/** SQL sums the tracks that time has not changed since their last event. The others are worked out. */
async function partsOn(today: Day, where: ReturnType<typeof and>): Promise<Part[]> {
  const { currency, decimals, payer, acknowledged, nextDate } = track;
  const over = (call: "sum" | "max", name: keyof Tally): ReturnType<typeof sql> =>
    sql`${sql.raw(call)}(${track[name]})`;
  const still = await db
    .select({
      ...{ currency, decimals, payer, acknowledged },
      onTime: over("sum", "onTime").mapWith(Number),
      late: over("sum", "late").mapWith(Number),
      daysLate: over("sum", "daysLate").mapWith(Number),
      longestLate: over("max", "longestLate").mapWith(Number),
      missed: over("sum", "missed").mapWith(Number),
      longestMissed: over("max", "longestMissed").mapWith(Number),
      defaults: over("sum", "defaults").mapWith(Number),
      outstanding: over("sum", "outstanding").mapWith(BigInt),
      repaid: over("sum", "repaid").mapWith(BigInt),
    })
    .from(track)
    .where(and(where, or(isNull(nextDate), gt(nextDate, today))))
    .groupBy(currency, decimals, payer, acknowledged);
  const moving = await db
    .select()
    .from(track)
    .where(and(where, lte(nextDate, today)));
  return [...still, ...moving.map((row) => ({ ...row, ...tallyOn(trackOf(row), today) }))].filter(
    (part) => !isBlank(part),
  );
}

function byCurrency(
  c: Context,
  page: number,
  rows: readonly InCurrency[],
  describe: (currency: Address) => object,
): Response {
  const size = PAGE_SIZE.positions;
  const all = groupBy(rows, ({ currency }) => currency)
    .map(([first]) => first)
    .sort((a, b) => a.currency.localeCompare(b.currency));
  const items = all
    .slice(page * size, (page + 1) * size)
    .map(({ currency, decimals }) => ({ currency, decimals, ...describe(currency) }));
  return pageResponse(c, items, [{ total: all.length }]);
}
