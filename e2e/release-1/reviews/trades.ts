import { decodeFunctionData, encodeFunctionData, erc20Abi, zeroAddress } from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { offer } from "../../../cli/seed/offer";
import { some } from "../../../cli/seed/stage";
import { buy } from "../../../lib/chain/actions/buy";
import { changeListing, listForSale } from "../../../lib/chain/actions/sell";
import { overlapWarning } from "../../../lib/chain/flow/job";
import { marketAbi } from "../../../lib/chain/generated/abis";
import { readListing } from "../../../lib/chain/market";
import { formatDay, formatTimestamp, isoDay } from "../../../lib/finance/day";
import { announceCall } from "../../../lib/instruments/bond/actions";
import { HALDEN } from "../stored";
import {
  ann,
  ben,
  bondOf,
  call,
  chain,
  deploy,
  factsOf,
  invoiceOf,
  issuers,
  jobOf,
  markets,
  mine,
  schedule,
  usd,
} from "./support";

/** A purchase or a sale is held to its review. */
export function testTrades() {
  const HOUR = 3600n;

  describe.each([1, 2])("a purchase of a version-%i asset", (version) => {
    test("is made on the newest Market, and fails if the asset has become late since the review", async () => {
      const today = await chain.today();
      const invoice = await invoiceOf(version, { dueDate: isoDay(today + 1) });
      const { admin } = issuers[version];
      const listed = await offer(chain, admin, some(invoice, "1000", 1n), 980_000n, today + 9);
      expect(listed.market).toBe(markets[1]);
      await chain.act(ben, buy(invoice, listed, usd("100")));

      await chain.goTo(today + 1, 86_000);
      const relist = async () => {
        const listing = await readListing(
          chain.client,
          chain.config,
          invoice,
          listed,
          await chain.today(),
        );
        await chain.act(admin, changeListing(listing, listing.offer));
      };
      await relist();
      const plan = await chain.review(ben, buy(invoice, listed, usd("100")));
      expect(factsOf(plan).Status).toBe("Due");
      await chain.goTo(today + 2, 0);
      await relist();
      await expect(mine(ben, plan)).rejects.toThrow("has become late, or later, since your review");

      const shown = { part: 1n, price: 970_000n, status: "active" };
      const { doubts } = await chain.review(ben, buy(invoice, listed, usd("100"), shown));
      expect(doubts).toEqual([
        "When you chose this offer its status was Active. It is now In default.",
        expect.stringContaining("its price was 97%"),
      ]);
      await expect(
        chain.review(ben, buy(invoice, listed, 1n, { ...shown, part: 2n })),
      ).rejects.toThrow("is no longer of");
    });
  });

  describe("a purchase", () => {
    let bond, month, listed;
    const boundBy = ({ steps }) =>
      decodeFunctionData({ abi: marketAbi, data: steps.at(-1).data }).args[2];

    beforeAll(async () => {
      ({ bond, month } = await bondOf(2));
      listed = await offer(chain, ann, some(bond, "1000"), 1_000_000n, month(1));
    });

    test("by a key lapses after the hour that its review names, and a repeat is still noticed", async () => {
      const plan = await chain.review(ben, buy(bond, listed, usd("100")));
      const { deadline, lot, fingerprint } = boundBy(plan);
      const left = deadline - (await chain.client.getBlock()).timestamp;
      expect(left <= HOUR && left > HOUR / 2n).toBe(true);
      expect(lot).toEqual({ book: bond.book, id: bond.id, part: 0n });
      expect(fingerprint).toBe(
        await chain.client.readContract({
          address: listed.market,
          abi: marketAbi,
          functionName: "fingerprintOf",
          args: [listed.listingId],
        }),
      );
      expect(factsOf(plan)).toMatchObject({
        "Valid until": formatTimestamp(deadline),
        "Repayment date": formatDay(month(36)),
      });

      await chain.goTo(await chain.today(), 12 * 3600);
      await expect(mine(ben, plan)).rejects.toThrow("not mined in time");
      const again = await chain.review(ben, buy(bond, listed, usd("100")));
      expect(overlapWarning(jobOf(ben, again), [jobOf(ben, plan)])).toMatch(/already under way/);
    });

    test("by a contract's owners has a week, and allows for that week's interest", async () => {
      const multisig = await deploy("MockWallet", 0);
      const through = ({ steps }) => ({
        steps: steps.map(({ to, data }) => ({
          ...{ to: multisig.address, prerequisite: true },
          data: encodeFunctionData({
            abi: multisig.abi,
            functionName: "execute",
            args: [to, data],
          }),
        })),
      });
      await call(ben, bond.currency, erc20Abi, "transfer", multisig.address, usd("700"));
      const plan = await chain.review(multisig, buy(bond, listed, usd("600")));
      expect(factsOf(plan)["At most, with interest until then"]).toBe("600.70 USD");
      const before = await chain.cashOf(multisig);
      await chain.goTo((await chain.today()) + 6);
      await mine(ben, through(plan));
      expect(before - (await chain.cashOf(multisig))).toBe(usd("600.60"));
    });

    test("on a version-1 Market says what that does not protect", async () => {
      const { book, id, listingId } = HALDEN.share;
      const share = {
        ...{
          kind: "share",
          book,
          id,
          title: "Pump",
          issuer: HALDEN.address,
          issuerName: HALDEN.name,
        },
        ...{ currency: chain.currency("USD"), decimals: 6 },
      };
      const plan = await chain.review(
        ben,
        buy(share, { market: markets[0], listingId }, 10n ** 18n),
      );
      expect(plan.warnings).toEqual([expect.stringContaining("has no deadline")]);
      expect(factsOf(plan)).not.toHaveProperty("Valid until");
    });
  });

  test("a seller is warned of a call that could soon pay more than its price", async () => {
    const { bond, month } = await bondOf(2, (month) => ({
      callable: true,
      calls: schedule("30", [month(3), "104"], [month(24), "110"]),
    }));
    const warned = async (price) => {
      const terms = { units: usd("100"), price, minLot: 1n, expiry: month(1), buyer: zeroAddress };
      const { warnings } = await chain.review(ann, listForSale(bond, 0n, terms));
      return warnings.filter((warning) => warning.includes("above your price"));
    };
    expect(await warned(1_000_000n)).toEqual([
      expect.stringContaining(`can call this series for ${formatDay(month(3))} at 104%`),
    ]);
    expect(await warned(1_040_000n)).toEqual([]);
    await chain.act(issuers[2].admin, announceCall(bond, month(24)));
    expect(await warned(1_040_000n)).toEqual([expect.stringContaining("is called for")]);
  });
}
