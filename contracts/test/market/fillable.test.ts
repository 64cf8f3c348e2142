import { describe, it } from "node:test";
import { maxUint256 } from "viem";
import { alice, by, carol } from "../support/chain";
import { outOfRange } from "../support/expect";
import { listed, loadMarket, lotOf, offerOf } from "../support/market";
import { KINDS } from "../support/positions";
import { incomeShare, shares } from "../support/shares";

describe("an open listing can be filled", () => {
  for (const kind of KINDS) {
    it(`${kind}: it is restricted while its sole buyer is off the investor list`, async () => {
      const scrip = await loadMarket();
      const sale = await listed(scrip, scrip[kind], { buyer: carol });
      await scrip.issuer.write.listInvestors([[alice], maxUint256]);
      await scrip.issuer.write.setAllowListed([true]);
      await sale.isRefused("Restricted");
      await scrip.issuer.write.listInvestors([[carol], maxUint256]);
      await sale.is("Open", sale.offer.units);
    });
  }

  it("a minimum lot of shares is within the deed limit", async () => {
    const scrip = await loadMarket();
    const pair = await incomeShare(scrip, { shares: 2000, symbol: "BIG" });
    await pair.give(alice, 1000);
    await pair.give(alice, 500);
    const lot = lotOf({ book: pair.share, id: 0n, part: 0n });
    const list = (minLot) =>
      scrip.market.write.list(
        [lot, offerOf({ units: shares }, { units: shares(1500), minLot })],
        by(alice),
      );
    await outOfRange(list(shares(1000) + 1n), "minLot", shares(1000) + 1n, 1, shares(1000));
    await list(shares(1000));
  });
});
