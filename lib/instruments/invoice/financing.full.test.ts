// Holds the app's copies of the fee and credit rules to what the book does.
import { parseUnits, zeroAddress } from "viem";
import { toAccount } from "viem/accounts";
import { beforeAll, expect, test } from "vitest";
import { register } from "../../../cli/seed/company";
import { some, type Stage } from "../../../cli/seed/stage";
import { faucet } from "../../chain/actions/faucet";
import { pay } from "../../chain/actions/pay";
import { listForSale } from "../../chain/actions/sell";
import { isoDay } from "../../finance/day";
import { priceAtYield, trancheOwed } from "../../finance/fee";
import { decodeYieldTerms, encodeYieldTerms, offerYield } from "../../finance/offer-yield";
import { SANDBOX_ACCOUNTS } from "../../sandbox";
import { creditInvoice, splitCredit } from "./credit";
import { invoice as instrument } from "./instrument";
import { readAdvance, readOwing } from "./owing";
import { payAsIssuer } from "./recourse";
import { startStage } from "../../../e2e/support/stage";

const [ADMIN, , DEBTOR, FACTOR] = SANDBOX_ACCOUNTS.map(({ address }) => toAccount(address));
const usd = (amount: number) => parseUnits(`${amount}`, 6);

let stage: Stage;
let issuer;
let count = 0;

beforeAll(async () => {
  const started = await startStage();
  stage = started.stage;
  for (const account of [ADMIN, DEBTOR]) await stage.act(account, faucet);
  issuer = await register(stage, ADMIN, "Tidewater");
  return started.stop;
});

async function issue(fields = (_day: number) => ({})) {
  const day = await stage.today();
  const asset = await issuer.invoice({
    ...{ number: `F-${++count}`, debtorName: "Quill", amount: "100000", dueDate: isoDay(day + 30) },
    ...{ financing: "perPeriod", feeRate: "3" },
    advanceHolders: [{ address: FACTOR.address, face: "90000" }],
    ...fields(day),
  });
  return { asset, day };
}

async function factsOf(account, action) {
  return Object.fromEntries((await action.plan(stage.contextOf(account))).facts);
}

test.each([
  ["for each period", { feeRate: "1.37", feePeriod: "7" }, 0n],
  ["for each period, up to its cap", { feeRate: "4", feePeriod: "10" }, 0n],
  ["by the year", { financing: "yearly", feeRate: "11.13", feeYear: "360" }, 1n],
])("a fee %s is foreseen through payments, a credit and recourse", async (_, fields, slack) => {
  const { asset, day } = await issue((today) => ({
    ...fields,
    feeFrom: isoDay(today + 3),
    recourseDate: isoDay(today + 45),
  }));
  const steps = [
    [2],
    [3],
    [10, DEBTOR, pay(asset, usd(500.01))],
    [11, DEBTOR, pay(asset, usd(31_234.56))],
    [24, ADMIN, creditInvoice(asset, usd(777.77), "")],
    [46, ADMIN, payAsIssuer(asset)],
    [90],
  ];
  for (const [days, signer, action] of steps) {
    const advance = await readAdvance(stage.client, asset, await stage.today());
    await stage.goTo(day + days);
    const { owed } = await readOwing(stage.client, asset);
    const over = trancheOwed(advance, 1n, day + days) - owed[0];
    expect([0n, slack]).toContain(over);
    expect([0n, slack]).toContain(owed[1] - trancheOwed(advance, 2n, day + days));
    if (action) await stage.act(signer, action);
  }
});

test.each([2_000, 8_000, 20_000])("a credit of %d falls where its review says", async (credit) => {
  const { asset } = await issue();
  await stage.act(DEBTOR, pay(asset, usd(1_000)));
  const before = await readOwing(stage.client, asset);
  const { tranches, uncovered, debtorOwes } = splitCredit(before, 0n, usd(credit));
  await stage.act(ADMIN, creditInvoice(asset, usd(credit), "cn-1"));
  const after = await readOwing(stage.client, asset);
  expect(after).toMatchObject({ debtorOwes, issuerOwes: uncovered });
  expect(after.released[0] - before.released[0]).toBe(tranches[0]);
  expect(before.owed[1] - after.owed[1]).toBe(tranches[1]);
  await expect(factsOf(ADMIN, creditInvoice(asset, 1n, " CN-1"))).rejects.toThrow(/already/);
});

test("an advance is priced on what it is owed today, and a yield gives its price back", async () => {
  const { asset, day } = await issue((today) => ({ dueDate: isoDay(today + 45) }));
  const offer = { units: some(asset, "90000").units, minLot: 1n, expiry: day, buyer: zeroAddress };
  expect(
    await factsOf(FACTOR, listForSale(asset, 1n, { ...offer, price: 1_000_000n })),
  ).toMatchObject({
    "Owed on it today": "93,000.00 USD",
    "You get, if all of it sells": "93,000.00 USD",
    // 3,000 on 93,000 in 45 days, and 6,000 in 75.
    "Annualised return, if paid on time": "26.165%",
    "Annualised return, if 30 days late": "31.398%",
  });
  const terms = decodeYieldTerms(
    encodeYieldTerms(await instrument.readYieldTerms(stage.client, asset, day)),
  );
  expect(offerYield(terms, priceAtYield(terms.advance, day + 45, 120_000), day)).toBeCloseTo(
    0.12,
    4,
  );
  expect(await instrument.readExpected(stage.client, asset, ADMIN.address, day)).toEqual([
    { date: day + 45, amount: usd(4_000) },
  ]);
});
