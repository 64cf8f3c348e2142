import { erc20Abi, parseEventLogs, parseUnits, zeroAddress } from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { ALDER, BIRCH, to } from "../../../cli/seed/cast";
import { offer } from "../../../cli/seed/offer";
import { some } from "../../../cli/seed/stage";
import { buy } from "../../../lib/chain/actions/buy";
import { claim } from "../../../lib/chain/actions/claim";
import { cancelListing, changeListing } from "../../../lib/chain/actions/sell";
import { readAsset, readBook } from "../../../lib/chain/asset";
import { iBookAbi } from "../../../lib/chain/generated/abis";
import { readListing } from "../../../lib/chain/market";
import { knownName } from "../../../lib/config";
import { contractSets } from "../../../lib/deployment";
import { allPages, fetchListings, fetchStakes } from "../../../lib/index/client";
import { inspect } from "../../../lib/inspect/inspect";
import { INSTRUMENTS } from "../../../lib/instruments";
import { distribute } from "../../../lib/instruments/share/actions";
import { Chain } from "../../support/chain";
import { HALDEN } from "../stored";
import { chain, deployRegistry, stack, today } from "./support";

/** Claims and listings across the two versions. */
export function testAssetsOfBoth() {
  async function assetAt({ book, id }) {
    return readAsset(chain.client, await readBook(chain.client, chain.deployment, book), id);
  }

  describe("with an asset of each version", () => {
    let old, fresh, issuer, markets;
    const price = parseUnits("10", 6);
    const listingsOf = (filter) => allPages((page) => fetchListings(filter, today, page));

    beforeAll(async () => {
      markets = contractSets(chain.deployment).map(({ contracts }) => contracts.market);
      old = await assetAt(HALDEN.share);
      issuer = await chain.newIssuer();
      fresh = await issuer.share({
        ...{ name: "Quay", symbol: "QUAY", shares: "100" },
        holders: [to(ALDER, "50")],
      });
    });

    test("the chain and the index know each book's version", async () => {
      await stack.indexed();
      const stakes = await fetchStakes(ALDER.address);
      const versionOf = ({ book }) => stakes.find((row) => row.book === book).version;
      expect([old.version, fresh.version]).toEqual([1, 2]);
      expect([old, fresh].map(versionOf)).toEqual([1, 2]);
      for (const stake of stakes.filter(({ kind }) => kind === "invoice" || kind === "note")) {
        const held = await INSTRUMENTS[stake.kind].readHoldings(chain.client, stake, ALDER.address);
        expect(stake.parts).toEqual(expect.arrayContaining(held.map(({ part }) => part)));
      }
      for (const { book } of [old, fresh]) {
        const found = await inspect(chain.client, chain.deployment, { address: book });
        expect(found.assetHref).toBe(`/asset/${book}/0`);
      }
      expect(markets.map((market) => knownName(chain.config, market))).toEqual([
        "Scrip's Market, version 1",
        "Scrip's Market",
      ]);
    });

    test("one transaction claims from both", async () => {
      await chain.act(issuer.admin, distribute(fresh, parseUnits("100", 6)));
      const logs = await chain.act(ALDER, claim(ALDER.address, [old, fresh]));
      const claims = parseEventLogs({ abi: iBookAbi, eventName: "Claimed", logs });
      expect(claims.map(({ address }) => address)).toEqual(
        [old, fresh].map(({ book }) => book.toLowerCase()),
      );
      expect(new Set(logs.map(({ transactionHash }) => transactionHash)).size).toBe(1);
    });

    test("two Markets' listings with one id are bought, changed and cancelled apart", async () => {
      await stack.indexed();
      const before = await listingsOf({});
      const twin = before.find(({ listingId }) => listingId === 1n);
      const listed = await offer(chain, ALDER, some(fresh, "10"), price, today + 30);
      expect(listed).toEqual({ market: markets[1], listingId: 1n });
      await stack.indexed();
      expect(await listingsOf({})).toMatchObject([listed, ...before]);

      await chain.act(BIRCH, buy(fresh, listed, some(fresh, "4").units));
      const stored = { market: markets[0], listingId: HALDEN.share.listingId };
      const balance = () =>
        chain.client.readContract({
          ...{ address: old.book, abi: erc20Abi },
          ...{ functionName: "balanceOf", args: [issuer.admin.address] },
        });
      await chain.act(issuer.admin, buy(old, stored, some(old, "1").units));
      expect(await balance()).toBe(some(old, "1").units);

      const listing = await readListing(chain.client, chain.config, fresh, listed, today);
      expect(listing.available).toBe(some(fresh, "6").units);
      await chain.act(ALDER, changeListing(listing, { ...listing.offer, price: price * 2n }));
      await chain.act(ALDER, cancelListing(listing));
      await stack.indexed();
      expect(twin.market).toBe(markets[0]);
      expect(await listingsOf({})).toEqual(before);
    });

    test("an old asset can still be listed and bought", async () => {
      const listed = await offer(chain, issuer.admin, some(old, "1"), price, today + 30);
      const before = await chain.cashOf(BIRCH);
      await chain.act(BIRCH, buy(old, listed, some(old, "1").units));
      expect(before - (await chain.cashOf(BIRCH))).toBe(price);
      expect(listed.market).toBe(markets[1]);
    });

    test("the index leaves out a listing of a book that no Registry of the deployment made", async () => {
      const fields = { number: "1", debtorName: "Marlowe Stores", amount: "5" };
      const clone = await chain.client.getCode({ address: (await issuer.invoice(fields)).book });
      const invoiceBook = `0x${/73(.{40})5af4/.exec(clone)[1]}`;
      const registry = await deployRegistry(issuer.admin, invoiceBook);
      const { upgrades, ...first } = chain.deployment;
      const unnamed = { ...upgrades[0], contracts: { ...upgrades[0].contracts, registry } };
      const apart = new Chain(chain.rpcUrl, { ...first, upgrades: [unnamed] });
      const stranger = await apart.newIssuer();
      const invoice = await stranger.invoice(fields);

      // To an app that names that Registry before the newest, its book is an earlier one.
      const both = new Chain(chain.rpcUrl, {
        ...first,
        upgrades: [
          { ...unnamed, contracts: { ...unnamed.contracts, market: zeroAddress } },
          ...upgrades,
        ],
      });
      const unknown = await offer(
        both,
        stranger.admin,
        some(invoice, "5", 1n),
        990_000n,
        today + 1,
      );
      await both.act(BIRCH, buy(invoice, unknown, 1n));
      const known = await offer(chain, BIRCH, some(old, "1"), price, today + 1);
      await stack.indexed();
      const ids = (await listingsOf({}))
        .filter(({ market }) => market === unknown.market)
        .map(({ listingId }) => listingId);
      expect([ids.includes(known.listingId), ids.includes(unknown.listingId)]).toEqual([
        true,
        false,
      ]);
      await expect(chain.act(BIRCH, buy(invoice, unknown, 1n))).rejects.toThrow(
        "is not one of Scrip's books",
      );
    });

    test("a caller that names no Market gets only the first one's listings", async () => {
      await offer(chain, ALDER, some(fresh, "1"), price, today + 30);
      await stack.indexed();
      const ask = (more) => fetch(`/api/indexer/listings?today=${today}&book=${fresh.book}${more}`);
      const totals = ["", `&market=${markets[1]}`, "&market=all"].map(
        async (more) => (await (await ask(more)).json()).total,
      );
      expect(await Promise.all(totals)).toEqual([0, 1, 1]);
      expect(await (await ask("&market=2")).text()).toMatch(/market: .*address/);
    });

    test("no cash is approved to a Market that the deployment does not name", async () => {
      const foreign = { market: BIRCH.address, listingId: 1n };
      await expect(chain.act(ALDER, buy(fresh, foreign, 1n))).rejects.toThrow(
        "is not one of Scrip's Markets",
      );
    });
  });
}
