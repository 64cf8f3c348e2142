import { formatUnits } from "viem";
import { addMonths, formatDay, isoDay } from "../lib/finance/day";
import { watchCash } from "./support/cash";
import { expect, test } from "./support/fixtures";

const inCents = (units: bigint) => Number(formatUnits(units, 6)).toFixed(2);

// The instalment is 2,394.624466, as in loans.spec.ts, and two of them leave 96,366.851869. Late
// interest is 9% on 365 days, so a late instalment costs 0.590455 a day.
test("a loan earns late interest, is accelerated, and is exchanged at a loss that one holder refuses", async ({
  page,
  app,
  chain,
  wallet,
}) => {
  test.setTimeout(360_000);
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
  await app.click("Cancel");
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

  // The issuer offers 30 in cash and 40 of a new note for each 100, on which 89.08 is due.
  const today = month(2) + 15;
  const note = await issuer.note({ face: "40000", rate: "5", maturity: isoDay(today + 360) });
  await page.goto(path);
  await wallet.use(admin);
  await app.click("Make an exchange offer");
  await app.fill(
    {
      Purpose: "Settle for less than is owed",
      "New asset": `${note.title} (40,000.00 USD)`,
      "New face for each 100 of original face": "50",
      "Cash for each 100 of original face": "30",
      "Last day": isoDay(today + 5),
      "Least take-up (optional)": "70000",
    },
    app.dialog,
  );
  await expect(app.dialog).toContainText(/enough for 80,000\.00\sUSD of the 100,000\.00\sUSD/);
  await app.fill({ "New face for each 100 of original face": "40" });
  await app.expectAccessible();
  await app.click("Review");
  await app.confirm({ "Cash into escrow": "30,000.00 USD" }, "Open it");
  await expect(app.fact("Least take-up")).toHaveText("70,000.00 USD");
  const offer = page.url();

  await page.goto("/portfolio");
  await wallet.use(ann);
  await app.rows("Exchange offers").getByRole("link", { name: "See the offer" }).click();
  await expect(app.fact("If you keep it")).toHaveText("53,446.05 USD");
  await expect(app.fact("If you accept")).toHaveText("43,200.00 USD");
  await expect(app.rows("Old and new payments")).toHaveText([
    /unpaid.*53,446\.05/,
    /At the close.*18,000\.00/,
    new RegExp(`${formatDay(today + 360)}.*25,200\\.00`),
  ]);
  await app.expectAccessible();
  await app.click("Accept");
  await app.confirm({ "You get": `18,000.00 USD in cash and 24,000.00 USD of ${note.title}` });
  // Ben thinks better of it.
  for (const holder of [cal, ben]) {
    await wallet.use(holder);
    await expect(app.field("To hand in")).toHaveValue("20,000.00");
    await app.click("Accept");
    await app.confirm();
  }
  await app.perform("Withdraw", {}, { "Still handed in": "0.00 USD" });
  await page.goto(path);
  await app.tab("Holders");
  await expect(app.rows("Holders")).toHaveText([
    /exchange offer's escrow.*80,000\.00/,
    /20,000\.00/,
  ]);
  await expectCash({ admin: "-42396.99", ann: "7438.19", ben: "2479.40", cal: "2479.40" });

  await chain.goTo(today + 6);
  await page.getByRole("link", { name: "See the exchange offer" }).click();
  await app.click("Close the exchange offer");
  await app.confirm({ "Handed in, and retired": "80,000.00 USD" });
  await page.goto("/portfolio");
  await wallet.use(ann);
  await expect(app.rows("Cash to claim")).toHaveText([/Units to collect: 24,000\.00.*18,000\.00/]);
  const inEscrow = page.getByText("Face held leaves out units that wait in the escrow");
  await expect(inEscrow).toBeVisible();
  await app.click("Claim all");
  await app.confirm({ "In all": "18,000.00 USD" });
  await expect(app.rows("Holdings")).toHaveText([new RegExp(`${note.title}.*24,000\\.00`)]);
  await expect(inEscrow).toHaveCount(0);
  await app.tab("Returns");
  await expect(app.rows("Returns by position")).toContainText([note.title, /25,438\.19/]);
  await page.goto(offer);
  await wallet.use(admin);
  await expect(app.rows("Waiting in escrow")).toHaveText([/20,000\.00/, /Cash only/]);
  await app.click("Deliver to everyone");
  await app.confirm({ Units: "8,000.00 USD", Cash: "12,000.00 USD" });
  await expect(page.getByText("Nobody is waiting for units or cash.")).toBeVisible();

  // Ben is still owed all of his fifth, with six more days of late interest.
  await page.goto(path);
  await page.getByRole("link", { name: note.title }).click();
  await expect(app.fact("Face outstanding")).toHaveText("32,000.00 USD");
  await page.getByRole("link", { name: title }).click();
  await expect(app.fact("Due now")).toHaveText("17,841.71 USD");
  await app.perform("Pay", {});
  await wallet.use(ben);
  await app.click("Claim");
  await app.confirm();
  await app.expectStatus("Settled");
  await expectCash({ admin: "-54238.69", ann: "25438.19", ben: "20321.10", cal: "8479.40" });
  await expect(page.getByText(/\b1 exchange\b/).first()).toBeVisible();
});
