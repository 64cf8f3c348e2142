import { encodeFunctionData, getAddress, keccak256, maxUint256, toHex, zeroAddress } from "viem";
import { beforeAll, expect, test } from "vitest";
import { readInvoiceTerms } from "../../instruments/invoice/instrument";
import { importInvoices } from "../../instruments/invoice/import";
import { claim } from "../actions/claim";
import { admitInvestors } from "../actions/issuer-admin";
import { readBookOf } from "../actions/issuing";
import { pay } from "../actions/pay";
import { invoiceBookAbi, issuerAbi } from "../generated/abis";
import { readListedUntil } from "../issuer";
import { startRig } from "../../../e2e/support/flow-rig";

const USUAL = [
  "INV-2030-",
  "Harbour Mills Trading Company Ltd",
  "Northgate Bakeries and Confectioners GmbH",
];
const LONGEST = ["𠮷".repeat(36), "𠮷".repeat(80), "𠮷".repeat(80)];
const FILE = keccak256("0x01");

let rig;
let terms;
beforeAll(async () => {
  rig = await startRig();
  terms = await readInvoiceTerms(rig.chain.client, await rig.issue("invoice"));
  return rig.close;
});

const invoices = (count, [prefix, seller, debtorName], fileHash) =>
  Array.from({ length: count }, (_, index) => ({
    terms: { ...terms, number: `${prefix}${index}`, seller, debtorName },
    currency: rig.chain.deployment.currencies[0],
    fileHash,
  }));
const crowd = (count, first) =>
  Array.from({ length: count }, (_, index) => getAddress(toHex(first + index, { size: 20 })));
const gasOf = ({ mined }) =>
  Promise.all(
    mined.map(async (step) => Number((await rig.node.client.getTransactionReceipt(step)).gasUsed)),
  );

/** A chain on which everything costs `factor` times as much, and whose node gives up at 50 million. */
const dearer = (factor) => async (request, forward) => {
  if (request.method !== "eth_estimateGas") return forward(request);
  const gas = Number(await forward(request)) * factor;
  if (gas > 50_000_000) throw new Error("gas required exceeds allowance (50000000)");
  return toHex(gas);
};

async function countOf({ address }) {
  const { client, deployment } = rig.chain;
  const { book } = await readBookOf(client, { deployment }, address, {
    kind: "invoice",
    currency: zeroAddress,
    powers: "registered",
  });
  return client.readContract({ address: book, abi: invoiceBookAbi, functionName: "invoiceCount" });
}

test.each([
  ["no documents", undefined],
  ["documents", FILE],
])("1,000 usual invoices with %s take fewer than 50 transactions", async (_, fileHash) => {
  const { review } = await rig.openTab(rig.issuer.admin);
  const { steps } = await review(
    importInvoices(rig.issuer, "registered", invoices(1000, USUAL, fileHash)),
  );
  // With the one that opens the book.
  expect(steps.length + 1).toBeLessThan(50);
  expect(steps[0].label).toMatch(/^Issue the invoices: 1 to \d+ of 1000$/);
  expect(steps.at(-1).label).toMatch(/ to 1000 of 1000$/);
});

test("a first import is divided once its book is open, however uneven its invoices", async () => {
  const issuer = await rig.chain.newIssuer();
  const { jobOf, confirm } = await rig.openTab(issuer.admin);
  const list = [...invoices(15, LONGEST, FILE), ...invoices(25, ["", "A", "B"])];
  const reviewed = await jobOf(importInvoices(issuer, "registered", list));
  expect(reviewed.steps).toHaveLength(2);
  const job = await confirm(reviewed);
  expect([job.failure, await countOf(issuer)]).toEqual([undefined, 40n]);
  expect(job.steps.length).toBeGreaterThan(2);
  expect(Math.max(...(await gasOf(job)))).toBeLessThanOrEqual(15_000_000);
});

test("where gas is four times as dear, an import and an investor list go in smaller parts", async () => {
  const issuer = await rig.chain.newIssuer();
  const { perform } = await rig.openTab(issuer.admin, dearer(4));
  const investors = crowd(300, 0xa000);
  for (const action of [
    importInvoices(issuer, "registered", invoices(25, USUAL)),
    admitInvestors(issuer, investors, null),
  ]) {
    const job = await perform(action);
    expect(job.failure).toBeUndefined();
    const dearest = 4 * Math.max(...(await gasOf(job)));
    expect(dearest).toBeLessThanOrEqual(15_000_000);
    expect(dearest).toBeGreaterThan(7_500_000);
  }
  expect(await countOf(issuer)).toBe(25n);
  const listed = investors.map((one) => readListedUntil(rig.chain.client, issuer.address, one));
  expect(await Promise.all(listed)).not.toContain(0n);
});

test("where gas is a hundred times as dear, claims go in parts and all are paid", async () => {
  const { admin } = rig.issuer;
  const before = await rig.chain.cashOf(admin);
  const assets = [];
  for (let count = 0; count < 4; count++) assets.push(await rig.issue("invoice"));
  for (const asset of assets) await rig.chain.act(admin, pay(asset, 5_000_000n));
  const { perform } = await rig.openTab(admin, dearer(100));
  const job = await perform(claim(admin.address, assets));
  expect(job.failure).toBeUndefined();
  expect(job.steps.length).toBeGreaterThan(1);
  expect(job.steps.at(-1).label).toMatch(/^Claim from 4 assets: \d to 4 of 4$/);
  expect(await rig.chain.cashOf(admin)).toBe(before);
});

test("a carry-over's dearest list, of investors who each have their own expiry, fits too", async () => {
  const { perform } = await rig.openTab(rig.issuer.admin);
  const call = (functionName, ...args) =>
    encodeFunctionData({ abi: issuerAbi, functionName, args });
  const calls = crowd(600, 0xc000).map((one, index) =>
    call("listInvestors", [one], maxUint256 - BigInt(index)),
  );
  const steps = [
    { label: "Copy", to: rig.issuer.address, data: call("multicall", calls), list: {} },
  ];
  const job = await perform({ title: "Copy", done: "", plan: async () => ({ facts: [], steps }) });
  expect(job.failure).toBeUndefined();
  expect(job.steps.map(({ label }) => label)).toEqual([
    "Copy: 1 to 300 of 600",
    "Copy: 301 to 600 of 600",
  ]);
});

test("a list that the contract refuses gives the reason, and is not divided", async () => {
  const { review } = await rig.openTab(await rig.chain.newAccount());
  await expect(review(admitInvestors(rig.issuer, crowd(900, 0xb000), null))).rejects.toThrow(
    /does not act for this issuer/,
  );
});
