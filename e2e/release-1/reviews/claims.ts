import { describe, expect, test } from "vitest";
import { to } from "../../../cli/seed/cast";
import { companyOf } from "../../../cli/seed/company";
import { claim, redeem } from "../../../lib/chain/actions/claim";
import { pay } from "../../../lib/chain/actions/pay";
import { isoDay } from "../../../lib/finance/day";
import { INSTRUMENTS } from "../../../lib/instruments";
import { Chain } from "../../support/chain";
import { ann, ben, call, chain, deploy, invoiceOf, issuers, markets, mine, usd } from "./support";

/** Claims to another address. */
export function testClaims() {
  describe("a holder whom the currency blocks", () => {
    test.each([1, 30])(
      "is pointed to another address, and claims there for %i notes",
      async (count) => {
        const { abi, address } = await deploy("MockCurrency");
        const currencies = [{ address, symbol: "MOCK", decimals: 6 }];
        const mocked = new Chain(chain.rpcUrl, { ...chain.deployment, currencies });
        const [{ admin }, holder] = [issuers[2], await chain.newAccount()];
        const note = await companyOf(mocked, admin, issuers[2]).note({
          ...{ face: "300", rate: "0", maturity: isoDay((await chain.today()) + 1) },
          holders: Array(count).fill(to(holder, `${300 / count}`)),
        });
        await call(admin, address, abi, "mint", admin.address, usd("300"));
        await mocked.act(admin, pay(note, usd("300")));
        await call(admin, address, abi, "setBlocked", holder.address, true);
        await chain.goTo(note.maturity);

        const [position] = await INSTRUMENTS.note.readHoldings(chain.client, note, holder.address);
        const holding = { ...note, ...position };
        for (const action of [claim(holder.address, [note]), redeem(holding)])
          await expect(chain.review(holder, action)).rejects.toThrow(
            "choose Claim to another address",
          );
        const elsewhere = (payee) => claim(holder.address, [note], payee);
        await expect(chain.review(ben, elsewhere(ben.address))).rejects.toThrow("Only the holder");
        for (const lost of [address, markets[1]])
          await expect(chain.review(holder, elsewhere(lost))).rejects.toThrow("would be lost");
        await chain.act(holder, elsewhere(ann.address));
        expect(await mocked.cashOf(ann, "MOCK")).toBe(usd("300"));
        await chain.act(holder, redeem(holding));
      },
    );

    test("is told that a version-1 book pays only its own address", async () => {
      const tranches = [{ face: "", holders: [to(ann, "1000")] }];
      const assets = [await invoiceOf(1, { tranches }), await invoiceOf(2, { tranches })];
      for (const asset of assets) await chain.act(ben, pay(asset, usd("10")));
      const plan = await chain.review(ann, claim(ann.address, assets, ben.address));
      expect(plan.warnings).toEqual([expect.stringContaining("pays only your own address")]);
      const before = await chain.cashOf(ben);
      await mine(ann, plan);
      expect((await chain.cashOf(ben)) - before).toBe(usd("10"));
    });
  });
}
