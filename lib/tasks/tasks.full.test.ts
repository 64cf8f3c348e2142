// The list's rules, through a real chain and indexer.
import { parseUnits } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { to } from "../../cli/seed/cast";
import { startExchange } from "../../cli/seed/exchanges";
import { startOffering } from "../../cli/seed/offerings";
import { some } from "../../cli/seed/stage";
import { startIndexedUpgrade } from "../../e2e/release-1/indexed";
import { declineAdmissions } from "../chain/actions/admissions";
import { askAdmission } from "../chain/actions/ask-admission";
import { claim } from "../chain/actions/claim";
import { setAllowListed, setRoles } from "../chain/actions/issuer-admin";
import { pay, payAllDue } from "../chain/actions/pay";
import { announceRecovery, carryOutRecovery } from "../chain/actions/recovery";
import { readRecovery } from "../chain/recovery";
import { accept } from "../exchange/accept";
import { closeExchange } from "../exchange/manage";
import { addMonths, dayOfTimestamp, isoDay } from "../finance/day";
import { INSTRUMENTS } from "../instruments";
import { tender } from "../instruments/bond/actions";
import { fixRate } from "../instruments/bond/fix-rate";
import { payAsIssuer } from "../instruments/invoice/recourse";
import { closeOffering, deliver, reclaimUnits } from "../offering/manage";
import { claimSourceOf } from "../offering/reads";
import { subscribe } from "../offering/subscribe";
import { fetchTasks } from "./client";

const usd = (amount: number) => parseUnits(`${amount}`, 6);

let stack, chain;
beforeAll(async () => {
  stack = await startIndexedUpgrade();
  ({ chain } = stack);
});
afterAll(() => stack?.close());

async function cast() {
  const [issuer, ann, bob] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  return { issuer, admin: issuer.admin, ann, bob, day: await chain.startOnATenth() };
}

/** Each row's type and date, on the chain's day or another. */
async function expectTasks({ address }, expected, day?: number) {
  await stack.indexed();
  const { items, total } = await fetchTasks(address, day ?? (await chain.today()));
  expect(items.map(({ type, date }) => [type, date])).toEqual(expected);
  expect(total).toBe(expected.length);
}

test("payments need the treasury and the named debtor from their date, until they are made", async () => {
  const { issuer, admin, ann, bob, day } = await cast();
  await chain.act(admin, setRoles(issuer, bob.address, ["treasury"]));
  const note = await issuer.note({
    face: "100",
    rate: "0",
    maturity: isoDay(day + 3),
    holders: [to(ann, "100")],
  });
  const invoice = await issuer.invoice({
    ...{ number: "R-1", debtorName: "Quill", debtorWallet: ann.address, dueDate: isoDay(day + 5) },
    ...{ amount: "1000", financing: "perPeriod", feeRate: "1", recourseDate: isoDay(day + 10) },
    advanceHolders: [to(bob, "900")],
  });
  await expectTasks(admin, [], day + 2);
  await expectTasks(admin, [["pay", day + 3]], day + 3);
  await expectTasks(ann, [], day + 4);
  await expectTasks(ann, [["debtor", day + 5]], day + 5);

  await chain.goTo(day + 12);
  await expectTasks(bob, [
    ["pay", day + 3],
    ["recourse", day + 10],
  ]);
  await chain.act(admin, setRoles(issuer, bob.address, ["compliance"]));
  await expectTasks(bob, []);
  await chain.act(admin, payAllDue([note]));
  await chain.act(admin, payAsIssuer(invoice));
  await expectTasks(admin, []);
  await expectTasks(ann, [["debtor", day + 5]]);
  await chain.act(ann, pay(invoice, usd(1000)));
  await expectTasks(ann, []);
});

test("a rate needs its agent in the period before, and a missed one gives way to the next", async () => {
  const { issuer, ann, day } = await cast();
  const bond = await issuer.bond({
    ...{ shape: "floating", name: "Floater", face: "1000", coupon: "4", frequency: "4" },
    ...{ maturity: isoDay(addMonths(day, 12)), margin: "1", rateCap: "8", rateAgent: ann.address },
  });
  await expectTasks(ann, [["fix", addMonths(day, 3) - 1]]);
  await chain.act(ann, fixRate(bond, 2, 30_000));
  await expectTasks(ann, [], addMonths(day, 3) - 1);
  await expectTasks(ann, [["fix", addMonths(day, 6) - 1]], addMonths(day, 3));
  await expectTasks(ann, [["fix", addMonths(day, 9) - 1]], addMonths(day, 6));
  await expectTasks(ann, [], addMonths(day, 9));
});

test("a put needs a holder while its window is open and it has bonds to tender", async () => {
  const { issuer, admin, ann, day } = await cast();
  const date = addMonths(day, 2);
  const bond = await issuer.bond({
    ...{ name: "Puttable", frequency: "12", face: "10000", puttable: true },
    ...{ coupon: "6", maturity: isoDay(addMonths(day, 12)), holders: [to(ann, "3000")] },
    puts: { noticeDays: "45", dates: [{ date: isoDay(date), price: "100" }] },
  });
  const [{ first, last }] = await INSTRUMENTS.bond.readPutWindows(chain.client, bond);
  await expectTasks(ann, [], first - 1);
  await expectTasks(ann, [["put", last]], last);
  await expectTasks(ann, [], last + 1);
  await chain.goTo(first);
  await expectTasks(admin, []);
  await chain.act(ann, tender(some(bond, "1000")));
  await expectTasks(ann, [["put", last]]);
  await chain.act(ann, tender(some(bond, "2000")));
  await expectTasks(ann, []);
});

test("an offering needs closing and collecting, or else refunding", async () => {
  const { issuer, admin, ann, bob, day } = await cast();
  const fields = { minimum: "500", lastDay: isoDay(day + 7) };
  const open = async (rate) =>
    startOffering(
      chain,
      admin,
      await issuer.note({ face: "1000", rate, maturity: isoDay(day + 60) }),
      fields,
    );
  const [met, missed] = [await open("1"), await open("2")];
  await chain.act(ann, subscribe(met, usd(600)));
  await chain.act(bob, subscribe(missed, usd(400)));
  await expectTasks(bob, [], day + 7);
  await expectTasks(ann, [["refund", null]], day + 22);

  await chain.goTo(day + 8);
  await expectTasks(admin, [
    ["close", day + 21],
    ["reclaim", null],
  ]);
  await expectTasks(ann, []);
  await expectTasks(bob, [["refund", null]]);
  await chain.act(admin, closeOffering(met));
  await chain.act(admin, reclaimUnits(missed));
  await expectTasks(ann, [["collect", null]]);
  await chain.act(admin, deliver(met, [ann.address]));
  await chain.act(bob, claim(bob.address, [claimSourceOf(missed)]));
  for (const account of [admin, ann, bob]) await expectTasks(account, []);
});

test("an exchange offer needs those who hold the asset, until its deadline", async () => {
  const { issuer, admin, ann, bob, day } = await cast();
  const holders = [to(ann, "600"), to(bob, "400")];
  const note = await issuer.note({ face: "1000", rate: "0", maturity: isoDay(day + 60), holders });
  const fields = { cash: "80", minimum: "500", lastDay: isoDay(day + 7) };
  const exchange = await startExchange(chain, admin, [note], fields);
  await chain.act(ann, accept(exchange, usd(600)));
  await expectTasks(ann, []);
  await expectTasks(bob, [["exchange", day + 7]], day + 7);
  await expectTasks(ann, [["refund", null]], day + 22);
  await chain.goTo(day + 8);
  await expectTasks(bob, []);
  await expectTasks(admin, [["close", day + 21]]);
  await chain.act(admin, closeExchange(exchange));
  await expectTasks(ann, [["collect", null]]);
});

test("a recovery needs both keys until it is carried out, and a request needs an answer", async () => {
  const { issuer, admin, ann, bob } = await cast();
  const share = await issuer.share({
    name: "Mill",
    symbol: "MILL",
    shares: "10",
    holders: [to(ann, "5")],
  });
  await stack.indexed();
  await chain.act(admin, announceRecovery(issuer, ann.address, bob.address));
  const recovery = await readRecovery(chain.client, share, ann.address);
  const opens = dayOfTimestamp(recovery.opensAt);
  await expectTasks(ann, [["veto", opens]]);
  await expectTasks(bob, [["inherit", opens]]);
  await chain.goTo(opens + 1);
  await chain.act(bob, carryOutRecovery(recovery, [share]));
  await expectTasks(bob, []);

  await chain.act(admin, setAllowListed(issuer, true));
  await chain.act(bob, askAdmission(issuer));
  await expectTasks(admin, [["requests", null]]);
  await chain.act(admin, declineAdmissions(issuer, [bob.address]));
  await expectTasks(admin, []);
});
