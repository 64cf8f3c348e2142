import { formatUnits, parseUnits } from "viem";
import { isoDay } from "../lib/finance/day";
import { assetHref } from "../lib/instruments";
import { matchInvoice } from "../lib/instruments/invoice/credit-file";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";
import {
  dropStatement,
  passOn,
  paymentReference,
  sendToDeposit,
  sweep,
} from "./support/getting-paid";
import { camt053 } from "./support/statements";

// The deal, worked out here with none of the product's arithmetic. Sums are millionths of a dollar.
// 85% is advanced, at 2% of the invoice for each 30 days begun, with recourse 15 days after the due date.
const CENT = 10_000n;
const LEDGER = Array.from({ length: 20 }, (_, index) => ({
  number: `F-${101 + index}`,
  debtor: ["Quill & Co", "Bolt Freight", "Marsh Dairy"][index % 3],
  amount: (100_000n + 13_731n * BigInt(index)) * CENT,
  dueOnDay: index % 2 === 0 ? 30 : 45,
}));
const advanceOf = ({ amount }) => ((amount * 85n) / 100n / CENT) * CENT;
const seniorOn = (day: number, invoice) =>
  advanceOf(invoice) + (invoice.amount / 50n) * BigInt(Math.max(1, Math.ceil(day / 30)));

/** What it gets on the due date, discounted at 12%. A price is in whole millionths of what is owed on day 0. */
function costOf(invoice) {
  const [now, then] = [seniorOn(0, invoice), seniorOn(invoice.dueOnDay, invoice)];
  const price = (then * 1_000_000n * 36_500n) / (now * (36_500n + 12n * BigInt(invoice.dueOnDay)));
  return (now * price + 999_999n) / 1_000_000n;
}

const total = (invoices, of) => invoices.reduce((sum, invoice) => sum + of(invoice), 0n);
const plain = (cash: bigint) => formatUnits(cash, 6);
const shown = (cash: bigint) =>
  `${(Number((cash + CENT / 2n) / CENT) / 100).toLocaleString("en", { minimumFractionDigits: 2 })} USD`;

test("a ledger is sold to a factor, and is credited, collected and taken to recourse", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(300_000);
  const issuer = await chain.newIssuer();
  const [factor, debtor] = [await chain.newAccount(), await chain.newAccount()];
  const start = await chain.today();
  const [credited, byReference, byTransfer, byNumber, unpaid] = LEDGER;
  const find = ({ number }) =>
    matchInvoice(
      { client: chain.client, config: { deployment: chain.deployment, sandbox: null } },
      issuer.address,
      number,
    );

  const wallets = { issuer: issuer.admin, factor, debtor };
  const expectCash = await watchCash(chain, wallets);
  const cash = { issuer: 0n, factor: 0n, debtor: 0n };
  /** Checks that just these sums have moved since the last check. */
  async function moved(changes: Partial<typeof cash>) {
    for (const [name, change] of Object.entries(changes)) cash[name] += change;
    await expectCash(
      Object.fromEntries(Object.entries(cash).map(([name, sum]) => [name, plain(sum)])),
    );
  }

  const cost = total(LEDGER, costOf);
  await test.step("the issuer imports 20 invoices, and offers their advances to one factor", async () => {
    const rows = LEDGER.map(({ number, debtor, amount, dueOnDay }) =>
      [number, debtor, isoDay(start - 3), isoDay(start + dueOnDay), "USD", plain(amount)].join(),
    );
    const csv = ["Invoice number,Debtor,Issue date,Due date,Currency,Amount due", ...rows];
    await page.goto("/issue/invoice");
    await wallet.use(issuer.admin);
    await page.getByLabel("Drop e-invoices").setInputFiles({
      name: "ledger.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(csv.join("\n")),
    });
    const terms = page.getByRole("group", { name: "For all of them" });
    await app.field("Offer them for sale").check();
    await app.fill(
      {
        Financing: "An advance, with a fee for each period",
        Advance: "85",
        Fee: "2",
        "Recourse, after the due date (optional)": "15",
        "Buyer's yield": "12",
        "Only buyer (optional)": factor.address,
      },
      terms,
    );
    await expect(page.getByText("20 ready, 0 with problems.")).toBeVisible();
    await app.click("Review and issue 20");
    await app.confirm({
      "Face in USD": shown(total(LEDGER, ({ amount }) => amount)),
      "Advances in USD": shown(total(LEDGER, advanceOf)),
      "To offer for sale": "20",
      "You get in USD, if all sell today": shown(cost),
      "Who can buy": factor.address,
    });
    await moved({});
  });

  await test.step("the factor buys them all in one review and one transaction", async () => {
    await page.goto("/");
    await wallet.use(factor);
    await expect(page.getByText("20 offers are made to you alone.")).toBeVisible();
    await app.click("Tick them all");
    await expect(page.getByText("20 offers are ticked")).toBeVisible();
    await app.field("Show only these").check();
    const tick = app.rows("On offer").getByRole("checkbox").first();
    await expect(app.rows("On offer").filter({ hasText: /F-1\d\d.*12(\.00\d)?%/ })).toHaveCount(5);
    await tick.uncheck();
    await expect(page.getByText("19 offers are ticked")).toBeVisible();
    await tick.check();
    await app.expectAccessible();
    const sent = () => chain.client.getTransactionCount(factor);
    const before = await sent();
    await app.click("Review and buy 20");
    await app.confirm({ "Listings to buy": "20", "Total in USD": shown(cost) });
    // The test dollar has no permit, so its approval is a transaction too.
    expect(await sent()).toBe(before + 2);
    await expect(page.getByText("offers are ticked")).toHaveCount(0);
    await moved({ issuer: cost, factor: -cost });
  });

  const credit = parseUnits("60.25", 6);
  await test.step("a credit note comes out of the issuer's reserve", async () => {
    await page.goto(assetHref(await find(credited)));
    await wallet.use(issuer.admin);
    await app.perform(
      "Add a credit note",
      { "Amount to credit": plain(credit) },
      { "You pay": "0.00 USD" },
    );
    await moved({});
  });

  await test.step("on day 30, a debtor pays by plain transfer", async () => {
    await chain.goTo(start + 30);
    const invoice = await find(byTransfer);
    await sendToDeposit(chain, debtor, invoice, plain(byTransfer.amount));
    await page.goto(assetHref(invoice));
    await sweep(app, shown(byTransfer.amount));
    await app.expectStatus("Settled");
    await moved({ debtor: -byTransfer.amount });
  });

  const owedBy = (invoice) => invoice.amount - (invoice === credited ? credit : 0n);
  const banked = [credited, byReference, byNumber];
  await test.step("on day 45, the issuer passes on three bank receipts", async () => {
    await chain.goTo(start + 45);
    const reference = paymentReference(chain, await find(byReference));
    const lines = banked.map((invoice) => ({
      ...{ date: isoDay(start + 45), amount: plain(owedBy(invoice)), payer: invoice.debtor },
      ...(invoice === byReference ? { reference } : { text: `Invoice ${invoice.number}` }),
    }));
    await page.goto("/issuer");
    await dropStatement(app, camt053(lines));
    await passOn(app, 3, { "You pay": shown(total(banked, owedBy)) });
    await moved({ issuer: -total(banked, owedBy) });
  });

  await test.step("the issuer sees what is left by age and by debtor, and pays one under recourse", async () => {
    await app.tab("Payments");
    const open = LEDGER.slice(4);
    const cellsOf = (invoices) => [
      `${invoices.length}`,
      ...[45, 30].map((day) =>
        shown(total(invoices, (one) => (one.dueOnDay === day ? one.amount : 0n))),
      ),
      ...["", "", "", shown(total(invoices, owedBy))],
    ];
    await expect(app.rows("Receivables by age").locator("td")).toHaveText([
      "USD",
      ...cellsOf(open),
    ]);
    await expect(app.rows("Receivables by debtor").locator("td")).toHaveText(
      ["Bolt Freight", "Quill & Co", "Marsh Dairy"].flatMap((name) => [
        name,
        ...cellsOf(open.filter(({ debtor }) => debtor === name)),
      ]),
    );

    await app.perform(
      `Pay what you owe on Invoice ${unpaid.number}`,
      {},
      { "Under recourse": shown(seniorOn(45, unpaid)) },
    );
    await moved({ issuer: -seniorOn(45, unpaid) });
  });

  await test.step("the factor claims its advances and fees, and the issuer the reserves", async () => {
    const seniors = seniorOn(30, byTransfer) + total(banked, (one) => seniorOn(45, one));
    await page.goto("/portfolio");
    await app.click("Claim all");
    await app.confirm();
    await moved({ issuer: byTransfer.amount + total(banked, owedBy) - seniors });
    await wallet.use(factor);
    await app.click("Claim all");
    await app.confirm();
    await moved({ factor: seniors + seniorOn(45, unpaid) });
    expect(await chain.cashOf({ address: (await find(unpaid)).book })).toBe(0n);
  });
});
