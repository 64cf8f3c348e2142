import { formatDay } from "../../finance/day";
import { formatMoney } from "../../finance/money";
import { INSTRUMENTS } from "../../instruments";
import type { Reader } from "../client";
import { unpaidThrough } from "../payments";
import type { Step } from "./action";

/**
 * Throws if others have paid what these steps were reviewed to pay, or it has grown. A simulation is not
 * enough: it cannot see past an approval, and a version-1 book takes a second payment for its later dates.
 */
export async function checkDues(steps: readonly Step[], client: Reader): Promise<void> {
  const checks = steps.flatMap(({ to: book, currency, pays = [] }) =>
    pays.map(async ({ kind, id, title, through, least, most }) => {
      const payments = await INSTRUMENTS[kind].readPayments(client, { kind, book, id: BigInt(id) });
      const left = unpaidThrough(payments, through);
      const what = INSTRUMENTS[kind].debt ? `${title}, through ${formatDay(through)},` : title;
      if (most !== undefined && left > BigInt(most) && currency)
        throw new Error(
          `${what} now takes ${formatMoney(left, currency)}: late interest has been added since your review. Nothing was taken from you; review again.`,
        );
      if (left >= BigInt(least)) return;
      throw new Error(
        left > 0n && currency
          ? `${what} has been partly paid since your review, and ${formatMoney(left, currency)} is left. Nothing was taken from you; review again.`
          : `${what} has been paid since your review. Nothing was taken from you.`,
      );
    }),
  );
  await Promise.all(checks);
}
