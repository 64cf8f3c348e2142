import { formatUnits, parseUnits } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { offer } from "../../cli/seed/offer";
import { startOffering } from "../../cli/seed/offerings";
import { some } from "../../cli/seed/stage";
import { buy } from "../../lib/chain/actions/buy";
import { claim, redeem } from "../../lib/chain/actions/claim";
import { pay, payAllDue } from "../../lib/chain/actions/pay";
import { announceRecovery, carryOutRecovery } from "../../lib/chain/actions/recovery";
import { readRecovery } from "../../lib/chain/recovery";
import { addMonths, isoDay } from "../../lib/finance/day";
import { sum } from "../../lib/finance/money";
import { allPages, fetchCashEntries } from "../../lib/index/client";
import { fetchFlows } from "../../lib/index/flows";
import { distribute } from "../../lib/instruments/share/actions";
import { cancelOffering, closeOffering } from "../../lib/offering/manage";
import { claimSourceOf } from "../../lib/offering/reads";
import { subscribe, withdrawSubscription } from "../../lib/offering/subscribe";
import { HEADINGS } from "../../lib/portfolio/accounts";
import { statementOf } from "../../lib/portfolio/statement";
import { SANDBOX_ACCOUNTS } from "../../lib/sandbox";
import { Chain } from "../support/chain";
import { startIndexedUpgrade } from "./indexed";

let stack, chain;
beforeAll(async () => {
  stack = await startIndexedUpgrade();
  chain = stack.chain;
});
afterAll(() => stack?.close());

const usd = (amount) => parseUnits(amount, 6);
const cents = (units) => Number(Number(formatUnits(units, 6)).toFixed(2));

/** Its statement, each line without its zeros. The cash must be all that its wallet has seen. */
async function statementFor(account, otherCash = 0n) {
  await stack.indexed();
  const lines = statementOf(await fetchFlows(account.address));
  expect(sum(lines.map(({ flow }) => flow.cash)) + otherCash).toBe(
    (await chain.cashOf(account)) - usd("1000000"),
  );
  return lines.map((line) => [
    line.flow.type,
    Object.fromEntries(HEADINGS.map((name) => [name, cents(line[name])]).filter(([, sum]) => sum)),
  ]);
}

async function sell(on, seller, buyer, holding, price) {
  const listing = await offer(on, seller, holding, price, await on.today());
  await on.act(buyer, buy(holding, listing, holding.units));
}

test("release 1's sample holders have a flow for each claim and sale", async () => {
  await stack.indexed();
  let count = 0;
  for (const { address } of SANDBOX_ACCOUNTS) {
    const entries = (await allPages((page) => fetchCashEntries(address, page))).filter(
      ({ type, from, to }) => ["claimed", "sold"].includes(type) && [from, to].includes(address),
    );
    const flows = (await fetchFlows(address)).filter(({ cash }) => cash !== 0n);
    expect(flows.map((flow) => flow.transaction)).toEqual(
      entries.map((entry) => entry.transaction),
    );
    count += flows.length;
  }
  expect(count).toBeGreaterThan(3);
});

test.each([1, 2])(
  "on version %i, a note paid in two parts, an invoice and shares",
  async (version) => {
    const { upgrades, ...first } = chain.deployment;
    const on = version === 1 ? new Chain(chain.rpcUrl, first) : chain;
    const start = await on.startOnATenth();
    const [issuer, ann, ben] = [await on.newIssuer(), await on.newAccount(), await on.newAccount()];
    const note = await issuer.note({
      face: "1000",
      rate: "6",
      dayCount: "30/360",
      maturity: isoDay(addMonths(start, 12)),
    });
    const invoice = await issuer.invoice({ number: "1", debtorName: "Marlowe", amount: "500" });
    const share = await issuer.share({ name: "Quay", symbol: "QUAY", shares: "10" });
    expect(note.version).toBe(version);

    await on.act(issuer.admin, pay(invoice, usd("100")));
    await sell(on, issuer.admin, ann, some(invoice, "500", 1n), 950_000n);
    await on.act(issuer.admin, pay(invoice, usd("400")));
    await on.act(ann, redeem(some(invoice, "500", 1n)));
    await sell(on, issuer.admin, ann, some(share, "4"), usd("50"));
    await on.act(issuer.admin, distribute(share, usd("30")));
    await sell(on, ann, ben, some(share, "4"), usd("45"));
    await on.act(ann, claim(ann.address, [share]));
    await on.goTo(addMonths(start, 3));
    await sell(on, issuer.admin, ann, some(note, "1000", 1n), 990_000n);
    await on.goTo(addMonths(start, 12));
    for (const part of ["560", "500"]) {
      await on.act(issuer.admin, pay(note, usd(part)));
      await on.act(ann, claim(ann.address, [note]));
    }
    expect(await statementFor(ann)).toEqual([
      ["bought", { purchases: 380 }],
      ["claimed", { principal: 400, gains: 20 }],
      ["bought", { purchases: 200 }],
      ["sold", { sales: 180, gains: -20 }],
      ["claimed", { income: 12 }],
      ["bought", { purchases: 990, interest: -15 }],
      ["claimed", { interest: 60, principal: 500, gains: 5 }],
      ["claimed", { principal: 500, gains: 5 }],
    ]);
  },
);

test("an advance's fee is interest, and what it takes from a bought reserve is a loss", async () => {
  const start = await chain.today();
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const invoice = await issuer.invoice({
    ...{ number: "2", debtorName: "Marlowe", amount: "1000", dueDate: isoDay(start + 60) },
    ...{ financing: "perPeriod", feeRate: "3" },
  });
  await sell(chain, issuer.admin, ann, some(invoice, "900", 1n), 1_000_000n);
  await sell(chain, issuer.admin, ben, some(invoice, "100", 2n), 900_000n);
  await chain.goTo(start + 45);
  await chain.act(issuer.admin, pay(invoice, usd("1000")));
  for (const holder of [ann, ben]) await chain.act(holder, claim(holder.address, [invoice]));
  expect(await statementFor(ann)).toEqual([
    ["bought", { purchases: 900, interest: -30 }],
    ["claimed", { interest: 60, principal: 900 }],
  ]);
  expect(await statementFor(ben)).toEqual([
    ["bought", { purchases: 63 }],
    ["claimed", { principal: 40, gains: -23 }],
  ]);
});

test("a subscriber's units have the price that it paid, and an arranger's fee is no interest", async () => {
  const start = await chain.startOnATenth();
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const terms = {
    face: "1000",
    rate: "6",
    dayCount: "30/360",
    maturity: isoDay(addMonths(start, 12)),
  };
  const open = async (fields) =>
    startOffering(chain, issuer.admin, await issuer.note(terms), {
      minimum: "100",
      price: "98",
      lastDay: isoDay(start + 9),
      ...fields,
    });
  const [failed, closed] = [await open({}), await open({ arranger: ann.address, fee: "1" })];
  await chain.act(ann, subscribe(failed, usd("200")));
  await chain.act(issuer.admin, cancelOffering(failed));
  await chain.act(ann, claim(ann.address, [claimSourceOf(failed)]));
  await chain.act(ann, subscribe(closed, usd("600")));
  await chain.act(ann, withdrawSubscription(closed, usd("100")));
  await chain.goTo(start + 10);
  await chain.act(issuer.admin, closeOffering(closed));
  await chain.act(ann, claim(ann.address, [claimSourceOf(closed)]));
  await chain.goTo(addMonths(start, 12));
  await chain.act(issuer.admin, payAllDue([closed.asset]));
  await chain.act(ann, claim(ann.address, [closed.asset]));
  expect(await statementFor(ann, usd("4.9"))).toEqual([
    ["subscribed", { purchases: 196 }],
    ["refunded", { purchases: -196 }],
    ["subscribed", { purchases: 588 }],
    ["refunded", { purchases: -98 }],
    ["claimed", { interest: 30, principal: 500, gains: 10 }],
  ]);
});

test("bought shares get nothing of the income that waited for given ones", async () => {
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const share = await issuer.share({
    name: "Mill",
    symbol: "MILL",
    shares: "10",
    holders: [to(ann, "2")],
  });
  await chain.act(issuer.admin, distribute(share, usd("100")));
  await sell(chain, issuer.admin, ann, some(share, "2"), usd("50"));
  await chain.act(issuer.admin, distribute(share, usd("10")));
  await chain.act(ann, claim(ann.address, [share]));
  await stack.indexed();
  expect(statementOf(await fetchFlows(ann.address))[1]).toMatchObject({
    income: usd("24"),
    counted: usd("2"),
  });
});

test("the cash of a recovery is the heir's, and has no known cost", async () => {
  const [issuer, lost, heir] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const invoice = await issuer.invoice({
    ...{ number: "3", debtorName: "Marlowe", amount: "500" },
    tranches: [{ face: "", holders: [to(lost, "500")] }],
  });
  await chain.act(issuer.admin, pay(invoice, usd("200")));
  await stack.indexed();
  await chain.act(issuer.admin, announceRecovery(issuer, lost.address, heir.address));
  await chain.goTo((await chain.today()) + 31);
  await chain.act(
    heir,
    carryOutRecovery(await readRecovery(chain.client, invoice, lost.address), [invoice]),
  );
  expect(await statementFor(heir)).toEqual([["claimed", { principal: 200, uncosted: 200 }]]);
  expect(await statementFor(lost)).toEqual([]);
});
