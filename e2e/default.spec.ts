import { formatUnits } from "viem";
import { addMonths, formatDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const inCents = (units: bigint) => Number(formatUnits(units, 6)).toFixed(2);

// The instalment is 2,394.624466, as in loans.spec.ts, and two of them leave 96,366.851869. Late
// interest is 9% on 365 days, so a late instalment costs 0.590455 a day.
test("a loan earns late interest, and is accelerated by holders of a quarter", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.slow();
  const start = await chain.startOnATenth();
  const month = (count: number) => addMonths(start, count);
  const [issuer, ann, ben, cal] = [
    await chain.newIssuer(),
    await chain.newAccount(),
    await chain.newAccount(),
    await chain.newAccount(),
  ];
  const { admin } = issuer;
  const expectCash = await watchCash(chain, { admin, ann, ben, cal }, inCents);
  const title = "Quarry loan, series 1";
  const demands = page.getByRole("group", { name: "Demands" });

  await page.goto("/issue/bond");
  await wallet.use(admin);
  await app.fillBond(
    "Instalment loan",
    { Name: "Quarry loan", Amount: "100000", "Interest rate a year": "7", Term: "48" },
    { "Grace period": "5", "Late interest": "6" },
  );
  await expect(page.getByText("Late interest of 6% is below the 7%")).toBeVisible();
  await app.fill({ "Late interest": "" });
  for (const [{ address }, face] of [
    [ann, "60000"],
    [ben, "20000"],
    [cal, "20000"],
  ] as const)
    await app.addRow("holder", { "Holder's address": address, "Holder's face": face });
  await app.click("Review and issue");
  const terms = { "Late interest": /^9% a year/, Acceleration: /holders of 25%/ };
  await app.confirm(terms, "Open it");
  await expect(app.fact("Late interest")).toHaveText(terms["Late interest"]);
  const path = new URL(page.url()).pathname;

  // Grace days delay default, and not interest.
  await chain.goTo(month(1) + 4);
  await app.expectStatus("Overdue");
  await app.click("Pay");
  await expect(app.dialog).toContainText(/2\.36\sUSD of late interest, and grows by 0\.59\sUSD/);
  await app.click("Review");
  await app.confirm({ "Late interest in what is due": "2.36 USD", "You pay": "2,396.99 USD" });
  await app.expectStatus("Active");

  // The second is not paid. A demand locks its units until it is withdrawn.
  await chain.goTo(month(2) + 10);
  await wallet.use(ben);
  await app.perform(`Demand repayment ${title}`, { "Original face": "15000" });
  await expect(demands).toContainText(/15,000\.00\sUSD have demanded.*At 25,000\.00\sUSD/);
  await app.click(`Send ${title}`);
  await app.fill({ Recipient: ann.address, [title]: "5001" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog).toContainText(/locks 15,000\.00\sUSD.*You can send 5,000\.00\sUSD/);
  await page.keyboard.press("Escape");
  await app.click(`Withdraw demand ${title}`);
  await app.confirm({ "All demands then come to": "0.00 USD" });
  await app.perform(`Demand repayment ${title}`, {}, { [title]: "20,000.00 USD" });
  await expect(app.rows("Holdings")).toContainText(/20,000\.00\sUSD locked by a demand/);
  await app.expectAccessible();

  await wallet.use(cal);
  await app.click(`Demand repayment ${title}`);
  await app.fill({ "Original face": "5000" }, app.dialog);
  await app.click("Review");
  await expect(app.dialog).toContainText("This brings the demands to 25%");
  await app.dialog.getByRole("checkbox").check();
  await app.confirm();
  // The instalment, 5.90 of late interest on it, the principal, and 187.38 for ten days on that.
  await expect(app.fact("Due now")).toHaveText("98,954.76 USD");
  await expect(app.fact("Accelerated")).toHaveText(`All of it due on ${formatDay(month(2) + 10)}`);
  await expect(app.fact("Face outstanding")).toHaveText("98,188.71 USD");
  await expect(demands).toHaveCount(0);
  await expect(page.getByText(/\b(called|prepaid|repaid early)\b/i)).toHaveCount(0);

  // Paying the arrears no longer cures it, although the rest is within its grace days.
  await chain.goTo(month(2) + 15);
  await wallet.use(admin);
  await page.goto("/issuer");
  await expect(app.rows("Due now").first()).toContainText(
    /127\.90\sUSD of late.*24\.40\sUSD a day/,
  );
  await page.goto(path);
  await app.perform("Pay", { Amount: "10000" });
  await expect(app.fact("Due now")).toHaveText("89,076.75 USD");
  await app.expectStatus("In default");
  await app.tab("History");
  await expect(app.rows("History")).toContainText([
    "Paid in",
    "Accelerated",
    "Repayment demanded",
    "Demand withdrawn",
  ]);
  for (const holder of [ann, ben, cal]) {
    await wallet.use(holder);
    await app.click("Claim");
    await app.confirm();
  }
  await expectCash({ admin: "-12396.99", ann: "7438.19", ben: "2479.40", cal: "2479.40" });
  await page.goto(`/?status=defaulted&issuer=${issuer.address}`);
  await expect(page.getByRole("list", { name: "Assets" })).toContainText(title);
});
