import { parseUnits, zeroAddress } from "viem";
import { beforeAll, expect, test } from "vitest";
import { startRig } from "../../../e2e/support/flow-rig";
import { buyAll } from "../../chain/actions/buy";
import { changeListing, listForSale } from "../../chain/actions/sell";
import { marketAbi as abi } from "../../chain/generated/abis";
import { readListing } from "../../chain/market";
import { newestSet } from "../../deployment";
import { formatDay, isoDay, SECONDS_PER_DAY } from "../../finance/day";
import { commonDraft } from "../../forms/common";
import { matchInvoice } from "./credit-file";
import { importInvoices } from "./import";
import { rowChecker } from "./import-form";
import { financingProblems, sharedTermsDraft } from "./import-terms";

let rig, client, config, market, today, context;
beforeAll(async () => {
  rig = await startRig();
  await rig.addCurrency("EUR", "PermitCurrency", "Euro", "EUR", 6);
  ({ client } = rig.chain);
  config = { deployment: rig.chain.deployment, sandbox: null };
  ({ market } = newestSet(config.deployment).contracts);
  context = await rig.chain.formContext();
  ({ today } = context);
  return rig.close;
});

const ADVANCE = { financing: "perPeriod", feeRate: "3" };

/** Invoices … of 1,000, due in 60 days unless `rows` says otherwise. */
function check(rows, terms = ADVANCE) {
  const draft = { ...commonDraft(context), ...sharedTermsDraft(today), ...terms };
  const checker = rowChecker(draft, context, "Us");
  return rows.map((row, index) =>
    checker({
      problems: [],
      invoice: {
        ...{ number: `A-${index + 1}`, debtor: "Quill", amount: "1000", currency: "USD" },
        ...{ issueDate: isoDay(today - 20), dueDate: isoDay(today + 60), ...row },
      },
    }),
  );
}
const listingCount = () =>
  client.readContract({ address: market, abi, functionName: "listingCount" });

function importing(issuer, rows, { terms, offered = [], buyer = zeroAddress } = {}) {
  const sale = { yieldPpm: 100_000, expiry: today + 7, buyer, readOffered: async () => offered };
  const invoices = check(rows, terms).map(({ value }) => value);
  return importInvoices(issuer, "registered", invoices, { sale });
}

/** Imports and offers them, and returns an order for the whole of each. */
async function offer(issuer, rows, options) {
  const before = await listingCount();
  const job = await (await rig.openTab(issuer.admin)).perform(importing(issuer, rows, options));
  expect(job.failure).toBeUndefined();
  const orders = rows.map(async (_, index) => {
    const asset = await matchInvoice({ client, config }, issuer.address, `A-${index + 1}`);
    const ref = { market, listingId: before + BigInt(index + 1) };
    const listing = await readListing(client, config, asset, ref, today);
    return { ...listing, units: listing.available };
  });
  return { job, orders: await Promise.all(orders) };
}

test("a problem of the terms is the form's, and a row that cannot take them is named", () => {
  const terms = { ...sharedTermsDraft(today), financing: "recourse" };
  expect(Object.keys(financingProblems(terms, today))).toEqual(["recourseDays"]);
  const rows = [{}, { amount: "0.01" }, { issueDate: isoDay(today + 1) }];
  expect(check(rows, terms).flatMap(({ problems }) => problems)).toEqual([]);
  const checked = check(rows, { ...ADVANCE, feeFrom: isoDay(today) });
  expect(checked.map(({ problems }) => problems.map(({ field }) => field))).toEqual([
    [],
    ["amount"],
    ["issueDate"],
  ]);
});

test("60 advances are issued, offered at one yield and bought, in batches that fit", async () => {
  const [issuer, factor] = [await rig.chain.newIssuer(), await rig.chain.newAccount()];
  const rows = Array.from({ length: 60 }, (_, index) => ({
    dueDate: isoDay(today + 20 + index),
    currency: index % 2 ? "EUR" : "USD",
  }));
  const { job, orders } = await offer(issuer, rows, { buyer: factor.address });
  expect(job.steps.length).toBeLessThan(10);
  expect(job.steps.map(({ label }) => label)).toContainEqual(
    expect.stringMatching(/^Issue the invoices: \d+ to 60 of 60$/),
  );
  for (const { rate, units } of orders) {
    expect(rate).toBeCloseTo(0.1, 4);
    expect(units).toBe(parseUnits("900", 6));
  }

  const bought = await (await rig.openTab(factor)).perform(buyAll(orders));
  expect(bought.failure).toBeUndefined();
  expect(bought.steps.map(({ to }) => to === market)).toEqual([false, false, true, true, true]);
  for (const mined of bought.mined)
    expect((await rig.node.client.getTransactionReceipt(mined)).gasUsed).toBeLessThan(10_000_000n);
  for (const symbol of ["USD", "EUR"]) {
    const spent = parseUnits("1000000", 6) - (await rig.chain.cashOf(factor, symbol));
    const [, total] = bought.facts.find(([label]) => label === `Total in ${symbol}`);
    expect(parseUnits(total.replace(/[^\d.]/g, ""), 6)).toBe(spent);
  }
}, 300_000);

test("an import that is cut short is finished by running it again, and one that is due is only issued", async () => {
  const issuer = await rig.chain.newIssuer();
  const { jobOf, confirm, perform, review } = await rig.openTab(issuer.admin);
  const rows = [{}, {}, { dueDate: isoDay(today) }];
  const first = await jobOf(importing(issuer, rows));
  expect(first.warnings).toContain("Not offered, as it is due already, and so has no yield: A-3.");
  await confirm({ ...first, steps: first.steps.slice(0, -1) });

  const before = await listingCount();
  const again = await perform(importing(issuer, rows));
  expect([again.failure, again.steps.length]).toEqual([undefined, 1]);
  expect(await listingCount()).toBe(before + 2n);
  await expect(
    review(importing(issuer, rows, { offered: [{ id: 1n }, { id: 2n }] })),
  ).rejects.toThrow(/nothing to issue or offer: 3 of these/);
  await expect(review(importing(issuer, rows, { terms: {} }))).rejects.toThrow(
    /issued with other tranches: A-1, A-2, A-3/,
  );
});

test("a review says which invoices are under recourse as soon as they are issued", async () => {
  const issuer = await rig.chain.newIssuer();
  const { review } = await rig.openTab(issuer.admin);
  const terms = { ...ADVANCE, recourseDays: "5" };
  const rows = [{}, { dueDate: isoDay(today - 4) }, { dueDate: isoDay(today - 5) }];
  expect((await review(importing(issuer, rows, { terms }))).warnings).toContainEqual(
    expect.stringMatching(/^The recourse date has already come for 1 of these/),
  );
});

test("an invoice that is issued after the review is not offered in another's place", async () => {
  const issuer = await rig.chain.newIssuer();
  await issuer.invoice({ number: "B-1", amount: "1000", debtorName: "Quill" });
  const { jobOf, confirm } = await rig.openTab(issuer.admin);
  const reviewed = await jobOf(importing(issuer, [{}, {}]));
  await issuer.invoice({ number: "B-2", amount: "1000", debtorName: "Quill" });
  const { failure, mined } = await confirm(reviewed);
  expect([failure, mined]).toEqual([expect.stringMatching(/so nothing was issued/), []]);
});

test("one repriced offer stops the whole purchase, and what cannot be bought is left out by name", async () => {
  const [issuer, buyer] = [await rig.chain.newIssuer(), await rig.chain.newAccount()];
  const { orders } = await offer(issuer, [{}, {}, {}], { terms: {} });
  const { jobOf, confirm, perform } = await rig.openTab(buyer);
  const [first, second, third] = orders;
  const reviewed = await jobOf(buyAll(orders));
  const dearer = { ...third.offer, price: third.offer.price + 1n };
  await rig.chain.act(issuer.admin, changeListing(third, dearer));
  expect((await confirm(reviewed)).failure).toMatch(/raised the price/);
  expect(await rig.chain.cashOf(buyer)).toBe(parseUnits("1000000", 6));

  await rig.chain.act(await rig.chain.newAccount(), buyAll([second]));
  await rig.chain.act(issuer.admin, listForSale(first.asset, 1n, first.offer));
  const twin = { ...first, listingId: await listingCount() };
  const job = await perform(buyAll([...orders, twin]));
  expect([job.failure, job.facts[0]]).toEqual([undefined, ["Listings to buy", "2"]]);
  expect(job.warnings).toEqual([
    expect.stringMatching(/^Invoice A-2 is left out.*Sold out/),
    expect.stringMatching(/^Invoice A-1 is left out. Its seller has 1,000.00 USD/),
  ]);
});

test("a purchase that waits while the fee rises is warned, pays nothing, and says why", async () => {
  const [issuer, buyer] = [await rig.chain.newIssuer(), await rig.chain.newAccount()];
  const terms = { ...ADVANCE, feePeriod: "2" };
  const { orders } = await offer(issuer, [{}], { terms });
  const { jobOf, confirm } = await rig.openTab(buyer);
  const lateOn = async (day) => {
    await rig.chain.goTo(day, SECONDS_PER_DAY - 600);
    return jobOf(buyAll(orders));
  };
  expect((await lateOn(today + 1)).warnings).toEqual([]);
  const reviewed = await lateOn(today + 2);
  expect(reviewed.warnings).toEqual([
    expect.stringContaining(`The fee rises when ${formatDay(today + 3)} begins`),
  ]);
  expect(reviewed.facts).toContainEqual(["Valid until", `${formatDay(today + 3)}, 00:00 UTC`]);
  await rig.chain.goTo(today + 3, 0);
  expect((await confirm(reviewed)).failure).toMatch(/a new day has added to its fee/);
  expect(await rig.chain.cashOf(buyer)).toBe(parseUnits("1000000", 6));
});
