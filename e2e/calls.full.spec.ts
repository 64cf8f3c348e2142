import { toFunctionSelector } from "viem";
import { to } from "../cli/seed/cast";
import { bundleUp } from "../cli/seed/collateral";
import { offer } from "../cli/seed/offer";
import { some } from "../cli/seed/stage";
import { pledgeBundle } from "../lib/bundle/pledge";
import { send } from "../lib/chain/actions/send";
import { formatDay, isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { bondDraft } from "../lib/instruments/bond/form";
import { expect, test } from "./support/fixtures";
import { sendToDeposit } from "./support/getting-paid";
import { Traffic } from "./support/traffic";

const PAYMENTS_OF = new RegExp(`${toFunctionSelector("paymentsOf(uint256)").slice(2)}.{64}`, "g");

test("a holder's pages take three round trips, and follow each block in a few calls", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(300_000);
  const issuer = await chain.newIssuer();
  const [holder, other] = [await chain.newAccount(), await chain.newAccount()];
  const terms = { face: "10000", holders: [to(holder, "10000")] };
  const invoice = await issuer.invoice({ number: "CALLS-1", debtorName: "Quill", amount: "10000" });
  const note = await issuer.note({ ...terms, rate: "5" });
  const bond = await issuer.bond({ ...terms, name: "Counted bonds", coupon: "6" });
  const loan = await issuer.bond({
    ...bondDraft(await chain.formContext(), "loan"),
    ...{ ...terms, name: "Counted loan", coupon: "6", termMonths: "48", prepayable: true },
  });
  const share = await issuer.share({ name: "Counted mill", symbol: "COUNT", shares: "100" });
  await chain.act(
    issuer.admin,
    send(holder.address, [some(invoice, "9000", 1n), some(share, "9")]),
  );
  await offer(chain, issuer.admin, some(invoice, "1000", 1n), 990_000n, await chain.today());
  await offer(chain, holder, some(loan, "1000"), 1_000_000n, await chain.today());
  await page.goto("/portfolio");
  await wallet.use(holder);

  const traffic = await Traffic.watch(page, { lockstep: true });
  const calls = async () => traffic.calls(await chain.client.getBlockNumber({ cacheTime: 0 }));
  for (const [path, moved, left] of [
    [assetHref(invoice), some(invoice, "1000", 1n), /8,000\.00/],
    [assetHref(note), some(note, "1000", 1n), /9,000\.00/],
    [assetHref(note, 1n), some(note, "1000", 1n), /8,000\.00/],
    [assetHref(bond), some(bond, "1000"), /9,000\.00/],
    [assetHref(loan), some(loan, "1500"), /8,500\.00/],
    [assetHref(share), some(share, "1"), /8\.00\sshares/],
    ["/portfolio", some(bond, "3000"), /6,000\.00/],
  ] as const) {
    await page.goto(path);
    await expect(page.getByRole("banner")).toContainText(holder.address.slice(-4));
    const roundTrips = await traffic.roundTrips();
    if (path !== "/portfolio") expect.soft(roundTrips, `${path}: round trips`).toBe(3);
    expect.soft(await calls(), `${path}: opening`).toBeLessThanOrEqual(30);

    await chain.act(other, {
      title: "Nothing",
      done: "",
      plan: async () => ({
        facts: [],
        steps: [{ label: "Nothing", to: other.address, data: "0x" }],
      }),
    });
    expect.soft(await calls(), `${path}: a block that touches nothing`).toBeLessThanOrEqual(3);
    await chain.act(holder, send(other.address, [moved]));
    expect.soft(await calls(), `${path}: a transfer`).toBeLessThanOrEqual(6);
    await expect(app.rows("Holdings").filter({ hasText: left })).toHaveCount(1);
  }
});

test("the issuer's page reads a page of assets at a time, the soonest due first", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(300_000);
  const issuer = await chain.newIssuer();
  const today = await chain.today();
  const holders = [to(await chain.newAccount(), "100")];
  for (let days = 1; days <= 26; days++)
    await issuer.note({
      face: "100",
      rate: "0",
      lateRate: "0",
      maturity: isoDay(today + days),
      holders,
    });
  const traffic = await Traffic.watch(page);
  const asked = new Set<string>();
  page.on("request", (request) =>
    request
      .postData()
      ?.match(PAYMENTS_OF)
      ?.forEach((read) => asked.add(read)),
  );
  await page.goto("/issuer");
  await wallet.use(issuer.admin);
  await expect(app.rows("Coming up")).toHaveCount(25);
  await expect(app.rows("Coming up").first()).toContainText(formatDay(today + 1));
  expect(
    await traffic.calls(await chain.client.getBlockNumber({ cacheTime: 0 })),
  ).toBeLessThanOrEqual(30);
  expect(asked.size).toBe(25);
  await expect(page.getByText("1 to 25 of 26 assets")).toBeVisible();
  await app.click("Next");
  await expect(app.rows("Coming up")).toHaveText([new RegExp(formatDay(today + 26))]);

  await chain.goTo(today + 26);
  await expect(app.rows("Due now")).toHaveCount(25);
  await app.click("Pay all on this page");
  await app.confirm({ "You pay": "2,500.00 USD" });
  await app.click("Pay all that is due");
  await app.confirm({ "You pay": "100.00 USD" });
  await expect(page.getByText("Nothing is owed")).toBeVisible();
});

test("a note that 100 invoices secure opens in 30 calls, and all are collected", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(600_000);
  const issuer = await chain.newIssuer();
  const positions = [];
  for (let at = 0; at < 100; at++) {
    const fields = { number: `C-${at}`, debtorName: `Debtor ${at}`, amount: "100" };
    positions.push(some(await issuer.invoice({ ...fields, powers: "bearer" }), "100", 1n));
  }
  const note = await issuer.note({ face: "8000", rate: "0" });
  await chain.act(issuer.admin, pledgeBundle(await bundleUp(chain, issuer.admin, positions), note));
  for (const invoice of positions) await sendToDeposit(chain, issuer.admin, invoice, "50");
  await page.goto("/portfolio");
  await wallet.use(issuer.admin);

  const traffic = await Traffic.watch(page);
  await page.goto(assetHref(note));
  await expect(app.fact("Cover")).toHaveText("125.0%");
  const calls = await traffic.calls(await chain.client.getBlockNumber({ cacheTime: 0 }));
  expect.soft(calls).toBeLessThanOrEqual(30);
  await expect(page.getByRole("button", { name: "Issue more" })).toHaveCount(0);
  await app.click("Collect into the debt");
  await app.confirm({ "Paid into the debt": "5,000.00 USD" });
  await expect(app.fact("Debt left to pay")).toHaveText("3,000.00 USD");
});
