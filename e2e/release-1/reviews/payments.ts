import { erc20Abi, maxUint256 } from "viem";
import { describe, expect, test } from "vitest";
import { some } from "../../../cli/seed/stage";
import { issueMore } from "../../../lib/chain/actions/debts";
import { pay, payAllDue } from "../../../lib/chain/actions/pay";
import { INSTRUMENTS } from "../../../lib/instruments";
import { announceCall, tender } from "../../../lib/instruments/bond/actions";
import {
  ann,
  ben,
  bondOf,
  call,
  chain,
  confirm,
  factsOf,
  invoiceOf,
  issuers,
  mine,
  paid,
  schedule,
  usd,
} from "./support";

/** A payment, a tap or a call takes no more than its review said. */
export function testPayments() {
  describe("a payment", () => {
    test("pays off an invoice, a note or a bond after a stranger's base unit", async () => {
      const note = await issuers[2].note({ face: "1000", rate: "7" });
      for (const asset of [await invoiceOf(2), note, (await bondOf(2)).bond]) {
        const payments = () => INSTRUMENTS[asset.kind].readPayments(chain.client, asset);
        const all = (await payments()).reduce((total, { unpaid }) => total + unpaid, 0n);
        const plan = await chain.review(ann, pay(asset, all));
        await chain.act(ben, pay(asset, 1n));
        expect((await confirm(ann, plan)).failure).toBeUndefined();
        expect(await paid(asset)).toBe(all);
      }
    });

    test.each([1, 2])(
      "of a version-%i coupon tells the second payer that it is paid",
      async (v) => {
        const { bond, month } = await bondOf(v);
        await chain.goTo(month(1));
        const [first, second] = [
          await chain.review(ann, payAllDue([bond])),
          await chain.review(ben, pay(bond, usd("5"))),
        ];
        expect(second.warnings.some((warning) => warning.includes("On version 1"))).toBe(v === 1);
        await confirm(ann, first);
        const job = await confirm(ben, second);
        expect([job.failure, job.mined]).toEqual([
          expect.stringContaining("has been paid since"),
          [],
        ]);
        await expect(chain.review(ben, pay(bond, usd("5"), month(1)))).rejects.toThrow(
          "has been paid",
        );
        if (v === 2) await expect(mine(ben, second)).rejects.toThrow("has been paid since");
        expect(await paid(bond)).toBe(usd("5"));
      },
    );

    test("on version 1 says what is left after another's part payment", async () => {
      const invoice = await invoiceOf(1);
      const plan = await chain.review(ann, pay(invoice, usd("1000")));
      await chain.act(ben, pay(invoice, usd("400")));
      expect((await confirm(ann, plan)).failure).toContain("600.00 USD is left");
      const again = await chain.review(ann, pay(invoice, usd("1000"), invoice.maturity));
      expect(factsOf(again)["You pay"]).toBe("600.00 USD");
    });
  });

  describe.each([1, 2])("on version %i, whatever the issuer has approved,", (version) => {
    const refusal = version === 2 ? /above the .* that you reviewed/ : /approv|allow/i;
    const approveAll = ({ book, currency }) =>
      call(issuers[version].admin, currency, erc20Abi, "approve", book, maxUint256);

    test("a tap takes no more than its review said", async () => {
      const { admin } = issuers[version];
      const { bond } = await bondOf(version, () => ({ cap: "101000" }));
      await approveAll(bond);
      const plan = await chain.review(admin, issueMore(bond, admin.address, usd("100000")));
      await chain.act(ben, pay(bond, usd("10")));
      await expect(mine(admin, plan)).rejects.toThrow(refusal);
      await chain.act(admin, issueMore(bond, admin.address, usd("100000")));
      expect(await paid(bond)).toBe(usd("1010"));
    });

    test("a call takes no more than its review said", async () => {
      const { admin } = issuers[version];
      const { bond, month } = await bondOf(version, (month) => ({
        ...{ callable: true, calls: schedule("10", [month(1), "100"]) },
        ...{ puttable: true, puts: schedule("40", [month(1), "115"]) },
      }));
      await approveAll(bond);
      const plan = await chain.review(admin, announceCall(bond, month(1)));
      await chain.act(ann, tender(some(bond, "1000")));
      await expect(mine(admin, plan)).rejects.toThrow(refusal);
      expect(await paid(bond)).toBe(0n);
    });
  });
}
