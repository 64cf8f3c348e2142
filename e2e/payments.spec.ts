import type { Account } from "viem";
import { some } from "../cli/seed/stage";
import { pay } from "../lib/chain/actions/pay";
import { send } from "../lib/chain/actions/send";
import { assetHref } from "../lib/instruments";
import { addMonths, formatDay, isoDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const to = ({ address }: Account, face: string) => ({ address, face });

test("an invoice is paid short, defaults and is recovered", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const [debtor, ann, ben] = [
    await chain.newAccount(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const due = (await chain.today()) + 10;
  const invoice = await issuer.invoice({
    number: "TP-31",
    debtorName: "Quill & Co",
    debtorWallet: debtor.address,
    amount: "1000",
    dueDate: isoDay(due),
    graceDays: "5",
    tranches: [
      { face: "750", holders: [to(ann, "500"), to(ben, "250")] },
      { face: "", holders: [to(ben, "150")] },
    ],
  });
  const expectCash = await watchCash(chain, { issuer: issuer.admin, debtor, ann, ben });

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(assetHref(invoice));
  await wallet.use(issuer.admin);
  await app.tab("Return");
  await expect(app.fact("Annualised return")).toHaveText("74.490%");
  await app.click("Copy the debtor's payment link");
  await expect(page.getByRole("button", { name: "The payment link is copied" })).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  await wallet.use(debtor);
  await app.click("Acknowledge");
  await app.confirm({ Amount: "1,000.00 USD" });
  await expect(app.fact("Acknowledged by the debtor")).toHaveText("Yes");
  await page.goto(link);
  await expect(app.field("Amount", app.dialog)).toHaveValue("1,000.00");
  await app.expectAccessible();
  await app.fill({ Amount: "600.30" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog.getByRole("listitem")).toHaveText([
    /exactly 600\.30 USD/,
    /Pay Invoice TP-31/,
  ]);
  await app.confirm({ "You pay": "600.30 USD" });
  await expect(page.getByRole("list", { name: "Tranches" }).getByRole("listitem")).toHaveText([
    /600\.30\sUSD paid/,
    /Nothing paid/,
  ]);

  await wallet.use(ann);
  await app.click("Claim");
  await app.confirm({ "In all": "400.20 USD" });
  await expectCash({ issuer: "0", debtor: "-600.3", ann: "400.2", ben: "0" });

  for (const [day, status] of [
    [due, "Due"],
    [due + 1, "Overdue"],
    [due + 5, "Overdue"],
    [due + 6, "In default"],
  ] as const) {
    await chain.goTo(day);
    await expect(app.clock).toHaveText(formatDay(day));
    await app.expectStatus(status);
  }
  await expect(app.fact("Due now")).toHaveText("399.70 USD");
  expect(await app.svgOf(/^Certificate/)).toContain("Paid 600.30 USD");
  await app.expectAccessible();
  await page.goto(`/?status=defaulted&issuer=${issuer.address}`);
  await page.getByRole("link", { name: "Invoice TP-31" }).click();

  await wallet.use(debtor);
  await app.perform("Pay", {}, { "You pay": "399.70 USD" });
  await app.expectStatus("Settled");
  await wallet.use(ann);
  await app.click("Redeem Invoice TP-31, tranche 1");
  await app.confirm({ "You receive": "99.80 USD" });
  for (const holder of [ben, issuer.admin]) {
    await wallet.use(holder);
    await app.click("Claim");
    await app.confirm();
  }
  await expectCash({ issuer: "100", debtor: "-1000", ann: "500", ben: "400" });
  expect(await chain.cashOf({ address: invoice.book })).toBe(0n);
});

test("an issuer cancels an invoice that it holds whole", async ({ page, app, chain, wallet }) => {
  const issuer = await chain.newIssuer();
  await page.goto(
    assetHref(await issuer.invoice({ number: "TP-32", debtorName: "Quill & Co", amount: "10" })),
  );
  await wallet.use(issuer.admin);
  await app.click("Cancel the invoice");
  await app.confirm();
  await app.expectStatus("Cancelled");
  await app.tab("History");
  await expect(app.rows("History")).toHaveText([/^Retired/, /^Cancelled/, /^Issued/]);
});

test("a note is funded early, paid short at maturity, cured and redeemed", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const maturity = addMonths(start, 6);
  const note = await issuer.note({
    face: "1500",
    rate: "5",
    dayCount: "30/360",
    lateRate: "7.3",
    maturity: isoDay(maturity),
    holders: [to(ann, "800"), to(ben, "400")],
  });
  const expectCash = await watchCash(chain, { issuer: issuer.admin, ann, ben });

  await page.goto(assetHref(note));
  await wallet.use(issuer.admin);
  await app.click("+1 month");
  await expect(app.fact("Interest accrued")).toHaveText("6.25 USD");

  await app.click("Pay");
  await app.click("Review");
  await expect(app.fact("Comes back to you as a holder", app.dialog)).toHaveText("307.50 USD");
  await app.click("Back");
  await app.click("Retire it first");
  await app.confirm();
  await app.perform("Pay", { Amount: "615" });
  await expect(app.fact("Funded ahead")).toHaveText("615.00 USD");

  await wallet.use(ann);
  await page.goto("/portfolio");
  await expect(page.getByText("Nothing to claim now.")).toBeVisible();
  await expect(
    page.getByRole("figure", { name: "Payments to come in USD" }).getByRole("listitem"),
  ).toHaveText([/820\.00\sUSD$/]);
  // A day late adds 0.02% to the 615.00 that is unpaid.
  await chain.goTo(maturity + 1);
  await expect(app.rows("Cash to claim")).toHaveText([/410\.00/]);
  await expect(page.getByRole("figure").getByRole("listitem")).toHaveText([/^Late410\.08/]);
  await app.expectAccessible();

  await wallet.use(issuer.admin);
  await page.goto("/issuer");
  await expect(app.rows("Due now")).toHaveText([/0\.12\sUSD of late interest.*Late615\.12/]);
  await app.perform(`Pay ${note.title}, ${formatDay(maturity)}`, {}, { "You pay": "615.12 USD" });
  await expect(page.getByText("Nothing is owed")).toBeVisible();

  await page.goto("/portfolio");
  for (const [holder, id, cash] of [
    [ann, 1, "820.08 USD"],
    [ben, 2, "410.04 USD"],
  ] as const) {
    await wallet.use(holder);
    await expect(app.rows("Holdings").getByRole("button")).toHaveText(["Redeem"]);
    await app.click(`Redeem ${note.title}, note ${id}`);
    await app.confirm({ "You receive": cash });
    await expect(page.getByText("This account holds nothing yet")).toBeVisible();
  }
  await expectCash({ issuer: "-1230.123", ann: "820.082", ben: "410.041" });
  expect(await chain.cashOf({ address: note.book })).toBe(0n);
});

test("a bond pays coupons, is partly put and is then called", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const month = (count: number) => addMonths(start, count);
  const [issuer, ann, ben] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const name = "Harbour Bonds, series 1";
  const bond = await issuer.bond({
    name: "Harbour Bonds",
    coupon: "5",
    frequency: "12",
    callable: true,
    puttable: true,
    face: "3600",
    lateRate: "0",
    maturity: isoDay(month(12)),
    puts: { noticeDays: "20", dates: [{ date: isoDay(month(3)), price: "99" }] },
    calls: { noticeDays: "20", dates: [{ date: isoDay(month(5)), price: "102" }] },
    holders: [to(ann, "1200"), to(ben, "2400")],
  });
  const expectCash = await watchCash(chain, { issuer: issuer.admin, ann, ben });

  await page.goto(assetHref(bond));
  await expect(
    page.getByText(`Tender from ${formatDay(month(3) - 20)} to ${formatDay(month(3) - 5)}`),
  ).toBeVisible();
  await app.tab("Calculator");
  await expect(app.fact("Yield to maturity")).toHaveText(`5.000% to ${formatDay(month(12))}`);
  await expect(app.fact("Yield to worst")).toHaveText(`5.000% to ${formatDay(month(12))}`);
  await app.fill({ "Start from": "A yield", Yield: "0", "Settlement date": isoDay(start + 18) });
  await expect(app.fact("Accrued interest")).toHaveText("0.2500");
  await expect(app.fact("Dirty price")).toHaveText("105.0000");
  await app.expectAccessible();

  // Two coupons, the first of them late.
  await chain.goTo(month(2));
  await wallet.use(issuer.admin);
  await page.goto("/issuer");
  await expect(app.rows("Due now")).toHaveText([/Late15\.00/, /Due today15\.00/]);
  await expect(app.rows("Coming up")).toHaveCount(3);
  await app.click("Show 7 more within a year");
  await expect(app.rows("Coming up")).toHaveCount(10);
  await app.expectAccessible();
  await app.click("Pay all that is due");
  await app.confirm({ "You pay": "30.00 USD" });

  await chain.goTo(month(3) - 5);
  await wallet.use(ben);
  await page.goto("/portfolio");
  await app.perform(
    `Tender ${name}`,
    { Face: "1200" },
    { "Owed then, besides the coupon": "1,188.00 USD" },
  );
  await app.click(`Send ${name}`);
  await expect(app.field(name, app.dialog)).toHaveAccessibleDescription(
    "You can send 1,200.00 USD.",
  );
  await app.click("Cancel");
  await app.click("Claim all");
  await app.confirm({ "In all": "20.00 USD" });

  // The put date's cash goes in a day early, and nobody has to act for it to count.
  await chain.goTo(month(3) - 1);
  await wallet.use(issuer.admin);
  await page.goto("/issuer");
  await app.perform(`Pay ${name}, ${formatDay(month(3))}`, {}, { "You pay": "1,203.00 USD" });
  await expect(app.rows("Coming up").first()).toContainText("Funded");
  await app.click("+1 day");
  await expect(app.clock).toHaveText(formatDay(month(3)));
  await page.goto(assetHref(bond));
  await wallet.use(ben);
  await app.click(`Redeem ${name}`);
  await app.confirm({ "Face given up": "1,200.00 USD", "You receive": "1,198.00 USD" });
  await expectCash({ issuer: "-1233", ann: "0", ben: "1218" });

  await wallet.use(issuer.admin);
  await app.perform(
    "Call the series",
    {},
    { "Call price": "102% of face", "You pay now": "2,468.00 USD" },
  );
  await app.expectStatus("Called");
  await expect(app.rows("Payments to come")).toHaveText([
    /10\.00\sUSDFunded/,
    /2,458\.00\sUSDFunded/,
  ]);

  await chain.goTo(month(8));
  await app.expectStatus("Settled");
  for (const [holder, cash] of [
    [ann, "1,249.00 USD"],
    [ben, "1,234.00 USD"],
  ] as const) {
    await wallet.use(holder);
    await expect(app.fact("Yours to claim")).toHaveText(cash);
    await app.click(`Redeem ${name}`);
    await app.confirm({ "You receive": cash });
  }
  await expectCash({ issuer: "-3701", ann: "1249", ben: "2452" });
  expect(await chain.cashOf({ address: bond.book })).toBe(0n);
});

test("a tap funds its new bonds, and retiring them frees the surplus", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const start = await chain.startOnATenth();
  const [issuer, ann] = [await chain.newIssuer(), await chain.newAccount()];
  const bond = await issuer.bond({
    name: "Harbour Bonds",
    coupon: "6",
    face: "1000",
    cap: "1500",
    maturity: isoDay(addMonths(start, 12)),
    holders: [to(ann, "1000")],
  });
  await chain.act(issuer.admin, pay(bond, some(bond, "1060").units));
  const expectCash = await watchCash(chain, { issuer: issuer.admin });

  await page.goto(assetHref(bond));
  await wallet.use(issuer.admin);
  await app.perform(
    "Issue more",
    { Face: "500" },
    { "You pay in now, as the others are funded ahead": "530.00 USD" },
  );
  await expectCash({ issuer: "-530" });
  await app.perform("Retire Harbour Bonds, series 1", { Face: "200" });
  await app.click("Take back 212.00 USD");
  await app.confirm();
  await expectCash({ issuer: "-318" });
  await expect(app.fact("Funded ahead")).toHaveText("1,378.00 USD");
});

test("one action claims from several books, also for units that are gone @full", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const [first, second, ann] = [
    await chain.newIssuer(),
    await chain.newIssuer(),
    await chain.newAccount(),
  ];
  for (const issuer of [first, second]) {
    const invoice = await issuer.invoice({
      number: "1",
      debtorName: "Quill & Co",
      amount: "100",
      tranches: [{ face: "", holders: [to(ann, "100")] }],
    });
    await chain.act(issuer.admin, pay(invoice, some(invoice, "12.34").units));
    if (issuer === second)
      await chain.act(ann, send(issuer.admin.address, [some(invoice, "100", 1n)]));
  }
  const expectCash = await watchCash(chain, { ann });
  await page.goto("/portfolio");
  await wallet.use(ann);
  await expect(app.rows("Cash to claim")).toHaveCount(2);
  await app.click("Claim all");
  await expect(app.dialog.getByRole("listitem")).toHaveText(["Claim from 2 assets"]);
  await app.confirm({ "In all": "24.68 USD" });
  await expectCash({ ann: "24.68" });
  await expect(page.getByText("Nothing to claim now.")).toBeVisible();
});
