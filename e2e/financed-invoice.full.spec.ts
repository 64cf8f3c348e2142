import { some } from "../cli/seed/stage";
import { offer } from "../cli/seed/offer";
import { pay } from "../lib/chain/actions/pay";
import { isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { matchInvoice } from "../lib/instruments/invoice/credit-file";
import { watchCash } from "./support/cash";
import { ublCreditNote } from "./support/files";
import { expect, test } from "./support/fixtures";

test("an advance is issued, sold, credited, taken to recourse and repaid", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(300_000);
  const issuer = await chain.newIssuer();
  const [debtor, factor] = [await chain.newAccount(), await chain.newAccount()];
  const today = await chain.today();
  const expectCash = await watchCash(chain, { issuer: issuer.admin, debtor, factor });

  await page.goto("/issue/invoice");
  await wallet.use(issuer.admin);
  await expect(app.field("Advance")).toHaveCount(0);
  await page.getByText("Add an advance or recourse").click();
  await app.fill({
    "Invoice number": "ADV-1",
    Amount: "1000",
    "Debtor's name": "Quill",
    "Due date": isoDay(today + 45),
    "Grace period": "5",
    Financing: "An advance, with a fee for each period",
    Fee: "3",
    "Recourse date (optional)": isoDay(today + 44),
  });
  await expect(page.getByText("Recourse cannot start before the due date")).toBeVisible();
  await app.fill({ "Recourse date (optional)": isoDay(today + 55) });
  await app.expectAccessible();
  await app.click("Review and issue");
  await app.confirm(
    { "Fee, if paid on the due date": "60.00 USD", "The reserve then gets": "40.00 USD" },
    "Open it",
  );
  await expect(app.fact("Fee so far")).toHaveText("30.00 USD");
  const config = { deployment: chain.deployment, sandbox: null };
  const invoice = await matchInvoice({ client: chain.client, config }, issuer.address, "adv-1");
  await offer(chain, issuer.admin, some(invoice, "900", 1n), 1_000_000n, today);

  await wallet.use(factor);
  await expect(page.getByText("31.398% if 30 days late")).toBeVisible();
  await app.tab("Return");
  await expect(app.fact("It gets, if 30 days late")).toHaveText("990.00 USD");
  await app.perform(
    "Buy",
    { "To buy": "900" },
    { Total: "930.00 USD", "Annualised return, if paid on time": "26.165%" },
  );

  await wallet.use(issuer.admin);
  await app.perform(
    "Add a credit note",
    { "Amount to credit": "20", "Credit note number (optional)": "CN-1" },
    { "Tranche 2": "20.00 USD, borne by you as its holder", "You pay": "0.00 USD" },
  );
  await expect(app.fact("Credited")).toHaveText("20.00 USD");

  await page.goto("/issue/invoice");
  const note = { issueDate: isoDay(today), currency: "USD", seller: "Us", debtor: "Quill" };
  await page.getByLabel("Drop e-invoices").setInputFiles(
    [
      ["CN-1", "20.00"],
      ["CN-2", "130.00"],
    ].map(([number, amount]) => ({
      name: `${number}.xml`,
      mimeType: "text/xml",
      buffer: Buffer.from(ublCreditNote({ ...note, number, amount }, "ADV-1")),
    })),
  );
  const notes = page.getByRole("list", { name: "Credit notes" }).getByRole("listitem");
  await expect(notes).toHaveText([/CN-1.*Invoice ADV-1/, /CN-2.*Invoice ADV-1/]);
  await expect(page.getByRole("button", { name: /^Review and issue/ })).toHaveCount(0);
  await app.expectAccessible();
  await app.click("Review the credit", notes.first());
  await expect(app.dialog).toContainText("applied to this invoice already");
  await page.keyboard.press("Escape");
  await app.click("Review the credit", notes.last());
  await app.confirm({
    "The debtor then owes": "850.00 USD",
    "Tranche 1": "50.00 USD, paid to its holders",
    "Fee that the issuer then owes": "30.00 USD",
    "You pay": "50.00 USD",
  });

  await page.goto("/issuer");
  const dues = app.rows("Owed on your invoices");
  await expect(dues).toHaveText([/no longer covers.*Not yet.*30\.00/]);
  await chain.goTo(today + 55);
  await expect(dues).toHaveText([/Recourse.*Due.*910\.00/]);
  await page.goto(assetHref(invoice));
  await expect(app.fact("The debtor owes")).toHaveText("In default 850.00 USD");
  await expect(app.fact("The issuer owes")).toHaveText("Due 910.00 USD");
  await app.expectAccessible();
  await page.goto("/issuer");
  await app.perform(
    "Pay what you owe on Invoice ADV-1",
    { Amount: "100" },
    { "You pay": "100.00 USD", "Under recourse": "40.00 USD", "Left to pay": "810.00 USD" },
  );
  await expect(dues).toHaveText([/Recourse.*Due.*810\.00/]);
  await app.perform(
    "Pay what you owe on Invoice ADV-1",
    {},
    { "You pay": "810.00 USD", "Under recourse": "810.00 USD" },
  );
  await expect(dues).toHaveCount(0);

  await chain.act(debtor, pay(invoice, some(invoice, "850").units));
  await page.goto("/portfolio");
  await app.click("Claim all");
  await app.confirm();
  await wallet.use(factor);
  await app.click("Claim all");
  await app.confirm();
  await expectCash({ issuer: "820", debtor: "-850", factor: "30" });

  await page.goto(assetHref(invoice));
  await app.expectStatus("Settled");
  await app.tab("History");
  await expect(app.rows("History").filter({ hasText: /^Paid in/ })).toHaveText([
    /^Paid in(?! for).*850\.00/,
    /for what the issuer owed.*810\.00/,
    /for what the issuer owed.*100\.00/,
    /for a credit note.*50\.00/,
  ]);
});

test("a fee by the period or by the year splits what the debtor pays", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  const issuer = await chain.newIssuer();
  const debtor = await chain.newAccount();
  const today = await chain.today();
  const cases = [
    [30, { financing: "perPeriod", feeRate: "3" }, [/93,000\.00\sUSD paid/, /7,000\.00\sUSD paid/]],
    [45, { financing: "perPeriod", feeRate: "3" }, [/96,000\.00\sUSD paid/, /4,000\.00\sUSD paid/]],
    // 10% of 90,000, for a fifth of a year.
    [73, { financing: "yearly", feeRate: "10" }, [/91,800\.00\sUSD paid/, /8,200\.00\sUSD paid/]],
  ] as const;
  const invoices = [];
  for (const [day, terms] of cases)
    invoices.push(
      await issuer.invoice({ number: `FEE-${day}`, debtorName: "Q", amount: "100000", ...terms }),
    );
  for (const [index, [day, , tranches]] of cases.entries()) {
    await chain.goTo(today + day);
    await page.goto(assetHref(invoices[index]));
    await wallet.use(debtor);
    await app.perform("Pay", {}, { "You pay": "100,000.00 USD" });
    await expect(page.getByRole("list", { name: "Tranches" }).getByRole("listitem")).toHaveText(
      tranches,
    );
  }
});
