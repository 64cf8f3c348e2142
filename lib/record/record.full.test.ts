// The record's rules, through a real chain and indexer, with both versions of the contracts.
import { parseUnits } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { offer } from "../../cli/seed/offer";
import { startOffering } from "../../cli/seed/offerings";
import { some } from "../../cli/seed/stage";
import { startIndexedUpgrade } from "../../e2e/release-1/indexed";
import { HALDEN } from "../../e2e/release-1/stored";
import { buy } from "../chain/actions/buy";
import { carryOver } from "../chain/actions/carry-over";
import { forceTransfer } from "../chain/actions/controls";
import { retire } from "../chain/actions/debts";
import { setRoles } from "../chain/actions/issuer-admin";
import { pay, payAllDue } from "../chain/actions/pay";
import { send } from "../chain/actions/send";
import { readAsset, readBook } from "../chain/asset";
import { addMonths, isoDay } from "../finance/day";
import { fetchListings } from "../index/client";
import { tender } from "../instruments/bond/actions";
import { acknowledgeInvoice } from "../instruments/invoice/actions";
import { payAsIssuer } from "../instruments/invoice/recourse";
import { distribute } from "../instruments/share/actions";
import { closeOffering, deliver } from "../offering/manage";
import { subscribe } from "../offering/subscribe";
import {
  fetchAbout,
  fetchDebtorRecord,
  fetchIssuerRecord,
  fetchProfile,
  fetchTrades,
} from "./client";
import { describeAsset, setProfile } from "./describe";
import { NO_TALLY } from "./tally";

const usd = (amount: number) => parseUnits(`${amount}`, 6);
const tally = (figures) => ({ ...NO_TALLY, ...figures });

let stack, chain, ann, bob;
beforeAll(async () => {
  stack = await startIndexedUpgrade();
  ({ chain } = stack);
  [ann, bob] = [await chain.newAccount(), await chain.newAccount()];
});
afterAll(() => stack?.close());

async function ask(fetch, about) {
  await stack.indexed();
  return fetch(about, await chain.today());
}

const recordOf = async ({ address }) => (await ask(fetchIssuerRecord, address))[0];

test("an issuer earns nothing by paying its own people, and hides nothing by appointing a creditor", async () => {
  const [issuer, agent] = [await chain.newIssuer(), await chain.newAccount()];
  const day = await chain.today();
  await chain.act(issuer.admin, setRoles(issuer, agent.address, ["treasury"]));
  const terms = { face: "1000", rate: "0", maturity: isoDay(day + 5), graceDays: "2" };
  const own = await issuer.note({ ...terms, holders: [to(agent, "400")] });
  const listing = await offer(chain, issuer.admin, some(own, "100", 2n), 1_000_000n, day);
  await chain.act(agent, buy(own, listing, usd(100)));
  await chain.act(issuer.admin, setRoles(issuer, agent.address, []));
  await chain.goTo(day + 5);
  await chain.act(issuer.admin, payAllDue([own]));
  expect(await recordOf(issuer)).toBeUndefined();

  const sold = await issuer.bond({
    ...{ name: "Forced", coupon: "0", face: "1000", maturity: isoDay(day + 10), graceDays: "2" },
    ...{ frequency: "0", powers: "enforceable", holders: [to(ann, "1000")] },
  });
  await chain.act(issuer.admin, setRoles(issuer, ann.address, ["treasury"]));
  await chain.goTo(day + 12);
  expect((await recordOf(issuer)).debts).toEqual(
    tally({ missed: 1, longestMissed: 2, outstanding: usd(1000) }),
  );
  await chain.goTo(day + 14);
  await chain.act(
    issuer.admin,
    forceTransfer(sold, 0n, ann.address, issuer.admin.address, usd(1000)),
  );
  await chain.act(issuer.admin, retire([some(sold, "1000")]));
  await chain.goTo(day + 20);
  expect(await recordOf(issuer)).toMatchObject({
    forced: 1,
    debts: tally({ missed: 1, longestMissed: 4, defaults: 1 }),
  });
});

test("a put that the issuer pays to itself is not repaid, and an outsider's is", async () => {
  const issuer = await chain.newIssuer();
  const day = await chain.startOnATenth();
  const putDate = addMonths(day, 1);
  const bond = await issuer.bond({
    ...{ name: "Puttable", coupon: "12", frequency: "12", face: "10000", puttable: true },
    maturity: isoDay(addMonths(day, 120)),
    puts: { noticeDays: "45", dates: [{ date: isoDay(putDate), price: "100" }] },
    holders: [to(ann, "3000")],
  });
  await chain.act(issuer.admin, tender(some(bond, "7000")));
  await chain.act(ann, tender(some(bond, "1000")));
  await chain.goTo(putDate);
  await chain.act(issuer.admin, payAllDue([bond]));
  expect((await recordOf(issuer)).debts).toEqual(
    tally({ onTime: 1, repaid: usd(1030), outstanding: usd(2000) }),
  );
});

test("a loan's instalment that is paid ahead counts on its date, with no transaction", async () => {
  const issuer = await chain.newIssuer();
  const day = await chain.startOnATenth();
  const loan = await issuer.bond({
    ...{ shape: "loan", name: "Loan", face: "2010", coupon: "12", termMonths: "2" },
    holders: [to(ann, "1005")],
  });
  // Two level payments of 1,020.10, the first with 20.10 of interest. Ann has half.
  await chain.act(issuer.admin, pay(loan, usd(1020.1)));
  expect((await recordOf(issuer)).debts).toEqual(tally({ outstanding: usd(1005) }));
  await chain.goTo(addMonths(day, 1));
  expect((await recordOf(issuer)).debts).toEqual(
    tally({ onTime: 1, repaid: usd(510.05), outstanding: usd(505) }),
  );
});

test("an offering counts from its close, and without the issuer's own subscription", async () => {
  const issuer = await chain.newIssuer();
  const day = await chain.today();
  const note = await issuer.note({ face: "1000", rate: "0", maturity: isoDay(day + 30) });
  const fields = { minimum: "500", price: "90", lastDay: isoDay(day + 7) };
  const offering = await startOffering(chain, issuer.admin, note, fields);
  await chain.act(ann, subscribe(offering, usd(600)));
  await chain.act(issuer.admin, subscribe(offering, usd(300)));
  expect(await recordOf(issuer)).toBeUndefined();
  await chain.goTo(day + 8);
  await chain.act(issuer.admin, closeOffering(offering));
  const expected = { raised: usd(540), debts: tally({ outstanding: usd(600) }) };
  expect(await recordOf(issuer)).toMatchObject(expected);
  await chain.act(bob, deliver(offering, [issuer.admin.address, ann.address]));
  expect(await recordOf(issuer)).toMatchObject(expected);
  expect((await fetchTrades(note)).items).toMatchObject([{ price: 900_000n, cash: usd(810) }]);
});

test("recourse is the issuer's own payment, and a debtor answers for what it has acknowledged", async () => {
  const [issuer, debtor] = [await chain.newIssuer(), await chain.newAccount()];
  const day = await chain.today();
  const terms = { debtorName: "Quill", debtorWallet: debtor.address, dueDate: isoDay(day + 5) };
  const financed = await issuer.invoice({
    ...{ ...terms, number: "R-1", amount: "1000", financing: "perPeriod", feeRate: "1" },
    ...{ recourseDate: isoDay(day + 10), advanceHolders: [to(ann, "900")] },
  });
  await issuer.invoice({ ...terms, number: "R-2", amount: "70" });
  await chain.act(debtor, acknowledgeInvoice(financed));
  await chain.goTo(day + 12);
  await chain.act(issuer.admin, payAsIssuer(financed));
  expect(await recordOf(issuer)).toMatchObject({
    debts: tally({ late: 1, daysLate: 2, longestLate: 2 }),
    invoices: tally({ missed: 1, longestMissed: 7, repaid: usd(910) }),
  });

  await chain.goTo(day + 14);
  await chain.act(debtor, pay(financed, usd(1000)));
  const late = { late: 1, daysLate: 9, longestLate: 9 };
  expect((await recordOf(issuer)).invoices).toEqual(tally({ ...late, repaid: usd(910) }));
  expect(await ask(fetchDebtorRecord, debtor.address)).toMatchObject([
    {
      acknowledged: tally({ ...late, repaid: usd(1000) }),
      unacknowledged: tally({ missed: 1, longestMissed: 9, outstanding: usd(70) }),
    },
  ]);
});

test("offers are filtered, and a share yields what outsiders got in twelve months", async () => {
  const issuer = await chain.newIssuer();
  const day = await chain.startOnATenth();
  const share = await issuer.share({ name: "Mill", symbol: "MILL", shares: "100" });
  await chain.act(issuer.admin, distribute(share, usd(9000)));
  await chain.act(issuer.admin, send(ann.address, [some(share, "10")]));
  await chain.act(issuer.admin, distribute(share, usd(500)));
  const invoice = await issuer.invoice({
    ...{ number: "F-1", debtorName: "Quill", amount: "100", dueDate: isoDay(day + 73) },
    currency: chain.currency("EUR"),
  });
  await offer(chain, issuer.admin, some(share, "10"), usd(100), day);
  await offer(chain, issuer.admin, some(invoice, "100", 1n), 800_000n, day);
  await stack.indexed();
  const titles = async (filter) => {
    const { items, total } = await fetchListings(
      { seller: issuer.admin.address, ...filter },
      day,
      0,
    );
    expect(total).toBe(items.length);
    return items.map(({ title }) => title);
  };
  expect(await titles({ minYield: "50000", order: "yield" })).toEqual(["Invoice F-1", "Mill"]);
  expect(await titles({ minYield: "50100" })).toEqual(["Invoice F-1"]);
  expect(await titles({ kind: "share" })).toEqual(["Mill"]);
  expect(await titles({ currency: chain.currency("EUR") })).toEqual(["Invoice F-1"]);
  expect([await titles({ term: "73" }), await titles({ term: "72" })]).toEqual([
    ["Invoice F-1"],
    [],
  ]);

  expect((await fetchAbout(share, addMonths(day, 12) - 1)).income).toBe(usd(5));
  expect((await fetchAbout(share, addMonths(day, 12))).income).toBe(0n);
});

test("a version-1 issuer speaks once it has carried over, and nobody else speaks for it", async () => {
  const book = await readBook(chain.client, chain.deployment, HALDEN.bond.book);
  const bond = await readAsset(chain.client, book, HALDEN.bond.id);
  await expect(chain.act(HALDEN.admin, describeAsset(bond, ["Ours."]))).rejects.toThrow(
    "Carry it over",
  );
  const before = await ask(fetchIssuerRecord, HALDEN.address);
  expect(before).not.toEqual([]);

  await chain.act(HALDEN.admin, carryOver(HALDEN));
  await chain.act(HALDEN.admin, describeAsset(bond, ["Ours.", "<b>All</b> of it."]));
  const said = { paragraphs: ["Water."], website: "https://halden.example", contact: "" };
  await chain.act(HALDEN.admin, setProfile(HALDEN, said));
  const stranger = await chain.newIssuer();
  await chain.act(
    stranger.admin,
    describeAsset({ ...bond, issuer: stranger.address }, ["Worthless."]),
  );

  expect((await ask(fetchAbout, bond)).paragraphs).toEqual(["Ours.", "<b>All</b> of it."]);
  const [profile] = (await fetchProfile(HALDEN.address)).items;
  expect(profile).toMatchObject({ ...said, contracts: [HALDEN.address, profile.address] });
  expect(await ask(fetchIssuerRecord, profile.address)).toEqual(before);
});
