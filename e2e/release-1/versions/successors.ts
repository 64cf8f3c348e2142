import { encodeFunctionData, parseEventLogs, parseUnits, zeroAddress } from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { ALDER, BIRCH, NORTHWIND } from "../../../cli/seed/cast";
import { companyOf } from "../../../cli/seed/company";
import { offer } from "../../../cli/seed/offer";
import { some } from "../../../cli/seed/stage";
import { buy } from "../../../lib/chain/actions/buy";
import { carryOver } from "../../../lib/chain/actions/carry-over";
import { acceptAdmin, proposeAdmin, setRoles } from "../../../lib/chain/actions/issuer-admin";
import { ROLES } from "../../../lib/chain/roles";
import { registryAbi } from "../../../lib/chain/generated/abis";
import { readIssuerContracts } from "../../../lib/chain/issuer";
import { newestSet } from "../../../lib/deployment";
import { fetchAssets, fetchBooks, fetchLookalikes, fetchRaised } from "../../../lib/index/client";
import { invoiceFingerprint } from "../../../lib/index/search";
import { importInvoices } from "../../../lib/instruments/invoice/import";
import { readInvoiceTerms } from "../../../lib/instruments/invoice/instrument";
import { HALDEN } from "../stored";
import {
  actOn,
  chain,
  deployRegistry,
  direct,
  issuerOf,
  settingsOf,
  stack,
  today,
} from "./support";

/** What a new contract shares with an issuer's old one, and what it must not. */
export function testSuccessors() {
  describe("an issuer that has carried over", () => {
    const invoice = { debtorName: "Marlowe Stores", amount: "500" };
    let company;

    beforeAll(async () => {
      await chain.act(HALDEN.admin, carryOver(HALDEN));
      company = companyOf(chain, HALDEN.admin, HALDEN);
    });

    test("keeps a hand-over that was under way", async () => {
      const [old, successor] = await settingsOf(HALDEN);
      expect(old.pendingAdmin).not.toBe(zeroAddress);
      expect(successor.pendingAdmin).toBe(old.pendingAdmin);
    });

    test("issues on the newest version, and has the assets and takings of both", async () => {
      await stack.indexed();
      const [before] = (await fetchRaised(HALDEN.address)).items;
      const share = await company.share({ name: "Weir", symbol: "WEIR", shares: "10" });
      const price = parseUnits("7", 6);
      const listed = await offer(chain, HALDEN.admin, some(share, "1"), price, today + 30);
      await chain.act(BIRCH, buy(share, listed, some(share, "1").units));
      await stack.indexed();

      expect(share).toMatchObject({ version: 2, issuerName: HALDEN.name });
      for (const issuer of [HALDEN.address, share.issuer]) {
        const { items } = await fetchAssets({ today, issuer, kind: "share" });
        expect(items.map(({ book }) => book)).toEqual([share.book, HALDEN.share.book]);
        expect((await fetchRaised(issuer)).items).toEqual([
          { ...before, units: before.units + price },
        ]);
        expect(await fetchBooks(issuer)).toHaveLength(5);
      }
    });

    test("cannot use again a share's symbol or a live invoice's number", async () => {
      await expect(company.share({ name: "Again", symbol: "pump", shares: "1" })).rejects.toThrow(
        "already has shares with that symbol",
      );
      await expect(company.invoice({ ...invoice, number: "hw-1001" })).rejects.toThrow(
        "already has a live invoice with that number",
      );
      const terms = await readInvoiceTerms(chain.client, HALDEN.invoice);
      const currency = chain.deployment.currencies.find(
        ({ address }) => address === terms.currency,
      );
      await expect(
        chain.review(HALDEN.admin, importInvoices(HALDEN, "registered", [{ terms, currency }])),
      ).rejects.toThrow("1 of these are issued already");
      const fresh = await company.invoice({ ...invoice, number: "HW-1002" });
      const fingerprint = invoiceFingerprint(terms, currency.decimals);
      const warned = (issuer) => fetchLookalikes({ fingerprint, issuer, today });
      expect((await warned(fresh.issuer)).total).toBe(0);
      expect((await warned(ALDER.address)).total).toBe(1);
    });
  });

  test("a new admin is told if the old one keeps the new contract, and gives it nothing", async () => {
    const northwind = await issuerOf(NORTHWIND);
    await chain.act(NORTHWIND, carryOver(northwind));
    const settled = { number: "NF-20177", debtorName: "Marlowe Stores", amount: "5" };
    expect((await companyOf(chain, NORTHWIND, northwind).invoice(settled)).version).toBe(2);

    await direct(NORTHWIND, northwind.address, "proposeAdmin", BIRCH.address);
    expect((await chain.review(BIRCH, acceptAdmin(northwind))).warnings).toEqual([
      expect.stringContaining(`Its admin is ${NORTHWIND.address}`),
    ]);
    await chain.act(BIRCH, acceptAdmin(northwind));
    await chain.act(BIRCH, setRoles(northwind, ALDER.address, ROLES));
    for (const account of [NORTHWIND, BIRCH])
      await expect(chain.review(account, carryOver(northwind))).rejects.toThrow("different admins");

    await chain.act(NORTHWIND, proposeAdmin(northwind, BIRCH.address));
    await chain.act(BIRCH, acceptAdmin(northwind));
    expect(await settingsOf(northwind)).toMatchObject(
      [BIRCH, BIRCH].map(({ address }) => ({ admin: address })),
    );
  });

  test("a namesake from a Registry that the deployment does not name gets no link", async () => {
    const stranger = await chain.newAccount();
    const contractAddress = await deployRegistry(stranger);
    async function makeIssuer(registry, functionName, argument) {
      const data = encodeFunctionData({ abi: registryAbi, functionName, args: [argument] });
      const logs = await actOn(stranger, [{ to: registry, data }]);
      return parseEventLogs({ abi: registryAbi, eventName: "IssuerRegistered", logs })[0].args
        .issuer;
    }
    const poser = await makeIssuer(contractAddress, "register", HALDEN.name);
    const address = await makeIssuer(
      newestSet(chain.deployment).contracts.registry,
      "carryOver",
      poser,
    );

    await stack.indexed();
    expect(await issuerOf(stranger)).toMatchObject({ address, contracts: [address] });
    expect((await fetchAssets({ today, issuer: address })).total).toBe(0);
    expect(await readIssuerContracts(chain.client, chain.deployment, address)).toMatchObject([
      { address },
    ]);
  });
}
